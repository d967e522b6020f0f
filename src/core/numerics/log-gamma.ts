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
