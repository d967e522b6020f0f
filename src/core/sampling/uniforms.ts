/** A block of paths' uniforms, one dimension at a time. */
export interface Uniforms {
  /** Paths in this block, at most BLOCK. */
  readonly count: number;
  /**
   * The block's draws in one dimension, as 32 random bits each: the uniform is
   * ((bits >>> 0) + 1/2) / 2^32. The array is reused by the next call.
   */
  bits(dimension: number): Int32Array;
}

export function uniformOf(bits: number): number {
  return ((bits >>> 0) + 0.5) / 2 ** 32;
}
