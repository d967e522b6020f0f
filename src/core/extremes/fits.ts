import type { LocationScaleShape, MarginalOf } from "../distributions/distribution";
import { distributionOf } from "../distributions/families";
import { logLikelihoodOf } from "../distributions/fitting/fit";
import { fitGev } from "../distributions/fitting/gev";
import { fitGpd } from "../distributions/fitting/gpd";
import type { Task } from "../jobs";
import { countUpTo, mean, standardDeviation } from "../numerics/arrays";
import { type Covariance, covarianceAt } from "../numerics/hessian";

export const MIN_EXCESSES = 5;

export interface ExtremeFit {
  readonly marginal: MarginalOf<"gev" | "gpd">;
  readonly converged: boolean;
  readonly onBoundary: boolean;
  readonly logLikelihood: number;
  /** Of location, scale and shape. Absent where the likelihood has no smooth peak. */
  readonly covariance?: Covariance;
}

/**
 * The log-likelihood that a marginal loses against the fitted one. It is summed value by value, and
 * on the fitted scale, because the difference of two long sums would be mostly their rounding.
 */
function lostLikelihood(
  { family, location, scale, shape }: ExtremeFit["marginal"],
  sample: Float64Array,
): (trial: LocationScaleShape) => number {
  const standardised = sample.map((value) => (value - location) / scale);
  const logDensityAt = (shape: number): ((y: number) => number) =>
    distributionOf({ family, location: 0, scale: 1, shape }).logDensity!;
  const fitted = standardised.map(logDensityAt(shape));
  return (trial) => {
    const logDensity = logDensityAt(trial.shape);
    const [moved, widened] = [(trial.location - location) / scale, (trial.scale - scale) / scale];
    let lost = 0;
    for (let i = 0; i < fitted.length; i++) {
      const y = standardised[i] - moved;
      lost += fitted[i] - logDensity(y - (y * widened) / (1 + widened));
    }
    return lost + fitted.length * Math.log1p(widened);
  };
}

export const blockMaxima: Task<Float64Array, ExtremeFit> = {
  name: "block maxima",
  cost: (maxima) => 1 + 4e-3 * maxima.length,
  run(maxima) {
    const sorted = maxima.slice().sort();
    const fit = fitGev(sorted);
    const { location, scale, shape } = fit.marginal;
    const lost = lostLikelihood(fit.marginal, sorted);
    const covariance = fit.onBoundary
      ? undefined
      : covarianceAt(
          ([location, scale, shape]) => lost({ location, scale, shape }),
          [location, scale, shape],
        );
    return { ...fit, logLikelihood: logLikelihoodOf(fit.marginal, sorted), covariance };
  },
};

export interface Peaks {
  readonly exceedances: number;
  readonly meanExcess: number;
  readonly meanExcessError: number;
  /** Absent for too few excesses, or ones that are all equal. The location is the threshold. */
  readonly fit?: ExtremeFit;
}

export function peaksOver(sorted: Float64Array, threshold: number): Peaks {
  const peaks = sorted.subarray(countUpTo(sorted, threshold));
  const summary = {
    exceedances: peaks.length,
    meanExcess: mean(peaks) - threshold,
    meanExcessError: standardDeviation(peaks) / Math.sqrt(peaks.length),
  };
  if (peaks.length < MIN_EXCESSES || peaks[0] === peaks[peaks.length - 1]) return summary;

  const fit = fitGpd(peaks, threshold);
  const lost = lostLikelihood(fit.marginal, peaks);
  const objective = ([scale, shape]: readonly number[]): number =>
    lost({ location: threshold, scale, shape });
  const estimates = [fit.marginal.scale, fit.marginal.shape];
  const free = fit.onBoundary ? undefined : covarianceAt(objective, estimates);
  const covariance = free && [[0, 0, 0], ...free.map((row) => [0, ...row])];
  return {
    ...summary,
    fit: { ...fit, logLikelihood: logLikelihoodOf(fit.marginal, peaks), covariance },
  };
}

interface PeaksInput {
  readonly sorted: Float64Array;
  readonly thresholds: readonly number[];
}

export const peaksOverThresholds: Task<PeaksInput, Peaks[]> = {
  name: "peaks over thresholds",
  cost: ({ sorted, thresholds }) =>
    thresholds.reduce((ms, u) => ms + 0.2 + 1e-3 * (sorted.length - countUpTo(sorted, u)), 0),
  run: ({ sorted, thresholds }, progress) =>
    thresholds.map((threshold, done) => {
      progress(done / thresholds.length);
      return peaksOver(sorted, threshold);
    }),
};
