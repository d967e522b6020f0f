import type { DistributionFamily, MarginalOf } from "./distribution";
import { RANGE_SYNONYMS, shareOfRange } from "./range";

declare module "./distribution" {
  interface FamilyParameters {
    uniform: { min: number; max: number };
  }
}

export const uniform: DistributionFamily<MarginalOf<"uniform">> = {
  name: "uniform",
  synonyms: ["unif", "rectangular"],
  columnSynonyms: RANGE_SYNONYMS,
  parameterisations: [
    {
      parameters: { min: {}, max: {} },
      marginal({ min, max }, refuse) {
        if (max < min) refuse(`found ${max}; it must be at least the min, ${min}.`, "max");
        return min === max ? { family: "constant", value: min } : { family: "uniform", min, max };
      },
    },
  ],
  distribution: ({ min, max }) => ({
    mean: (min + max) / 2,
    sd: (max - min) / Math.sqrt(12),
    tailIndex: Infinity,
    quantile: (lower, upper) =>
      lower < upper ? min + lower * (max - min) : max - upper * (max - min),
    cdf: (loss) => shareOfRange(loss, min, max),
    survival: (loss) => shareOfRange(loss, max, min),
    expectedShortfall: (level) => max - ((1 - level) * (max - min)) / 2,
    logDensity: (loss) => (loss < min || loss > max ? -Infinity : -Math.log(max - min)),
  }),
};
