import { LOG_SQRT_2PI, normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromMoments, sampleMoments } from "./moments";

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
    logDensity: (loss) => -0.5 * ((loss - mean) / sd) ** 2 - Math.log(sd) - LOG_SQRT_2PI,
  }),
  fit: (sorted) => ({
    marginal: { family: "normal", ...sampleMoments(sorted) },
    converged: true,
    onBoundary: false,
  }),
};
