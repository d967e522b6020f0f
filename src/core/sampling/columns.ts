import { times } from "../numerics/arrays";
import { BLOCK } from "./sampling";

/** Scratch columns for one block of paths. */
export function blockColumns(width: number): Float64Array[] {
  return times(width, () => new Float64Array(BLOCK));
}

/** out = offset + factor * values */
export function setAffine(
  out: Float64Array,
  offset: number,
  factor: number,
  values: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) out[i] = offset + factor * values[i];
}

/** out += factor * values */
export function addScaled(
  out: Float64Array,
  factor: number,
  values: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) out[i] += factor * values[i];
}

/** out *= factors */
export function multiplyBy(out: Float64Array, factors: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) out[i] *= factors[i];
}

/** out += factor * values * weights */
export function addProduct(
  out: Float64Array,
  factor: number,
  values: Float64Array,
  weights: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) out[i] += factor * values[i] * weights[i];
}
