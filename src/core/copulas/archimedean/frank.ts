import {
  log1mExp,
  log1pExp,
  logExponentialCdf,
  logExponentialQuantile,
} from "../../numerics/special";
import type { ArchimedeanFamily } from "../archimedean-family";
import { logarithmicFrailty } from "../frailties/logarithmic";

/**
 * ψ(s) = -ln(1 - (1 - e^-θ) e^-s) / θ. It has no tail dependence. A pair may have a negative theta,
 * which is the copula of -θ with one variable reflected.
 */
export const frank: ArchimedeanFamily = {
  name: "frank",
  bounds: (dimension) => ({ low: dimension <= 2 ? -Infinity : 0, high: Infinity }),
  independentAt: 0,
  generator(theta, logS) {
    const logWeight = log1mExp(-theta);
    const upper = log1pExp(theta + logWeight + logExponentialCdf(logS)) / theta;
    return { lower: upper < 0.99 ? 1 - upper : lowerTail(theta, logS, upper), upper };
  },
  logInverseGenerator(theta, lower, upper) {
    const logWeight = log1mExp(-theta);
    const logRest = log1mExp(-theta * upper) - theta * lower - logWeight;
    return logRest < -Math.LN2
      ? logExponentialQuantile(logRest)
      : Math.log(logWeight - log1mExp(-theta * lower));
  },
  frailty: logarithmicFrailty,
};

function lowerTail(theta: number, logS: number, upper: number): number {
  const exponent = log1mExp(-theta) - Math.exp(logS);
  return exponent < 0 ? -log1mExp(exponent) / theta : 1 - upper;
}
