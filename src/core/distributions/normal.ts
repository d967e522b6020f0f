import { LOG_SQRT_2PI, normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import { CAPITAL_SCORE, withCapital } from "./capital";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromMoments, sampleMoments } from "./moments";

declare module "./distribution" {
  interface FamilyParameters {
    normal: { mean: number; sd: number };
  }
}

export const normal: DistributionFamily<MarginalOf<"normal">> = {
  name: "normal",
  synonyms: ["gauss", "gaussian", "norm"],
  parameterisations: [fromMoments((mean, sd) => ({ family: "normal", mean, sd }))],
  fromCapital: [
    withCapital((mean, capital) => ({ family: "normal", mean, sd: capital / CAPITAL_SCORE })),
  ],
  distribution: ({ mean, sd }) => ({
    mean,
    sd,
    tailIndex: Infinity,
    quantile: (lower, upper) => mean + sd * normalQuantile(lower, upper),
    cdf: (loss) => normalCdf((loss - mean) / sd),
    survival: (loss) => normalCdf((mean - loss) / sd),
    expectedShortfall: (level) => mean + (sd * normalPdf(normalQuantile(level))) / (1 - level),
    logDensity: (loss) => -0.5 * ((loss - mean) / sd) ** 2 - Math.log(sd) - LOG_SQRT_2PI,
  }),
  fit: (sorted) => ({
    marginal: { family: "normal", ...sampleMoments(sorted) },
    converged: true,
    onBoundary: false,
  }),
};
