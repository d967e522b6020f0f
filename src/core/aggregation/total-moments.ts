import type { Study } from "../jobs";
import { derive, type Figure, meanOfSums } from "../measures/estimate";
import type { Measure } from "../measures/measure";
import { times } from "../numerics/arrays";
import { normalPdf, normalQuantile } from "../numerics/normal";
import { addScaled, blockColumns } from "../sampling/columns";
import { riskLosses, type RiskModel } from "./risk-model";

/** A weighted sum of the risks' losses, with its exact mean. */
export interface Portfolio {
  readonly weights: readonly number[];
  readonly mean: number;
}

/** The first three moments about the exact mean. */
export type Moments = readonly Figure[];

const POWERS = 3;

/** Adds to the sums of the first three powers. `scratch` has room for `count` values. */
function addPowers(
  sums: number[],
  { weights, mean }: Portfolio,
  columns: readonly Float64Array[],
  scratch: Float64Array,
  count: number,
): void {
  scratch.fill(-mean);
  weights.forEach((weight, risk) => addScaled(scratch, weight, columns[risk], count));
  let [first, second, third] = sums;
  for (let i = 0; i < count; i++) {
    const deviation = scratch[i];
    first += deviation;
    second += deviation * deviation;
    third += deviation * deviation * deviation;
  }
  sums.splice(0, POWERS, first, second, third);
}

export function scenarioMoments(scenarios: readonly Float64Array[], portfolio: Portfolio): Moments {
  const count = scenarios[0].length;
  const sums = [0, 0, 0];
  addPowers(sums, portfolio, scenarios, new Float64Array(count), count);
  return sums.map((total) => total / count);
}

export const simulatedMoments: Study<RiskModel, readonly Portfolio[], number[][][], Moments[]> = {
  name: "moments of portfolios",
  source: riskLosses,
  cost: (portfolios, { marginals }) => portfolios.length * (2 + marginals.length),
  memory: () => 0,
  observe(portfolios) {
    const [scratch] = blockColumns(1);
    const fresh = (): number[][] => portfolios.map(() => [0, 0, 0]);
    const replicates = [fresh()];
    return {
      add: (columns, count) =>
        portfolios.forEach((one, at) =>
          addPowers(replicates.at(-1)![at], one, columns, scratch, count),
        ),
      endReplicate: () => void replicates.push(fresh()),
      finish: () => replicates.slice(0, -1),
    };
  },
  merge: (summaries, portfolios, paths) =>
    portfolios.map((_, at) =>
      times(POWERS, (power) =>
        meanOfSums(
          summaries.flat().map((sums) => sums[at][power]),
          paths,
        ),
      ),
    ),
};

export function spreadOf(moments: Moments): Figure {
  return derive(moments, (first, second) => Math.sqrt(Math.max(0, second - first ** 2)));
}

/** sd (z + skewness (z² - 1) / 6) for VaR, and that quantile's mean over the tail for ES. */
export function normalPowerCapital(moments: Moments, { kind, level }: Measure): Figure {
  const z = normalQuantile(level);
  const tailMean = normalPdf(z) / (1 - level);
  const [plain, skewed] = kind === "VaR" ? [z, z * z - 1] : [tailMean, z * tailMean];
  return derive(moments, (first, second, third) => {
    const variance = second - first ** 2;
    if (!(variance > 0)) return 0;
    const central = third - 3 * first * second + 2 * first ** 3;
    return Math.sqrt(variance) * plain + (central / variance) * (skewed / 6);
  });
}
