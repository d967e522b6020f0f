/**
 * A block of Sobol points has one in each of BLOCK equal strata. Counted from either end, the kth
 * has the bits `own bits ^ table[k]`, and its path's place in a column, in bytes, is
 * `own path ^ table[BLOCK / 2 + k]`.
 */
export interface Strata {
  readonly table: Int32Array;
  /** The lower half's own bits and own path, and then the upper half's. */
  readonly halves: Int32Array;
}

/** A block of paths' uniforms, one dimension at a time. */
export interface Uniforms {
  /** Paths in this block, at most BLOCK. */
  readonly count: number;
  /**
   * The block's draws in one dimension, as 32 random bits each: the uniform is
   * ((bits >>> 0) + 1/2) / 2^32. The array is reused by the next call.
   */
  bits(dimension: number): Int32Array;
  /** The same draws in order of size, if they are stratified. It is reused by the next call. */
  strata?(dimension: number): Strata | undefined;
}

export function uniformOf(bits: number): number {
  return ((bits >>> 0) + 0.5) / 2 ** 32;
}
