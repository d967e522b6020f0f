import type { ArchimedeanFamily } from "./family";
import type { Scale } from "../conditional";

/** ln ψ⁻¹(u) */
export function generatorScale(family: ArchimedeanFamily, theta: number): Scale {
  return {
    key: `${family.name} ${theta}`,
    latentAt: (lower, upper) => family.logInverseGenerator(theta, lower, upper),
    uniformAt: (logS) => family.generator(theta, logS),
  };
}
