import { times } from "../numerics/arrays";
import { columnOperation } from "../simd/column-operation";
import { addressOf, allocate, COLUMN_BYTES } from "../simd/scratch";
import { pair } from "../simd/wasm";
import { BLOCK } from "./sampling";

/** Columns for one block of paths. They last for one job only, so copy what a result needs. */
export function blockColumns(width: number): Float64Array[] {
  return times(width, () =>
    allocate(COLUMN_BYTES, (buffer, at) => new Float64Array(buffer, at, BLOCK)),
  );
}

/** Undefined unless the columns lie one after another in the scratch area. */
export function firstAddress(columns: readonly Float64Array[]): number | undefined {
  const first = addressOf(columns[0]) ?? NaN;
  const inStep = columns.every((column, j) => addressOf(column) === first + j * COLUMN_BYTES);
  return inStep ? first : undefined;
}

export function blockOfBits(): Int32Array {
  return allocate(4 * BLOCK, (buffer, at) => new Int32Array(buffer, at, BLOCK));
}

const affine = columnOperation(
  2,
  ([, values], [offset, factor]) => [pair.add(offset, pair.multiply(factor, values))],
  (count, out, values, offset, factor) => {
    for (let i = 0; i < count; i++) out[i] = offset + factor * values[i];
  },
);

const scaledSum = columnOperation(
  2,
  ([out, values], [factor]) => [pair.add(out, pair.multiply(factor, values))],
  (count, out, values, factor) => {
    for (let i = 0; i < count; i++) out[i] += factor * values[i];
  },
);

const product = columnOperation(
  2,
  ([out, factors]) => [pair.multiply(out, factors)],
  (count, out, factors) => {
    for (let i = 0; i < count; i++) out[i] *= factors[i];
  },
);

const productSum = columnOperation(
  3,
  ([out, values, weights], [factor]) => [
    pair.add(out, pair.multiply(pair.multiply(factor, values), weights)),
  ],
  (count, out, values, factor, _, weights = out) => {
    for (let i = 0; i < count; i++) out[i] += factor * values[i] * weights[i];
  },
);

/** out = offset + factor * values */
export function setAffine(
  out: Float64Array,
  offset: number,
  factor: number,
  values: Float64Array,
  count: number,
): void {
  affine(count, out, values, offset, factor);
}

/** out += factor * values */
export function addScaled(
  out: Float64Array,
  factor: number,
  values: Float64Array,
  count: number,
): void {
  scaledSum(count, out, values, factor, 0);
}

/** out *= factors */
export function multiplyBy(out: Float64Array, factors: Float64Array, count: number): void {
  product(count, out, factors, 0, 0);
}

/** out += factor * values * weights */
export function addProduct(
  out: Float64Array,
  factor: number,
  values: Float64Array,
  weights: Float64Array,
  count: number,
): void {
  productSum(count, out, values, factor, 0, weights);
}
