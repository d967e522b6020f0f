import { normalQuantile } from "../../numerics/normal";
import { blockColumns } from "../../sampling/columns";
import { BLOCK } from "../../sampling/sampling";
import { RealTable } from "../../tables/real-table";
import { storedTable } from "../../tables/table-store";
import { EDGE } from "../archimedean/log-density";
import {
  type ColumnFormula,
  type Conditional,
  type Coordinate,
  type Scale,
  SCORE_SCALE,
} from "../conditional";
import type { ColumnMap } from "../latent-to-loss";

const FURTHEST_SCORE = -normalQuantile(EDGE);

/** A table takes 43 KB, so beyond this many a vine's further edges are computed directly. */
const MAX_TABLES = 1200;

function clip(score: number): number {
  return Math.max(-FURTHEST_SCORE, Math.min(FURTHEST_SCORE, score));
}

function clipAll(scores: Float64Array, out: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) out[i] = clip(scores[i]);
}

/**
 * Runs h-functions on blocks of normal scores. On that scale a Gauss edge is linear, and every other
 * reaches its own scales by table. What it returns is clipped to probabilities 1e-10 from 0 and 1.
 */
export class ScoreConditionals {
  private readonly maps = new Map<string, ColumnMap>();
  private readonly scratch: readonly Float64Array[];

  constructor(length: number = BLOCK) {
    // Block columns let the tables run in SIMD.
    this.scratch =
      length === BLOCK ? blockColumns(2) : [new Float64Array(length), new Float64Array(length)];
  }

  fromScore({ key, latentAt }: Coordinate): ColumnMap {
    return this.tabulated(`score to ${key}`, (score) => {
      const { lower, upper } = SCORE_SCALE.uniformAt(score);
      return latentAt(lower, upper);
    });
  }

  /** From the scores of u and v to that of h(u | v). */
  forward({ own, given, residual, residuals }: Conditional): ColumnFormula {
    return this.through(own, given, residuals, residual);
  }

  /** From the scores of h(u | v) and v to that of u. */
  inverse({ own, given, residual, solve }: Conditional): ColumnFormula {
    return this.through(residual, given, solve, own);
  }

  private through(
    from: Coordinate,
    given: Coordinate,
    formula: ColumnFormula,
    to: Scale,
  ): ColumnFormula {
    if ([from, given, to].every(({ key }) => key === SCORE_SCALE.key)) {
      return (values, givens, out, count) => {
        formula(values, givens, out, count);
        clipAll(out, out, count);
      };
    }
    const [x, y] = this.scratch;
    const [toX, toY] = [this.fromScore(from), this.fromScore(given)];
    const toScore = this.tabulated(`${to.key} to score`, (latent) => {
      const { lower, upper } = to.uniformAt(latent);
      return clip(normalQuantile(lower, upper));
    });
    return (values, givens, out, count) => {
      toX(values, x, count);
      toY(givens, y, count);
      formula(x, y, x, count);
      toScore(x, out, count);
    };
  }

  private tabulated(key: string, exact: (x: number) => number): ColumnMap {
    if (!this.maps.has(key) && this.maps.size < MAX_TABLES) {
      const table = storedTable(key, () => new RealTable(exact, 1));
      this.maps.set(key, (values, out, count) => table.map(values, out, count));
    }
    return (
      this.maps.get(key) ??
      ((values, out, count) => {
        for (let i = 0; i < count; i++) out[i] = exact(values[i]);
      })
    );
  }
}
