import { logProbability, tailsFromLogLower } from "../../numerics/probability";
import { log1pExp, logExpm1 } from "../../numerics/log-arithmetic";
import { type Conditional, LOG_HAZARD_SCALE } from "../conditional";
import { positiveStableFrailty } from "../frailties/positive-stable";
import { atLevels, type PerPoint, type Points } from "../points";
import { derivativePolynomial } from "./derivative-polynomial";
import type { ArchimedeanFamily } from "./family";
import { generatorScale } from "./generator-scale";
import { gumbelSlopes } from "./pair-slopes";

/** ψ(s) = exp(-s^(1/θ)). It clusters high values. */
export const gumbel: ArchimedeanFamily = {
  name: "gumbel",
  bounds: () => ({ low: 1, high: Infinity }),
  independentAt: 1,
  generator: (theta, logS) => tailsFromLogLower(-Math.exp(logS / theta)),
  logInverseGenerator: (theta, lower, upper) => theta * Math.log(-logProbability(lower, upper)),
  frailty: (theta) => positiveStableFrailty(1 / theta),
  logDerivative(theta, order) {
    const polynomial = derivativePolynomial(
      order,
      (d, k) => d - k / theta,
      () => 1 / theta,
    );
    const logTheta = Math.log(theta);
    return (logS) => polynomial(logS / theta) - Math.exp(logS / theta) - order * logS - logTheta;
  },
  conditional,
  tau: (theta) => (theta - 1) / theta,
  thetaOfTau: (tau) => 1 / (1 - tau),
  tails: (theta) => ({ lower: 0, upper: 2 - 2 ** (1 / theta) }),
  searched: { low: 1, high: 17 },
  pairLogDensities,
  pairSlopes: gumbelSlopes,
};

/** -ln h = y (e^r - 1) + (θ - 1) r, where y = -ln v and y e^r = -ln C(u, v). */
function conditional(theta: number): Conditional {
  return {
    own: generatorScale(gumbel, theta),
    given: LOG_HAZARD_SCALE,
    residual: LOG_HAZARD_SCALE,
    residuals(values, givens, out, count) {
      for (let i = 0; i < count; i++) {
        const r = log1pExp(values[i] - theta * givens[i]) / theta;
        out[i] = Math.log(Math.exp(givens[i]) * Math.expm1(r) + (theta - 1) * r);
      }
    },
    solve(values, givens, out, count) {
      for (let i = 0; i < count; i++) {
        const r = rootOfHazard(Math.exp(values[i]), Math.exp(givens[i]), theta - 1);
        out[i] = theta * givens[i] + logExpm1(theta * r);
      }
    },
  };
}

/** Solves y (e^r - 1) + slope r = hazard by Halley's method, from a bound above the root. */
function rootOfHazard(hazard: number, y: number, slope: number): number {
  let r = hazard / (y + slope);
  if (r > 0.5) r = Math.min(r, Math.log1p(hazard / y));
  for (let iteration = 0; iteration < 100; iteration++) {
    const growth = y * Math.expm1(r);
    const rise = y + growth + slope;
    const newton = (growth + slope * r - hazard) / rise;
    const step = newton / Math.max(0.5, 1 - (0.5 * newton * (y + growth)) / rise);
    r -= step;
    if (!(Math.abs(step) > 1e-4)) break;
  }
  return r;
}

function pairLogDensities(points: Points): PerPoint {
  const [first, second] = points.columns;
  const logs = atLevels(points, logProbability);
  const logLogs = logs.map((log) => Math.log(-log));
  const inverses = new Float64Array(logs.length);
  return (theta, out) => {
    for (let k = 0; k < logs.length; k++) inverses[k] = Math.exp(theta * logLogs[k]);
    for (let i = 0; i < out.length; i++) {
      const u = first[i];
      const v = second[i];
      const logA = Math.log(inverses[u] + inverses[v]) / theta;
      const a = Math.exp(logA);
      const powers = (theta - 1) * (logLogs[u] + logLogs[v]) + (1 - 2 * theta) * logA;
      out[i] = powers + Math.log(a + (theta - 1)) - a - logs[u] - logs[v];
    }
  };
}
