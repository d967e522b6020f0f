import { harrellDavis, type RankWeights } from "../measures/harrell-davis";
import { quantileRank } from "../measures/measure";
import { countUpTo, standardDeviation } from "../numerics/arrays";
import { select } from "../numerics/select";

/** Ways to estimate a risk's mean loss given that the total is at its VaR. */
export type Estimator = "kernel" | "harrell-davis" | "regression";

/** How much each scenario counts, by its total. `centre` is the VaR of the totals it was set from. */
export type Weighting = { readonly centre: number } & (
  | { readonly estimator: "kernel"; readonly bandwidth: number }
  | ({ readonly estimator: "harrell-davis" } & RankWeights)
  | { readonly estimator: "regression"; readonly low: number; readonly high: number }
);

/** In bandwidths; the normal density is below rounding from here. */
const KERNEL_REACH = 9;

/** Silverman's rule. */
function bandwidthOf(totals: Float64Array, quantile: (level: number) => number): number {
  const sd = standardDeviation(totals);
  const quartiles = (quantile(0.75) - quantile(0.25)) / 1.34;
  return 0.9 * Math.min(sd, quartiles || sd) * totals.length ** -0.2;
}

/**
 * The regression's window is set in log odds of the level, so it holds as many scenarios in a
 * heavy tail as in a light one. With 5,000 beyond the level, it spans 1 on either side.
 */
function windowOf(
  quantile: (level: number) => number,
  level: number,
  paths: number,
): { low: number; high: number } {
  const reach = Math.min(2, (5000 / (paths * level * (1 - level))) ** 0.15);
  const moved = (by: number): number => quantile(level / (level + (1 - level) * Math.exp(-by)));
  const centre = quantile(level);
  // Where many totals tie at VaR, the mean over just those is the answer.
  const isAtom = moved(-reach / 5) === centre || moved(reach / 5) === centre;
  return isAtom ? { low: centre, high: centre } : { low: moved(-reach), high: moved(reach) };
}

/** `totals` may be a pilot for a simulation of more `paths`, but only for a regression. */
export function weightingsFor(
  totals: Float64Array,
  levels: readonly number[],
  estimator: Estimator,
  paths: number = totals.length,
): Weighting[] {
  const scratch = totals.slice();
  const quantile = (at: number): number => select(scratch, quantileRank(totals.length, at) - 1);
  let bandwidth: number | undefined;
  return levels.map((level) => {
    const centre = quantile(level);
    switch (estimator) {
      case "kernel":
        return { estimator, centre, bandwidth: (bandwidth ??= bandwidthOf(totals, quantile)) };
      case "harrell-davis":
        return { estimator, centre, ...harrellDavis(totals, level) };
      case "regression":
        return { estimator, centre, ...windowOf(quantile, level, paths) };
    }
  });
}

export interface WeightFunction {
  /** Totals outside these ends have no weight. */
  readonly low: number;
  readonly high: number;
  at(total: number): number;
}

export function weightFunction(weighting: Weighting): WeightFunction {
  const { centre } = weighting;
  if (weighting.estimator === "harrell-davis") {
    const { values, weights } = weighting;
    const at = (total: number): number => weights[countUpTo(values, total) - 1];
    return { low: values[0], high: values[values.length - 1], at };
  }
  if (weighting.estimator === "kernel") {
    const { bandwidth } = weighting;
    return {
      low: centre - KERNEL_REACH * bandwidth,
      high: centre + KERNEL_REACH * bandwidth,
      at: (total) => (total === centre ? 1 : Math.exp(-0.5 * ((total - centre) / bandwidth) ** 2)),
    };
  }
  const { low, high } = weighting;
  const at = (total: number): number =>
    total === centre ? 1 : 1 - ((total - centre) / ((total < centre ? low : high) - centre)) ** 2;
  return { low, high, at };
}
