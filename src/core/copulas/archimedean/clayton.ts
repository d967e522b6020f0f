import { sum, times } from "../../numerics/arrays";
import { logProbability, tailsFromLogLower } from "../../numerics/probability";
import { log1pExp, logExpm1 } from "../../numerics/log-arithmetic";
import { shiftConditional } from "../conditional";
import { gammaFrailty } from "../frailties/gamma";
import { atLevels, type PerPoint, type Points } from "../points";
import type { ArchimedeanFamily } from "./family";
import { generatorScale } from "./generator-scale";
import { claytonSlopes } from "./pair-slopes";

/** ψ(s) = (1 + s)^(-1/θ). It clusters low values. */
export const clayton: ArchimedeanFamily = {
  name: "clayton",
  bounds: () => ({ low: 0, high: Infinity }),
  independentAt: 0,
  generator: (theta, logS) => tailsFromLogLower(-log1pExp(logS) / theta),
  logInverseGenerator: (theta, lower, upper) => logExpm1(-theta * logProbability(lower, upper)),
  frailty: (theta) => gammaFrailty(1 / theta),
  logDerivative(theta, order) {
    const logFactor = sum(times(order, (k) => Math.log(1 / theta + k)));
    return (logS) => logFactor - (1 / theta + order) * log1pExp(logS);
  },
  conditional: (theta) =>
    shiftConditional(
      generatorScale(clayton, theta),
      {
        key: `clayton given ${theta}`,
        latentAt: (lower, upper) => -theta * logProbability(lower, upper),
      },
      1 + 1 / theta,
    ),
  tau: (theta) => theta / (theta + 2),
  thetaOfTau: (tau) => (2 * tau) / (1 - tau),
  tails: (theta) => ({ lower: 2 ** (-1 / theta), upper: 0 }),
  searched: { low: 1e-4, high: 28 },
  pairLogDensities,
  pairSlopes: claytonSlopes,
};

function pairLogDensities(points: Points): PerPoint {
  const [first, second] = points.columns;
  const logs = atLevels(points, logProbability);
  const inverses = new Float64Array(logs.length);
  return (theta, out) => {
    for (let k = 0; k < logs.length; k++) inverses[k] = Math.expm1(-theta * logs[k]);
    const constant = Math.log1p(theta);
    const power = 1 / theta + 2;
    for (let i = 0; i < out.length; i++) {
      const u = first[i];
      const v = second[i];
      out[i] =
        constant -
        (theta + 1) * (logs[u] + logs[v]) -
        power * Math.log1p(inverses[u] + inverses[v]);
    }
  };
}
