import { findRoot } from "../numerics/root";
import { studentCdf } from "../numerics/student";
import type { ArchimedeanFamily } from "./archimedean/family";
import { unrotated } from "./archimedean/unrotated";
import type { FamilyCopula, Rotation, TailCoefficients } from "./copula";
import { correlationOf } from "./elliptical/correlations";
import { archimedeanFamily } from "./families";
import { marginOf } from "./pair";

/** Kendall's tau of two of the variables. */
export function tauOf(copula: FamilyCopula, first: number = 0, second: number = 1): number {
  const pair = marginOf(copula, first, second);
  if (pair.kind === "elliptical") return tauOfRho(correlationOf(pair));
  const { theta, reflected } = unrotated(pair);
  return (reflected[0] === reflected[1] ? 1 : -1) * archimedeanFamily(pair.family).tau(theta);
}

/** The limits of P(one is extreme | the other is), in the lower and in the upper corner. */
export function tailCoefficientsOf(
  copula: FamilyCopula,
  first: number = 0,
  second: number = 1,
): TailCoefficients {
  const pair = marginOf(copula, first, second);
  if (pair.kind === "elliptical") {
    const [rho, df] = [correlationOf(pair), pair.df];
    const both =
      df === undefined || Math.abs(rho) === 1
        ? Number(rho === 1)
        : 2 * studentCdf(df + 1, -Math.sqrt(((df + 1) * (1 - rho)) / (1 + rho)));
    return { lower: both, upper: both };
  }
  const { theta, reflected } = unrotated(pair);
  if (reflected[0] !== reflected[1]) return { lower: 0, upper: 0 };
  const { lower, upper } = archimedeanFamily(pair.family).tails(theta);
  return reflected[0] ? { lower: upper, upper: lower } : { lower, upper };
}

/** The correlation of the Gauss or t copula with that tau. */
export function rhoOfTau(tau: number): number {
  return Math.sin((Math.PI / 2) * tau);
}

export function tauOfRho(rho: number): number {
  return (2 / Math.PI) * Math.asin(rho);
}

/** The theta with that tau, or undefined where the family cannot reach it in that rotation. */
export function thetaOfTau(
  family: ArchimedeanFamily,
  rotation: Rotation,
  tau: number,
): number | undefined {
  const signed = rotation % 180 === 0 ? tau : -tau;
  const size = Math.abs(tau);
  if (size >= 1 || (signed < 0 && family.bounds(2).low >= 0)) return undefined;
  if (size < 1e-15) return family.independentAt;
  const at = (logExcess: number): number => family.independentAt + Math.exp(logExcess);
  const theta =
    family.thetaOfTau?.(size) ?? at(findRoot((log) => family.tau(at(log)) - size, -40, 40, 1e-15));
  return Math.sign(signed) * theta;
}
