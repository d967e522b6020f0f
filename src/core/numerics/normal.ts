import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

export const LOG_SQRT_2PI = 0.5 * Math.log(2 * Math.PI);

export function normalPdf(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_SQRT_2PI);
}

/** Keeps its relative accuracy in the lower tail; use `normalCdf(-z)` for the upper one. */
export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

export function normalQuantile(lower: number, upper: number = 1 - lower): number {
  return lower < upper ? -Math.SQRT2 * erfcinv(2 * lower) : Math.SQRT2 * erfcinv(2 * upper);
}
