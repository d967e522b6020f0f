import { quantileRank } from "../../measures/measure";
import { mean } from "../../numerics/arrays";

export interface Standardised {
  readonly values: Float64Array;
  readonly centre: number;
  readonly spread: number;
}

/** Takes the units out of ascending values, by measures that a heavy tail does not upset. */
export function standardise(sorted: Float64Array): Standardised {
  const quantile = (level: number): number => sorted[quantileRank(sorted.length, level) - 1];
  const centre = quantile(0.5);
  const spread =
    quantile(0.75) - quantile(0.25) || mean(sorted.map((value) => Math.abs(value - centre)));
  return { values: sorted.map((value) => (value - centre) / spread), centre, spread };
}
