import digamma from "@stdlib/math-base-special-digamma";
import { logProbability, swapTails, tailsFromLogLower } from "../../numerics/probability";
import {
  log1mExp,
  log1pExp,
  logExpm1,
  logExponentialCdf,
  logExponentialQuantile,
} from "../../numerics/log-arithmetic";
import { type Conditional, LOG_HAZARD_SCALE } from "../conditional";
import { sibuyaFrailty } from "../frailties/sibuya";
import { atLevels, type PerPoint, type Points } from "../points";
import { derivativePolynomial } from "./derivative-polynomial";
import type { ArchimedeanFamily } from "./family";
import { joeSlopes } from "./pair-slopes";

/** ψ(s) = 1 - (1 - e^-s)^(1/θ). It clusters high values, and low ones hardly at all. */
export const joe: ArchimedeanFamily = {
  name: "joe",
  bounds: () => ({ low: 1, high: Infinity }),
  independentAt: 1,
  generator: (theta, logS) => swapTails(tailsFromLogLower(logExponentialCdf(logS) / theta)),
  logInverseGenerator: (theta, lower, upper) =>
    logExponentialQuantile(theta * logProbability(upper, lower)),
  frailty: (theta) => sibuyaFrailty(1 / theta),
  logDerivative(theta, order) {
    const polynomial = derivativePolynomial(
      order,
      (_, k) => k,
      (k) => k - 1 / theta,
    );
    const logTheta = Math.log(theta);
    return (logS) => {
      const logRest = logExponentialCdf(logS);
      return logRest / theta + polynomial(-Math.exp(logS) - logRest) - logTheta;
    };
  },
  conditional,
  tau,
  tails: (theta) => ({ lower: 0, upper: 2 - 2 ** (1 / theta) }),
  searched: { low: 1, high: 30 },
  pairLogDensities,
  pairSlopes: joeSlopes,
};

/** ζ(k) - 1 for k = 2, 3, 4: the digamma function's Taylor coefficients at 2, signs aside. */
const ZETAS = [0.6449340668482264, 0.2020569031595943, 0.0823232337111382];

function tau(theta: number): number {
  const step = 2 / theta - 1;
  const slope =
    Math.abs(step) < 3e-4
      ? ZETAS[0] - step * (ZETAS[1] - step * ZETAS[2])
      : (digamma(2 + step) - digamma(2)) / step;
  return 1 - (2 * slope) / theta;
}

/**
 * With x the log odds of (1 - u)^θ and y = θ ln(1 - v),
 * -ln h = ln(1 + e^x) / θ + (1 - 1/θ) m, where m = ln(1 + e^(x - y)).
 */
function conditional(theta: number): Conditional {
  const logPower = (lower: number, upper: number): number => theta * logProbability(upper, lower);
  const share = 1 / theta;
  return {
    own: {
      key: `joe odds ${theta}`,
      latentAt: (lower, upper) => logPower(lower, upper) - log1mExp(logPower(lower, upper)),
      uniformAt: (latent) => swapTails(tailsFromLogLower(-log1pExp(-latent) / theta)),
    },
    given: { key: `joe given ${theta}`, latentAt: logPower },
    residual: LOG_HAZARD_SCALE,
    residuals(values, givens, out, count) {
      for (let i = 0; i < count; i++) {
        const x = values[i];
        out[i] = Math.log(share * log1pExp(x) + (1 - share) * log1pExp(x - givens[i]));
      }
    },
    solve(values, givens, out, count) {
      for (let i = 0; i < count; i++) {
        out[i] = givens[i] + logExpm1(rootOfHazard(Math.exp(values[i]), givens[i], share));
      }
    },
  };
}

/** Solves for m by Halley's method. The hazard is convex in m, and both starts lie above the root. */
function rootOfHazard(hazard: number, y: number, share: number): number {
  const b = Math.exp(y);
  let m = Math.min(hazard / (1 - share + share * b), hazard - share * y);
  for (let iteration = 0; iteration < 100; iteration++) {
    const odds = m < 40 ? b * Math.expm1(m) : Math.exp(m + y);
    const pull = (odds + b) / (1 + odds);
    const rise = 1 - share + share * pull;
    const newton = ((1 - share) * m + share * Math.log1p(odds) - hazard) / rise;
    const step = newton / Math.max(0.5, 1 - (0.5 * newton * share * pull * (1 - pull)) / rise);
    m -= step;
    if (!(Math.abs(step) > 1e-4)) break;
  }
  return m;
}

function pairLogDensities(points: Points): PerPoint {
  const [first, second] = points.columns;
  const logs = atLevels(points, (lower, upper) => logProbability(upper, lower));
  const powers = new Float64Array(logs.length);
  return (theta, out) => {
    for (let k = 0; k < logs.length; k++) powers[k] = Math.exp(theta * logs[k]);
    const exponent = 1 / theta - 2;
    for (let i = 0; i < out.length; i++) {
      const u = first[i];
      const v = second[i];
      const either = powers[u] + powers[v] - powers[u] * powers[v];
      out[i] =
        exponent * Math.log(either) +
        (theta - 1) * (logs[u] + logs[v]) +
        Math.log(theta - 1 + either);
    }
  };
}
