import type { DistributionFamily, MarginalOf } from "./distribution";

export const constant: DistributionFamily<MarginalOf<"constant">> = {
  name: "constant",
  synonyms: [],
  parameterisations: [],
  distribution: ({ value }) => ({
    mean: value,
    sd: 0,
    quantile: () => value,
    cdf: (loss) => (loss >= value ? 1 : 0),
    expectedShortfall: () => value,
  }),
};
