import { gammaTails } from "../numerics/incomplete-gamma";
import { logGamma, logProbability } from "../numerics/special";
import type { DistributionFamily, MarginalOf } from "./distribution";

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
      quantile: (lower, upper) => scale * (-logProbability(upper, lower)) ** (1 / shape),
      cdf: (loss) => (loss > 0 ? -Math.expm1(-((loss / scale) ** shape)) : 0),
      expectedShortfall: (level) =>
        (mean * gammaTails(1 + 1 / shape, Math.log(-Math.log1p(-level))).upper) / (1 - level),
    };
  },
};
