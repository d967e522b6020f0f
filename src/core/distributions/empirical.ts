import { quantileRank } from "../measures/measure";
import { countUpTo, mean, type Numbers, standardDeviation } from "../numerics/arrays";
import type { Distribution, DistributionFamily, MarginalOf } from "./distribution";

declare module "./distribution" {
  interface FamilyParameters {
    empirical: { sorted: Float64Array };
  }
}

/** Equally likely scenarios, in ascending order. */
export const empirical: DistributionFamily<MarginalOf<"empirical">> = {
  name: "empirical",
  synonyms: [],
  parameterisations: [],
  distribution({ sorted }) {
    const count = sorted.length;
    const quantile = (level: number): number => sortedQuantile(sorted, level);
    return {
      mean: mean(sorted),
      sd: count > 1 ? standardDeviation(sorted) : 0,
      tailIndex: Infinity,
      stepped: true,
      quantile,
      cdf: (loss) => countUpTo(sorted, loss) / count,
      survival: (loss) => 1 - countUpTo(sorted, loss) / count,
      expectedShortfall(level) {
        const valueAtRisk = quantile(level);
        let excess = 0;
        for (let i = quantileRank(count, level); i < count; i++) excess += sorted[i] - valueAtRisk;
        return valueAtRisk + excess / (count * (1 - level));
      },
    };
  },
};

export function sortedQuantile(sorted: Float64Array, level: number): number {
  return sorted[quantileRank(sorted.length, level) - 1];
}

/** Of losses in any order. */
export function sampleDistribution(losses: Numbers): Distribution {
  return empirical.distribution({ family: "empirical", sorted: new Float64Array(losses).sort() });
}
