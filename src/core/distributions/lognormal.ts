import { LOG_SQRT_2PI, normalCdf, normalQuantile } from "../numerics/normal";
import { beyondReach, CAPITAL_SCORE, withCapital } from "./capital";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromMoments, sampleMoments } from "./moments";

declare module "./distribution" {
  interface FamilyParameters {
    lognormal: { mu: number; sigma: number };
  }
}

export const lognormal: DistributionFamily<MarginalOf<"lognormal">> = {
  name: "lognormal",
  synonyms: ["lognorm", "lnorm"],
  parameterisations: [
    fromMoments(
      (mean, sd) => {
        const variance = Math.log1p((sd / mean) ** 2);
        return {
          family: "lognormal",
          mu: Math.log(mean) - variance / 2,
          sigma: Math.sqrt(variance),
        };
      },
      { above: 0 },
    ),
    {
      parameters: { mu: {}, sigma: { from: 0 } },
      marginal: ({ mu, sigma }) =>
        sigma === 0
          ? { family: "constant", value: Math.exp(mu) }
          : { family: "lognormal", mu, sigma },
    },
  ],
  fromCapital: [
    withCapital(
      (mean, capital, refuse) => {
        // The smaller root of σ z - σ² / 2 = ln(1 + capital / mean).
        const [z, growth] = [CAPITAL_SCORE, Math.log1p(capital / mean)];
        if (2 * growth > z * z) {
          refuse(
            beyondReach("lognormal", mean, capital, mean * Math.expm1((z * z) / 2)),
            "capital",
          );
        }
        const sigma = (2 * growth) / (z + Math.sqrt(z * z - 2 * growth));
        return { family: "lognormal", mu: Math.log(mean) - sigma ** 2 / 2, sigma };
      },
      { mean: { above: 0 } },
    ),
  ],
  distribution({ mu, sigma }) {
    const mean = Math.exp(mu + sigma ** 2 / 2);
    return {
      mean,
      sd: mean * Math.sqrt(Math.expm1(sigma ** 2)),
      tailIndex: Infinity,
      quantile: (lower, upper) => Math.exp(mu + sigma * normalQuantile(lower, upper)),
      cdf: (loss) => (loss > 0 ? normalCdf((Math.log(loss) - mu) / sigma) : 0),
      survival: (loss) => (loss > 0 ? normalCdf((mu - Math.log(loss)) / sigma) : 1),
      expectedShortfall: (level) => (mean * normalCdf(sigma - normalQuantile(level))) / (1 - level),
      logDensity(loss) {
        if (loss <= 0) return -Infinity;
        const z = (Math.log(loss) - mu) / sigma;
        return -0.5 * z * z - Math.log(sigma * loss) - LOG_SQRT_2PI;
      },
    };
  },
  fit(sorted) {
    if (sorted[0] <= 0) return undefined;
    const { mean: mu, sd: sigma } = sampleMoments(sorted.map(Math.log));
    return {
      marginal: { family: "lognormal", mu, sigma },
      converged: sigma > 0,
      onBoundary: false,
    };
  },
};
