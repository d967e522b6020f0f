import { LRUCache } from "lru-cache";
import { times } from "../numerics/arrays";
import type { Prunable } from "../pruning/prunable";
import { BLOCK } from "../sampling/sampling";
import { COLUMN_BYTES } from "../simd/scratch";
import { type Compiled, lazyWorkspace } from "../simd/workspace";
import {
  combiningRoutine,
  PROGRAM_AT,
  RECORD_BYTES,
  SUMS_AT,
  WORKSPACE_BYTES,
} from "./combining-routine";
import { type Combination, type GroupRisks, lossesIn, riskCount, singlesOf } from "./group-risks";

/** Rough nanoseconds per path. */
export function projectionCost(combinations: readonly Combination[]): number {
  return combinations.reduce((cost, { risks }) => cost + 1 + 0.15 * risks.length, 0);
}

const threadWorkspace = lazyWorkspace(WORKSPACE_BYTES);
/** For doubles, and for singles. */
const routines: Compiled[] = [];
const riskColumns: Float64Array[] = [];
const sumColumns: Float64Array[] = [];

function columnsAt(address: number, made: Float64Array[], count: number): Float64Array[] {
  while (made.length < count) {
    const view = threadWorkspace()?.view(address + made.length * COLUMN_BYTES, BLOCK);
    made.push(view ?? new Float64Array(BLOCK));
  }
  return made.slice(0, count);
}

/** The questions of an order share their combinations, which may run to thousands of terms. */
const lastUsed = new WeakMap<
  readonly Combination[],
  { model: GroupRisks; projection: Projection }
>();

/** What the thread's one set of columns holds, so that questions on a block share the work. */
const held: {
  block?: readonly Float64Array[];
  projection?: Projection;
  sums?: readonly Float64Array[];
} = {};

/** Turns a block of the source into combinations of the risks. */
export class Projection {
  private static readonly recent = new LRUCache<string, Projection>({
    maxSize: 2 ** 23,
    sizeCalculation: (_, key) => 4096 + 4 * key.length,
  });
  private readonly risks: readonly (Float64Array | Float32Array)[];
  private readonly offsets: readonly number[];
  private readonly program: DataView;

  /** With `centres`, the risks come packed. */
  private constructor(
    /** Equal for equal projections. */
    readonly key: string,
    private readonly combinations: readonly Combination[],
    count: number,
    private readonly centres?: readonly number[],
  ) {
    const columns = columnsAt(0, riskColumns, count);
    this.risks = centres ? times(count, (risk) => singlesOf(columns, risk)) : columns;
    this.offsets = combinations.map(({ risks, weights }) =>
      risks.reduce((total, risk, at) => total + weights[at] * (centres?.[risk] ?? 0), 0),
    );
    const records = combinations.reduce((total, { risks }) => total + 1 + risks.length, 0);
    const program = (this.program = new DataView(new ArrayBuffer(records * RECORD_BYTES)));
    let address = 0;
    const write = (number: number, word: number, asSingle: boolean): void => {
      program[asSingle ? "setFloat32" : "setFloat64"](address, number, true);
      program.setInt32(address + 8, word, true);
      address += RECORD_BYTES;
    };
    combinations.forEach(({ risks, weights }, at) => {
      write(this.offsets[at], risks.length, false);
      risks.forEach((risk, term) => write(weights[term], this.risks[risk].byteOffset, !!centres));
    });
  }

  /** Equal combinations get the same object. */
  static of(combinations: readonly Combination[], model: GroupRisks): Projection {
    if (model.kind === "combined") return Projection.of(combinations, model.risks);
    const last = lastUsed.get(combinations);
    if (last?.model === model) return last.projection;
    const centres = model.kind === "packed" ? model.centres : undefined;
    const count = riskCount(model);
    const key = JSON.stringify([combinations, count, centres]);
    const projection =
      Projection.recent.get(key) ?? new Projection(key, combinations, count, centres);
    Projection.recent.set(key, projection);
    lastUsed.set(combinations, { model, projection });
    return projection;
  }

  /** A column for each combination, valid until the next call. New contents come in a new list. */
  apply(block: readonly Float64Array[], count: number, model: GroupRisks): readonly Float64Array[] {
    if (model.kind === "combined") return block;
    const workspace = threadWorkspace();
    if (held.block !== block) {
      lossesIn(model, block, count).forEach((column, at) => riskColumns[at].set(column));
      held.block = block;
      held.sums = undefined;
    }
    if (held.projection !== this) {
      workspace?.doubles.set(new Float64Array(this.program.buffer), PROGRAM_AT / 8);
      held.projection = this;
      held.sums = undefined;
    }
    if (held.sums) return held.sums;
    const sums = columnsAt(SUMS_AT, sumColumns, this.combinations.length);
    if (workspace) {
      const inSingles = this.centres !== undefined;
      const run = (routines[+inSingles] ??= workspace.compile(combiningRoutine(inSingles)));
      run(count * this.risks[0].BYTES_PER_ELEMENT, sums.length * COLUMN_BYTES);
    } else {
      sums.forEach((sum, at) => this.combinePlainly(at, sum, count));
    }
    return (held.sums = sums);
  }

  /** How pruning gets the combinations' columns. */
  asInputs(model: GroupRisks): Prunable<unknown>["inputs"] {
    return { key: this.key, of: (block, count) => this.apply(block, count, model) };
  }

  /** Writes each risk's loss on one path of the block last applied. */
  readRisks(path: number, losses: Float64Array): void {
    const { risks, centres } = this;
    for (let risk = 0; risk < losses.length; risk++) {
      losses[risk] = risks[risk][path] + (centres ? centres[risk] : 0);
    }
  }

  private combinePlainly(at: number, sum: Float64Array, count: number): void {
    const { risks, weights } = this.combinations[at];
    const round = this.centres ? Math.fround : Number;
    sum.fill(0);
    risks.forEach((risk, term) => {
      const [weight, losses] = [round(weights[term]), this.risks[risk]];
      for (let i = 0; i < count; i++) sum[i] = round(sum[i] + round(weight * losses[i]));
    });
    for (let i = 0; i < count; i++) sum[i] += this.offsets[at];
  }
}
