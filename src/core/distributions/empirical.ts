import { quantileRank } from "../measures/measure";
import { countUpTo, mean, standardDeviation } from "../numerics/arrays";
import type { DistributionFamily, MarginalOf } from "./distribution";

/** Equally likely scenarios, in ascending order. */
export const empirical: DistributionFamily<MarginalOf<"empirical">> = {
  name: "empirical",
  synonyms: [],
  parameterisations: [],
  distribution({ sorted }) {
    const count = sorted.length;
    const quantile = (level: number): number => sorted[quantileRank(count, level) - 1];
    return {
      mean: mean(sorted),
      sd: count > 1 ? standardDeviation(sorted) : 0,
      stepped: true,
      quantile,
      cdf: (loss) => countUpTo(sorted, loss) / count,
      expectedShortfall(level) {
        const valueAtRisk = quantile(level);
        let excess = 0;
        for (let i = quantileRank(count, level); i < count; i++) excess += sorted[i] - valueAtRisk;
        return valueAtRisk + excess / (count * (1 - level));
      },
    };
  },
};
