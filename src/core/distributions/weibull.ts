import { gammaTails } from "../numerics/incomplete-gamma";
import { logGamma } from "../numerics/log-gamma";
import { logProbability } from "../numerics/probability";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fitGumbel } from "./fitting/gumbel";

declare module "./distribution" {
  interface FamilyParameters {
    weibull: { shape: number; scale: number };
  }
}

export const weibull: DistributionFamily<MarginalOf<"weibull">> = {
  name: "weibull",
  synonyms: [],
  parameterisations: [
    {
      parameters: { shape: { above: 0 }, scale: { above: 0 } },
      marginal: ({ shape, scale }) => ({ family: "weibull", shape, scale }),
    },
  ],
  distribution({ shape, scale }) {
    const logFirstMoment = logGamma(1 + 1 / shape);
    const mean = scale * Math.exp(logFirstMoment);
    return {
      mean,
      sd: mean * Math.sqrt(Math.max(0, Math.expm1(logGamma(1 + 2 / shape) - 2 * logFirstMoment))),
      tailIndex: Infinity,
      quantile: (lower, upper) => scale * (-logProbability(upper, lower)) ** (1 / shape),
      cdf: (loss) => (loss > 0 ? -Math.expm1(-((loss / scale) ** shape)) : 0),
      survival: (loss) => (loss > 0 ? Math.exp(-((loss / scale) ** shape)) : 1),
      expectedShortfall: (level) =>
        (mean * gammaTails(1 + 1 / shape, Math.log(-Math.log1p(-level))).upper) / (1 - level),
      logDensity(loss) {
        if (loss <= 0) return -Infinity;
        const logHazard = shape * Math.log(loss / scale);
        return Math.log(shape / loss) + logHazard - Math.exp(logHazard);
      },
    };
  },
  fit(sorted) {
    if (sorted[0] <= 0) return undefined;
    const largest = sorted[sorted.length - 1];
    // Minus the log of a Weibull variable has Gumbel's distribution.
    const { rate, logMeanWeight } = fitGumbel(sorted.map((loss) => Math.log(largest / loss)));
    const scale = largest * Math.exp(logMeanWeight / rate);
    return {
      marginal: { family: "weibull", shape: rate, scale },
      converged: true,
      onBoundary: false,
    };
  },
};
