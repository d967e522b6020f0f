import gammaln from "@stdlib/math-base-special-gammaln";
import { LOG_SQRT_2PI } from "./normal";

export const logGamma: (x: number) => number = gammaln;

const STIRLING_FROM = 30;

/** ln Γ(x) less Stirling's approximation (x - 1/2) ln x - x + ln √(2π). */
export function stirlingError(x: number): number {
  if (x < STIRLING_FROM) {
    return logGamma(x) - (x - 0.5) * Math.log(x) + x - LOG_SQRT_2PI;
  }
  const y = 1 / (x * x);
  return (1 / 12 - (1 / 360 - (1 / 1260 - y / 1680) * y) * y) / x;
}

/** ln Γ(x + step) - ln Γ(x), without the cancellation that a large x would bring. */
export function logGammaRatio(x: number, step: number): number {
  if (Math.min(x, x + step) < STIRLING_FROM) return logGamma(x + step) - logGamma(x);
  const leading = (x + step - 0.5) * Math.log1p(step / x) + step * (Math.log(x) - 1);
  return leading + stirlingError(x + step) - stirlingError(x);
}

export function logBeta(a: number, b: number): number {
  return logGamma(Math.min(a, b)) - logGammaRatio(Math.max(a, b), Math.min(a, b));
}

/** ln(1 + e^x) */
export function log1pExp(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** ln(1 - e^x) for x <= 0 */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** ln(lower), taken from whichever of the two complementary probabilities holds the digits. */
export function logProbability(lower: number, upper: number): number {
  return lower < upper ? Math.log(lower) : Math.log1p(-upper);
}

/** A probability and its complement, each to full relative accuracy. */
export interface Tails {
  readonly lower: number;
  readonly upper: number;
}

export function tailsFromLogLower(logLower: number): Tails {
  return { lower: Math.exp(logLower), upper: -Math.expm1(logLower) };
}

export function swapTails({ lower, upper }: Tails): Tails {
  return { lower: upper, upper: lower };
}

/** ln(1 - e^-s) from ln s, for an s that may underflow. */
export function logExponentialCdf(logS: number): number {
  return logS < -40 ? logS : log1mExp(-Math.exp(logS));
}

/** ln(-ln(1 - p)) from ln p: the inverse of `logExponentialCdf`. */
export function logExponentialQuantile(logP: number): number {
  return logP < -40 ? logP : Math.log(-log1mExp(logP));
}

/** ln(e^x - 1) for x >= 0 */
export function logExpm1(x: number): number {
  return x + log1mExp(-x);
}

/** ln(e^a + e^b) */
export function logAddExp(a: number, b: number): number {
  return a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** ln Σ e^x */
export function logSumExp(logs: Float64Array): number {
  let largest = -Infinity;
  for (let i = 0; i < logs.length; i++) largest = Math.max(largest, logs[i]);
  if (!Number.isFinite(largest)) return largest;
  let total = 0;
  for (let i = 0; i < logs.length; i++) total += Math.exp(logs[i] - largest);
  return largest + Math.log(total);
}
