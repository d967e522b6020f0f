import {
  log1mExp,
  log1pExp,
  logExponentialCdf,
  logExponentialQuantile,
} from "../../numerics/log-arithmetic";
import type { ArchimedeanFamily } from "./family";
import { shiftConditional } from "../conditional";
import { logarithmicFrailty } from "../frailties/logarithmic";
import type { PerPoint, Points } from "../points";
import { derivativePolynomial } from "./derivative-polynomial";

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
  logDerivative(theta, order) {
    const polynomial = derivativePolynomial(
      order,
      (_, k) => k,
      (k) => k,
    );
    const logWeight = log1mExp(-theta);
    return (logS) => {
      const logOdds = logWeight - Math.exp(logS) + theta * frank.generator(theta, logS).lower;
      return polynomial(logOdds) - Math.log(theta);
    };
  },
  conditional: (theta) =>
    shiftConditional(
      {
        key: `frank odds ${theta}`,
        latentAt: (lower, upper) =>
          log1mExp(-theta * upper) - log1mExp(-theta * lower) - theta * lower,
        uniformAt: (latent) => ({
          lower: fromOdds(theta, -latent - theta),
          upper: fromOdds(theta, latent),
        }),
      },
      { key: `frank given ${theta}`, latentAt: (lower) => -theta * lower },
      1,
    ),
  tau,
  tails: () => ({ lower: 0, upper: 0 }),
  searched: { low: 0, high: 35 },
  pairLogDensities,
};

function lowerTail(theta: number, logS: number, upper: number): number {
  const exponent = log1mExp(-theta) - Math.exp(logS);
  return exponent < 0 ? -log1mExp(exponent) / theta : 1 - upper;
}

/** 1 - u, from ln((e^(-θu) - e^-θ) / (1 - e^(-θu))). */
function fromOdds(theta: number, logOdds: number): number {
  return log1pExp(theta + log1mExp(-theta) - log1pExp(-logOdds)) / theta;
}

/** 1 - 4/θ + 4/θ² ∫ t / (e^t - 1) dt from 0 to θ. Near 0 its terms cancel, so a series stands in. */
function tau(theta: number): number {
  const square = theta * theta;
  if (theta < 0.2)
    return theta * (1 / 9 - square * (1 / 900 - square * (1 / 52920 - square / 2721600)));
  let integral = Math.PI ** 2 / 6;
  for (let k = Math.ceil(40 / theta); k > 0; k--)
    integral -= (Math.exp(-k * theta) * (theta + 1 / k)) / k;
  return 1 - 4 / theta + (4 * integral) / square;
}

function pairLogDensities({ lower, columns: [first, second] }: Points): PerPoint {
  const falls = new Float64Array(lower.length);
  return (theta, out) => {
    // Under weak dependence it is 1 - e^(-θu) that holds the digits, otherwise e^(-θu).
    const weak = theta < 1;
    for (let k = 0; k < falls.length; k++) {
      falls[k] = weak ? -Math.expm1(-theta * lower[k]) : Math.exp(-theta * lower[k]);
    }
    const [whole, least] = [-Math.expm1(-theta), Math.exp(-theta)];
    const constant = Math.log(theta * whole);
    for (let i = 0; i < out.length; i++) {
      const a = falls[first[i]];
      const b = falls[second[i]];
      const gap = weak ? whole - a * b : a + b - a * b - least;
      out[i] = constant - theta * (lower[first[i]] + lower[second[i]]) - 2 * Math.log(gap);
    }
  };
}
