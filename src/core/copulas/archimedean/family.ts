import type { Interval } from "../../numerics/minimum";
import type { Tails } from "../../numerics/probability";
import type { Conditional } from "../conditional";
import type { TailCoefficients } from "../copula";
import type { Frailty } from "../frailties/frailty";
import type { PerPoint, Points } from "../points";
import type { PairSlopes } from "./pair-slopes";

/**
 * C(u) = ψ(Σ ψ⁻¹(u_j)), where the generator ψ is the Laplace transform of a frailty V. Given V the
 * variables are independent. All of it is in logs, so that no parameter overflows.
 */
export interface ArchimedeanFamily {
  readonly name: string;
  /** The thetas allowed, ends included. */
  bounds(dimension: number): Interval;
  /** The theta at which the family is the independence copula. */
  readonly independentAt: number;
  /** ψ(e^logS), for theta above `independentAt`. */
  generator(theta: number, logS: number): Tails;
  /** ln ψ⁻¹(u), given u and 1 - u. */
  logInverseGenerator(theta: number, lower: number, upper: number): number;
  frailty(theta: number): Frailty;
  /** Takes ln s to ln |ψ's derivative of that order at s|, for an order of 1 or more. */
  logDerivative(theta: number, order: number): (logS: number) => number;
  conditional(theta: number): Conditional;
  /** Kendall's tau, which rises from 0 to 1. */
  tau(theta: number): number;
  /** Only where the inverse of `tau` has a closed form. */
  thetaOfTau?(tau: number): number;
  tails(theta: number): TailCoefficients;
  /** The thetas among which a fit looks. It also tries their negatives, if `bounds` allow. */
  readonly searched: Interval;
  /**
   * A shortcut to a pair's log densities, on which a fit spends its time. It need only hold for
   * thetas up to the highest searched and for levels 1e-10 or more from 0 and 1.
   */
  pairLogDensities?(points: Points): PerPoint;
  /** Within the same limits, exact derivatives that spare a fit most of its passes. */
  pairSlopes?(points: Points): PairSlopes;
}
