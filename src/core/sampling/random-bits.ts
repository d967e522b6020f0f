import alea from "seedrandom/lib/alea";
import { BLOCK } from "./sampling";
import { uniformOf } from "./uniforms";

/** A bijection of 32 bits with good avalanche; the constants are Chris Wellons's "lowbias32". */
function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/**
 * Pseudo-random bits named by a seed and any further labels. Each draw is a keyed hash of its
 * position, so any of the first 2^32 can be had without those before it.
 */
export class RandomBits {
  private readonly keys: Int32Array;
  private position = 0;

  constructor(seed: string, ...labels: readonly (string | number)[]) {
    const source = alea(JSON.stringify([seed, ...labels]));
    this.keys = Int32Array.from({ length: 3 }, () => source.int32());
  }

  at(position: number): number {
    const { keys } = this;
    return mix(mix(mix(position ^ keys[0]) + keys[1]) ^ keys[2]);
  }

  next(): number {
    return this.at(this.position++);
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return uniformOf(this.next());
  }

  /** A whole number from 0 to below `count`. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  fillBlock(block: number, bits: Int32Array): void {
    for (let i = 0; i < BLOCK; i++) bits[i] = this.at(block * BLOCK + i);
  }
}
