import { sampleMoments } from "../distributions/moments";
import type { Task } from "../jobs";
import { covarianceAt, standardErrors } from "../numerics/hessian";
import { minimise } from "../numerics/minimise";
import { LOG_SQRT_2PI } from "../numerics/normal";
import { blockColumns } from "../sampling/columns";
import type { FactorPaths, GarchFactor, GarchParameters } from "./factor";

export function garchPaths({
  mu,
  omega,
  alpha,
  beta,
  startVariance,
  cumulative,
}: GarchFactor): FactorPaths {
  const [variances, values] = blockColumns(2);
  const carried = cumulative ? 1 : 0;
  return {
    start() {
      variances.fill(startVariance);
      values.fill(0);
    },
    step(shocks, count) {
      for (let i = 0; i < count; i++) {
        const surprise = Math.sqrt(variances[i]) * shocks[i];
        values[i] = carried * values[i] + mu + surprise;
        variances[i] = omega + alpha * surprise * surprise + beta * variances[i];
      }
    },
    finish: () => values,
  };
}

interface GarchFit {
  readonly parameters: GarchParameters;
  /** Of mu, omega, alpha and beta. Absent on a boundary. */
  readonly errors?: readonly number[];
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly onBoundary: boolean;
}

/** Runs the recursion over returns with mean 0 and variance 1. The score is -loglik less its constant. */
function runRecursion(
  returns: Float64Array,
  [mu, omega, alpha, beta]: readonly number[],
): { score: number; next: number } {
  let variance = omega + (alpha + beta) * (1 + mu * mu);
  let total = 0;
  let product = 1;
  for (let t = 0; t < returns.length; t++) {
    const squared = (returns[t] - mu) * (returns[t] - mu);
    total += squared / variance;
    // One logarithm serves many variances, as long as their product stays in range.
    product *= variance;
    if (!(product > 1e-100 && product < 1e100)) {
      total += Math.log(product);
      product = 1;
    }
    variance = omega + alpha * squared + beta * variance;
  }
  return { score: (total + Math.log(product)) / 2, next: variance };
}

/** The search runs over mu, ln omega, alpha + beta and alpha's share of that, which form a box. */
const BOX = [{}, { low: -25 }, { low: 0, high: 0.99999 }, { low: 0, high: 1 }];

/** The likelihood often has several peaks, so the search starts from each of these. */
const STARTS: readonly { persistence: number; share: number; omega?: number; mu?: number }[] = [
  { persistence: 0.97, share: 0.06 },
  { persistence: 0.8, share: 0.15 },
  { persistence: 0.3, share: 0.6 },
  // A crash swells the sample's variance. One kind of peak lets the variance drift slowly from there,
  { persistence: 0.995, share: 0, omega: 1e-4 },
  { persistence: 0.99, share: 0 },
  { persistence: 0.9999, share: 0, omega: 3e-3 },
  { persistence: 0.999, share: 0.02, omega: 2e-3 },
  // and another reacts hard, with a mean that makes a surprise of the return before the crash.
  { persistence: 0.999, share: 0.1, omega: 0.02 },
  ...[-0.2, 0.2].flatMap((mu) => [
    { persistence: 0.999, share: 0.6, omega: 0.1, mu },
    { persistence: 0.999, share: 1, omega: 0.3, mu },
  ]),
];

/** A peak that one of the first starts reaches is reported as they find it, to the last digit. */
const USUAL_STARTS = 3;

/** Scores per return that differ by less than this belong to one peak. */
const SAME_PEAK = 1e-10;

function fromSearch([mu, logOmega, persistence, share]: readonly number[]): number[] {
  return [mu, Math.exp(logOmega), persistence * share, persistence * (1 - share)];
}

/** GARCH(1,1) by normal likelihood. */
export const garchFit: Task<Float64Array, GarchFit> = {
  name: "garch fit",
  cost: (series) => 20 + 2e-2 * series.length,
  run(series, progress) {
    const { mean, sd } = sampleMoments(series);
    const returns = series.map((value) => (value - mean) / sd);
    const score = (parameters: readonly number[]): number =>
      runRecursion(returns, parameters).score;
    const peaks = STARTS.map(({ persistence, share, omega = 1 - persistence, mu = 0 }, done) =>
      minimise(
        (point) => score(fromSearch(point)) / returns.length,
        [mu, Math.log(omega), persistence, share],
        BOX,
        (fraction) => progress((done + fraction) / STARTS.length),
      ),
    );
    const lowest = Math.min(...peaks.map(({ value }) => value));
    const best = [...peaks.slice(0, USUAL_STARTS).sort((a, b) => a.value - b.value), ...peaks].find(
      ({ value }) => !(value > lowest + SAME_PEAK),
    )!;

    const estimates = fromSearch(best.at);
    const units = [sd, sd * sd, 1, 1];
    const [mu, omega, alpha, beta] = estimates.map((estimate, i) => estimate * units[i]);
    // The log of omega approaches its bound ever more slowly, and may stop short of it.
    const onBoundary = best.onBoundary || estimates[1] < 1e-7;
    const covariance = onBoundary ? undefined : covarianceAt(score, estimates);
    const startVariance = runRecursion(returns, estimates).next * sd * sd;
    return {
      parameters: { mu: mean + mu, omega, alpha, beta, startVariance },
      errors: covariance && standardErrors(covariance).map((error, i) => error * units[i]),
      logLikelihood: -series.length * (best.value + LOG_SQRT_2PI + Math.log(sd)),
      converged: best.converged,
      onBoundary,
    };
  },
};
