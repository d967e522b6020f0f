import joeKuo from "./joe-kuo.json";
import type { RandomBits } from "./random-bits";
import { BLOCK } from "./sampling";

export const SOBOL_DIMENSIONS = joeKuo.rows.length + 1;

/** A replicate has at most 2^20 points. */
const INDEX_BITS = 20;
const BLOCK_BITS = Math.log2(BLOCK);

/** Which direction number takes point i - 1 to point i, in Gray-code order. */
const GRAY_STEP = Uint8Array.from({ length: BLOCK + 1 }, (_, i) =>
  i ? 31 - Math.clz32(i & -i) : 0,
);

export function directionNumbers(dimension: number): Int32Array {
  const directions = new Int32Array(INDEX_BITS);
  if (dimension === 0) return directions.map((_, bit) => 1 << (31 - bit));
  const [polynomial, ...initial] = joeKuo.rows[dimension - 1].split(" ").map(Number);
  const degree = initial.length;
  for (let bit = 0; bit < INDEX_BITS; bit++) {
    if (bit < degree) {
      directions[bit] = initial[bit] << (31 - bit);
      continue;
    }
    directions[bit] = directions[bit - degree] ^ (directions[bit - degree] >>> degree);
    for (let back = 1; back < degree; back++) {
      if ((polynomial >>> (degree - 1 - back)) & 1) directions[bit] ^= directions[bit - back];
    }
  }
  return directions;
}

const unscrambled: Int32Array[] = [];

/**
 * One coordinate of Sobol's sequence under Matoušek's linear scramble and a digital shift. The
 * scramble acts on the direction numbers, so a point costs one exclusive or.
 */
export class ScrambledSobol {
  private readonly directions = new Int32Array(INDEX_BITS);
  private readonly shift: number;

  constructor(dimension: number, random: RandomBits) {
    const plain = (unscrambled[dimension] ??= directionNumbers(dimension));
    this.shift = random.next();
    for (let digit = 0; digit < INDEX_BITS; digit++) {
      const own = 1 << (31 - digit);
      const column = own | (random.next() & (own - 1));
      for (let bit = digit; bit < INDEX_BITS; bit++) {
        if (plain[bit] & own) this.directions[bit] ^= column;
      }
    }
  }

  fillBlock(block: number, bits: Int32Array): void {
    const { directions } = this;
    const first = block << BLOCK_BITS;
    let point = this.shift;
    for (let gray = first ^ (first >>> 1), bit = 0; gray; gray >>>= 1, bit++) {
      if (gray & 1) point ^= directions[bit];
    }
    const [one, two] = directions;
    for (let i = 0; i < BLOCK; i += 4) {
      bits[i] = point;
      bits[i + 1] = point ^ one;
      bits[i + 2] = point ^ one ^ two;
      bits[i + 3] = point ^ two;
      point ^= two ^ directions[GRAY_STEP[i + 4]];
    }
  }
}
