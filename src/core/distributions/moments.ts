import { mean as average, standardDeviation } from "../numerics/arrays";
import type { Marginal, Parameterisation } from "./distribution";

/** The `mean` and `sd` form of a family. With no spread, the loss is constant. */
export function fromMoments(
  marginal: (mean: number, sd: number) => Marginal,
  meanBound: { readonly above?: number } = {},
): Parameterisation {
  return {
    parameters: { mean: meanBound, sd: { from: 0 } },
    marginal: ({ mean, sd }) =>
      sd === 0 ? { family: "constant", value: mean } : marginal(mean, sd),
  };
}

/** The maximum-likelihood estimates, so `sd` has the divisor n. */
export function sampleMoments(sample: Float64Array): { mean: number; sd: number } {
  return {
    mean: average(sample),
    sd: standardDeviation(sample) * Math.sqrt(1 - 1 / sample.length),
  };
}
