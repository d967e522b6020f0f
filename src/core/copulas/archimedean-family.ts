import type { Tails } from "../numerics/special";
import type { Bounds } from "./copula";
import type { Frailty } from "./frailties/frailty";

/**
 * C(u) = ψ(Σ ψ⁻¹(u_j)), where the generator ψ is the Laplace transform of a frailty V. Given V the
 * variables are independent. All of it is in logs, so that no parameter overflows.
 */
export interface ArchimedeanFamily {
  readonly name: string;
  /** The thetas allowed, ends included. */
  bounds(dimension: number): Bounds;
  /** The theta at which the family is the independence copula. */
  readonly independentAt: number;
  /** ψ(e^logS), for theta above `independentAt`. */
  generator(theta: number, logS: number): Tails;
  /** ln ψ⁻¹(u), given u and 1 - u. */
  logInverseGenerator(theta: number, lower: number, upper: number): number;
  frailty(theta: number): Frailty;
}
