import type { Sampling } from "./sampling";

const sealedColumns = new WeakSet<Float64Array>();
const unhashedColumns = new WeakSet<Float64Array>();

/**
 * V8 does not count shared memory when it decides to collect garbage. It does count an ordinary
 * buffer of the same size, which takes no memory as long as nothing is written to it.
 */
const ballast = new WeakMap<SharedArrayBuffer, ArrayBuffer>();

/** A column that goes to a worker without a copy, where the host has shared memory. */
export function sharedColumn(length: number): Float64Array {
  if (typeof SharedArrayBuffer === "undefined") return new Float64Array(length);
  const buffer = new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT);
  ballast.set(buffer, new ArrayBuffer(buffer.byteLength));
  return new Float64Array(buffer);
}

/** A promise that nobody will write to the column again, so that it is hashed only once. */
export function seal(column: Float64Array): Float64Array {
  sealedColumns.add(column);
  return column;
}

/**
 * Seals a column that is not hashed at all: it equals only itself. That suits a set which is read
 * once and then kept, and which would take longer to hash than to use.
 */
export function sealUnhashed(column: Float64Array): Float64Array {
  unhashedColumns.add(column);
  return seal(column);
}

export function isUnhashed(column: Float64Array): boolean {
  return unhashedColumns.has(column);
}

export function isSealed(column: Float64Array): boolean {
  return sealedColumns.has(column);
}

/** Has a study see each of the user's rows once, in order. Nothing is drawn. */
export function everyRow(scenarios: readonly Float64Array[]): Sampling {
  return { paths: scenarios[0].length, seed: "", sampler: "random" };
}
