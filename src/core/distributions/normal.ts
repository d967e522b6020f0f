import { normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromMoments } from "./moments";

export const normal: DistributionFamily<MarginalOf<"normal">> = {
  name: "normal",
  synonyms: ["gauss", "gaussian", "norm"],
  parameterisations: [fromMoments((mean, sd) => ({ family: "normal", mean, sd }))],
  distribution: ({ mean, sd }) => ({
    mean,
    sd,
    quantile: (lower, upper) => mean + sd * normalQuantile(lower, upper),
    cdf: (loss) => normalCdf((loss - mean) / sd),
    expectedShortfall: (level) => mean + (sd * normalPdf(normalQuantile(level))) / (1 - level),
  }),
};
