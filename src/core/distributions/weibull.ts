import { mean as average } from "../numerics/arrays";
import { gammaTails } from "../numerics/incomplete-gamma";
import { minimiseOnInterval } from "../numerics/minimise";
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
    const logs = sorted.map((loss) => Math.log(loss / largest));
    const meanLog = average(logs);
    const logMeanPower = (shape: number): number => {
      let total = 0;
      for (let i = 0; i < logs.length; i++) total += Math.exp(shape * logs[i]);
      return Math.log(total / logs.length);
    };
    // Minus the log-likelihood per value, with the best scale for each shape put in.
    const profile = (logShape: number): number =>
      logMeanPower(Math.exp(logShape)) - logShape - Math.exp(logShape) * meanLog;
    const { at, converged, onBoundary } = minimiseOnInterval(
      profile,
      { low: -5, high: 12 },
      { start: 0 },
    );
    const shape = Math.exp(at);
    const scale = largest * Math.exp(logMeanPower(shape) / shape);
    return { marginal: { family: "weibull", shape, scale }, converged, onBoundary };
  },
};
