import { sum, times } from "../numerics/arrays";
import { correlationRoot } from "../numerics/correlation-root";
import { normalQuantile } from "../numerics/normal";
import { addScaled, blockColumns, multiplyBy } from "../sampling/columns";
import { REPLICATES } from "../sampling/sampling";
import { UniformStream } from "../sampling/uniform-stream";
import { uniformOf } from "../sampling/uniforms";
import { ellipticalScale } from "./conditional";
import type { EllipticalCopula, VineCopula } from "./copula";
import { correlationOf } from "./elliptical/correlations";
import { NORMAL_SCALE } from "./latent-scale";
import { latentToUniform } from "./latent-to-loss";
import { ScoreConditionals } from "./vines/score-conditional";
import { vineSteps } from "./vines/vine-sampler";

export const ORTHANT_PATHS = 2 ** 15;

/** One variable, given those before it on each path of a block. */
interface Restriction {
  /** The probability that it stays below its level. */
  chances(out: Float64Array, count: number): void;
  /** Fixes it, from the normal score of its conditional probability. */
  place(scores: Float64Array, count: number): void;
}

/**
 * Genz's separation of variables (1992) on fixed Sobol points: each variable in turn is drawn below
 * its level, and the path is weighted by the chance of that. No path is wasted on a rare corner.
 */
function probabilityOf(restrictions: readonly Restriction[]): number {
  const stream = new UniformStream(
    { paths: REPLICATES * ORTHANT_PATHS, seed: "orthant", sampler: "sobol" },
    0,
  );
  const [weights, chances] = blockColumns(2);
  let total = 0;
  while (stream.advance()) {
    const { count } = stream;
    weights.fill(1);
    restrictions.forEach((restriction, k) => {
      restriction.chances(chances, count);
      multiplyBy(weights, chances, count);
      if (k === restrictions.length - 1) return;
      const bits = stream.bits(k);
      for (let i = 0; i < count; i++) {
        chances[i] = normalQuantile(Math.max(1e-30, Math.min(1, chances[i]) * uniformOf(bits[i])));
      }
      restriction.place(chances, count);
    });
    total += sum(weights);
  }
  return total / ORTHANT_PATHS;
}

/** P(every U_j <= its level). The tightest levels go first, which steadies the weights. */
export function ellipticalOrthant(copula: EllipticalCopula, levels: readonly number[]): number {
  const { df } = copula;
  const order = times(levels.length, (j) => j)
    .filter((j) => levels[j] < 1)
    .sort((a, b) => levels[a] - levels[b]);
  const root = correlationRoot(order.map((i) => order.map((j) => correlationOf(copula, i, j))));
  const [gaps, spreads, squares, ...whitened] = blockColumns(3 + order.length);
  const tables = new ScoreConditionals();
  const restrictions = order.map((variable, k): Restriction => {
    const limit = ellipticalScale(df).latentAt(levels[variable], 1 - levels[variable]);
    const scale = ellipticalScale(df === undefined ? df : df + k);
    const toUniform = latentToUniform(scale);
    const fromScore = tables.fromScore(scale);
    return {
      chances(out, count) {
        if (k === 0) squares.fill(0);
        gaps.fill(limit);
        for (let j = 0; j < k; j++) addScaled(gaps, -root[k][j], whitened[j], count);
        for (let i = 0; i < count; i++) {
          spreads[i] = df === undefined ? 1 : Math.sqrt((df + squares[i]) / (df + k));
          gaps[i] /= spreads[i] * Math.max(root[k][k], 1e-12);
        }
        toUniform(gaps, out, count);
      },
      place(scores, count) {
        fromScore(scores, whitened[k], count);
        multiplyBy(whitened[k], spreads, count);
        for (let i = 0; i < count; i++) squares[i] += whitened[k][i] ** 2;
      },
    };
  });
  return probabilityOf(restrictions);
}

export function vineOrthant(vine: VineCopula, levels: readonly number[]): number {
  const toUniform = latentToUniform(NORMAL_SCALE);
  const [limits] = blockColumns(1);
  const restrictions = vineSteps(vine, levels.indexOf(Math.min(...levels))).map(
    ({ variable, innovation, innovationsOf, solve }): Restriction => ({
      chances(out, count) {
        if (levels[variable] === 1) return void out.fill(1);
        innovationsOf(limits.fill(normalQuantile(levels[variable])), count);
        toUniform(limits, out, count);
      },
      place(scores, count) {
        innovation.set(scores);
        solve(count);
      },
    }),
  );
  return probabilityOf(restrictions);
}
