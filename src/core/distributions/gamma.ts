import { mean as average } from "../numerics/arrays";
import { gammaTails, logGammaKernel, logGammaQuantile } from "../numerics/incomplete-gamma";
import { stirlingError } from "../numerics/log-gamma";
import { minimiseOnInterval } from "../numerics/minimise-line";
import { findRoot } from "../numerics/root";
import { beyondReach, CAPITAL_LEVEL, CAPITAL_SCORE, withCapital } from "./capital";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromMoments } from "./moments";

declare module "./distribution" {
  interface FamilyParameters {
    gamma: { shape: number; scale: number };
  }
}

/** Capital over the mean. As the shape falls it rises to a peak, and then VaR collapses towards 0. */
function capitalRatio(logShape: number): number {
  return Math.expm1(logGammaQuantile(Math.exp(logShape), CAPITAL_LEVEL) - logShape);
}

const fromCapital = withCapital(
  (mean, capital, refuse) => {
    const ratio = capital / mean;
    const peak = minimiseOnInterval((logShape) => -capitalRatio(logShape), {
      low: -7,
      high: -3,
    }).at;
    if (ratio > capitalRatio(peak)) {
      refuse(beyondReach("gamma", mean, capital, mean * capitalRatio(peak)), "capital");
    }
    const asNormal = 2 * Math.log(CAPITAL_SCORE / ratio);
    const shape = Math.exp(
      ratio < 1e-6
        ? asNormal
        : findRoot((at) => capitalRatio(at) - ratio, peak, Math.max(0, asNormal) + 2),
    );
    return { family: "gamma", shape, scale: mean / shape };
  },
  { mean: { above: 0 } },
);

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
  fromCapital: [fromCapital],
  distribution: ({ shape, scale }) => ({
    mean: shape * scale,
    sd: Math.sqrt(shape) * scale,
    tailIndex: Infinity,
    quantile: (lower, upper) => scale * Math.exp(logGammaQuantile(shape, lower, upper)),
    cdf: (loss) => (loss > 0 ? gammaTails(shape, Math.log(loss / scale)).lower : 0),
    survival: (loss) => (loss > 0 ? gammaTails(shape, Math.log(loss / scale)).upper : 1),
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
