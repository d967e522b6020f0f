import { mean as average } from "../numerics/arrays";
import { gammaTails, logGammaKernel, logGammaQuantile } from "../numerics/incomplete-gamma";
import { stirlingError } from "../numerics/log-gamma";
import { minimiseOnInterval } from "../numerics/minimise-line";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromMoments } from "./moments";

export const gamma: DistributionFamily<MarginalOf<"gamma">> = {
  name: "gamma",
  synonyms: [],
  parameterisations: [
    fromMoments(
      (mean, sd) => ({ family: "gamma", shape: (mean / sd) ** 2, scale: (sd / mean) * sd }),
      {
        above: 0,
      },
    ),
    {
      parameters: { shape: { above: 0 }, scale: { above: 0 } },
      marginal: ({ shape, scale }) => ({ family: "gamma", shape, scale }),
    },
  ],
  distribution: ({ shape, scale }) => ({
    mean: shape * scale,
    sd: Math.sqrt(shape) * scale,
    quantile: (lower, upper) => scale * Math.exp(logGammaQuantile(shape, lower, upper)),
    cdf: (loss) => (loss > 0 ? gammaTails(shape, Math.log(loss / scale)).lower : 0),
    expectedShortfall(level) {
      const kernel = Math.exp(logGammaKernel(shape, logGammaQuantile(shape, level)));
      return scale * (shape + kernel / (1 - level));
    },
    logDensity: (loss) =>
      loss > 0 ? logGammaKernel(shape, Math.log(loss / scale)) - Math.log(loss) : -Infinity,
  }),
  fit(sorted) {
    if (sorted[0] <= 0) return undefined;
    const centre = average(sorted);
    const logGap = average(sorted.map((loss) => loss / centre - 1 - Math.log(loss / centre)));
    // Minus the log-likelihood per value, with the best scale for each shape put in.
    const profile = (logShape: number): number =>
      Math.exp(logShape) * logGap + stirlingError(Math.exp(logShape)) - logShape / 2;
    const { at, converged, onBoundary } = minimiseOnInterval(profile, { low: -10, high: 20 });
    const shape = Math.exp(at);
    return { marginal: { family: "gamma", shape, scale: centre / shape }, converged, onBoundary };
  },
};
