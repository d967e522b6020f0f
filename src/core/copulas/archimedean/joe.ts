import {
  logExponentialCdf,
  logExponentialQuantile,
  logProbability,
  swapTails,
  tailsFromLogLower,
} from "../../numerics/special";
import type { ArchimedeanFamily } from "../archimedean-family";
import { sibuyaFrailty } from "../frailties/sibuya";

/** ψ(s) = 1 - (1 - e^-s)^(1/θ). It clusters high values, and low ones hardly at all. */
export const joe: ArchimedeanFamily = {
  name: "joe",
  bounds: () => ({ low: 1, high: Infinity }),
  independentAt: 1,
  generator: (theta, logS) => swapTails(tailsFromLogLower(logExponentialCdf(logS) / theta)),
  logInverseGenerator: (theta, lower, upper) =>
    logExponentialQuantile(theta * logProbability(upper, lower)),
  frailty: (theta) => sibuyaFrailty(1 / theta),
};
