import { logProbability, tailsFromLogLower } from "../../numerics/special";
import type { ArchimedeanFamily } from "../archimedean-family";
import { positiveStableFrailty } from "../frailties/positive-stable";

/** ψ(s) = exp(-s^(1/θ)). It clusters high values. */
export const gumbel: ArchimedeanFamily = {
  name: "gumbel",
  bounds: () => ({ low: 1, high: Infinity }),
  independentAt: 1,
  generator: (theta, logS) => tailsFromLogLower(-Math.exp(logS / theta)),
  logInverseGenerator: (theta, lower, upper) => theta * Math.log(-logProbability(lower, upper)),
  frailty: (theta) => positiveStableFrailty(1 / theta),
};
