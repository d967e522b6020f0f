import { log1pExp, logExpm1, logProbability, tailsFromLogLower } from "../../numerics/special";
import type { ArchimedeanFamily } from "../archimedean-family";
import { gammaFrailty } from "../frailties/gamma";

/** ψ(s) = (1 + s)^(-1/θ). It clusters low values. */
export const clayton: ArchimedeanFamily = {
  name: "clayton",
  bounds: () => ({ low: 0, high: Infinity }),
  independentAt: 0,
  generator: (theta, logS) => tailsFromLogLower(-log1pExp(logS) / theta),
  logInverseGenerator: (theta, lower, upper) => logExpm1(-theta * logProbability(lower, upper)),
  frailty: (theta) => gammaFrailty(1 / theta),
};
