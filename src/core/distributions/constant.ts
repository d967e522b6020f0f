import type { DistributionFamily, MarginalOf } from "./distribution";

declare module "./distribution" {
  interface FamilyParameters {
    constant: { value: number };
  }
}

export const constant: DistributionFamily<MarginalOf<"constant">> = {
  name: "constant",
  synonyms: [],
  parameterisations: [],
  distribution: ({ value }) => ({
    mean: value,
    sd: 0,
    tailIndex: Infinity,
    quantile: () => value,
    cdf: (loss) => (loss >= value ? 1 : 0),
    survival: (loss) => (loss >= value ? 0 : 1),
    expectedShortfall: () => value,
  }),
};
