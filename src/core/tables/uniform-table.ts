import { uniformOf } from "../sampling/uniforms";
import { fitQuintic, quinticAt, TERMS } from "./quintic";

const PIECES = 2 * 32 * 16;
const HALF_PIECE = 2 ** 26;

/** The nearer tail's probability times 2^33, an odd number of 32 bits. */
function tailBits(bits: number): number {
  return ((bits ^ (bits >> 31)) << 1) | 1;
}

/** The side, the tail probability's leading zeros, and its next four bits. */
function pieceOf(bits: number, zeros: number, normalised: number): number {
  return ((bits >>> 31) << 9) | (zeros << 4) | ((normalised >>> 27) & 15);
}

/**
 * A smooth function of a uniform, such as a quantile function, in 16 quintic pieces for each octave
 * of either tail. A piece is fitted when a draw first lands in it; until then it yields NaN.
 */
export class UniformTable {
  private readonly terms = new Float64Array(PIECES * TERMS).fill(NaN);
  private readonly tried = new Uint8Array(PIECES);

  constructor(
    private readonly exact: (lower: number, upper: number) => number,
    private readonly magnitude: number = 1,
  ) {}

  map(bits: Int32Array, out: Float64Array, count: number): void {
    if (lookUp(this.terms, bits, out, count)) return;
    for (let i = 0; i < count; i++) if (Number.isNaN(out[i])) out[i] = this.at(bits[i]);
  }

  private at(bits: number): number {
    const zeros = Math.clz32(tailBits(bits));
    const normalised = tailBits(bits) << zeros;
    const piece = pieceOf(bits, zeros, normalised);
    const offset = (normalised & (2 * HALF_PIECE - 1)) - HALF_PIECE;
    if (!this.tried[piece]) {
      this.tried[piece] = 1;
      const centre = (normalised >>> 0) - offset;
      const along = (x: number): number => {
        const tail = (centre + x) / 2 ** (33 + zeros);
        return bits < 0 ? this.exact(1 - tail, tail) : this.exact(tail, 1 - tail);
      };
      const terms = fitQuintic(along, HALF_PIECE, this.magnitude);
      if (terms) this.terms.set(terms, piece * TERMS);
    }
    const value = quinticAt(this.terms, piece * TERMS, offset);
    return Number.isNaN(value) ? this.exact(uniformOf(bits), uniformOf(~bits)) : value;
  }
}

/** Returns whether every draw had a fitted piece. The loop makes no call, so it stays tight. */
function lookUp(terms: Float64Array, bits: Int32Array, out: Float64Array, count: number): boolean {
  let check = 0;
  for (let i = 0; i < count; i++) {
    const draw = bits[i];
    const tail = tailBits(draw);
    const zeros = Math.clz32(tail);
    const normalised = tail << zeros;
    const start = Math.imul(pieceOf(draw, zeros, normalised), TERMS) & 0xffff;
    const value = quinticAt(terms, start, (normalised & 0x7ffffff) - 0x4000000);
    out[i] = value;
    check += value;
  }
  return !Number.isNaN(check);
}
