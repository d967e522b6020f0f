import joeKuo from "./joe-kuo.json";
import type { RandomBits } from "./random-bits";
import { BLOCK } from "./sampling";
import type { Strata } from "./uniforms";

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

/**
 * A point and its path are both exclusive ors over the bits of a Gray code. Elimination finds, for
 * each bit of a stratum's number, the change in both that flips that bit alone.
 */
function stratify(directions: Int32Array): Strata & { lastBits: number; lastPath: number } {
  const bits = directions.slice(0, BLOCK_BITS);
  const paths = bits.map((_, bit) => 8 * ((2 << bit) - 1));
  // The scramble and the direction numbers are both triangular, so no pivot is ever 0.
  for (let row = 0; row < BLOCK_BITS; row++) {
    for (let other = 0; other < BLOCK_BITS; other++) {
      if (other === row || (bits[other] & (1 << (31 - row))) === 0) continue;
      bits[other] ^= bits[row];
      paths[other] ^= paths[row];
    }
  }
  const table = new Int32Array(BLOCK);
  for (let row = BLOCK_BITS - 1, size = 1; row > 0; row--, size *= 2) {
    for (let k = 0; k < size; k++) {
      table[size + k] = table[k] ^ bits[row];
      table[BLOCK / 2 + size + k] = table[BLOCK / 2 + k] ^ paths[row];
    }
  }
  const [lastBits, lastPath] = [table[BLOCK / 2 - 1] ^ bits[0], table[BLOCK - 1] ^ paths[0]];
  return { table, halves: new Int32Array(4), lastBits, lastPath };
}

const unscrambled: Int32Array[] = [];

/**
 * One coordinate of Sobol's sequence under Matoušek's linear scramble and a digital shift. The
 * scramble acts on the direction numbers, so a point costs one exclusive or.
 */
export class ScrambledSobol {
  private readonly directions = new Int32Array(INDEX_BITS);
  private readonly shift: number;
  private strata?: Strata & { readonly lastBits: number; readonly lastPath: number };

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
    let point = this.firstPoint(block);
    const [one, two] = directions;
    for (let i = 0; i < BLOCK; i += 4) {
      bits[i] = point;
      bits[i + 1] = point ^ one;
      bits[i + 2] = point ^ one ^ two;
      bits[i + 3] = point ^ two;
      point ^= two ^ directions[GRAY_STEP[i + 4]];
    }
  }

  strataOf(block: number): Strata {
    const strata = (this.strata ??= stratify(this.directions));
    const { table, halves, lastBits, lastPath } = strata;
    const point = this.firstPoint(block);
    // The first point is the kth from one end, and that fixes the end's own bits and path.
    const half = point >>> 31;
    const k = (half ? ~point : point) >>> (32 - BLOCK_BITS);
    halves[2 * half] = point ^ table[k];
    halves[2 * half + 1] = table[BLOCK / 2 + k];
    halves[2 - 2 * half] = halves[2 * half] ^ lastBits;
    halves[3 - 2 * half] = halves[2 * half + 1] ^ lastPath;
    return strata;
  }

  private firstPoint(block: number): number {
    const first = block << BLOCK_BITS;
    let point = this.shift;
    for (let gray = first ^ (first >>> 1), bit = 0; gray; gray >>>= 1, bit++) {
      if (gray & 1) point ^= this.directions[bit];
    }
    return point;
  }
}
