import type { DistributionFamily, MarginalOf } from "./distribution";
import { fitLomax } from "./fitting/gpd";
import { gpd } from "./gpd";

declare module "./distribution" {
  interface FamilyParameters {
    pareto: { shape: number; scale: number };
  }
}

/** The Lomax form, which starts at 0: P(L > x) = (1 + x / scale)^-shape. */
export const pareto: DistributionFamily<MarginalOf<"pareto">> = {
  name: "pareto",
  synonyms: ["lomax", "pareto ii"],
  parameterisations: [
    {
      parameters: { shape: { above: 0 }, scale: { above: 0 } },
      marginal: ({ shape, scale }) => ({ family: "pareto", shape, scale }),
    },
  ],
  distribution: ({ shape, scale }) => ({
    ...gpd.distribution({ family: "gpd", location: 0, scale: scale / shape, shape: 1 / shape }),
    tailIndex: shape,
  }),
  fit: (sorted) => (sorted[0] < 0 ? undefined : fitLomax(sorted)),
};
