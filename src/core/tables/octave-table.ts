import { addressOf, Mirrored } from "../simd/scratch";
import type { Compiled } from "../simd/workspace";
import { fitQuintic, quinticAt, TERMS } from "./quintic";

export const PIECES_PER_OCTAVE = 16;
const PIECES = 2 * 32 * PIECES_PER_OCTAVE;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

export function pieceOf(key: number): number {
  double[0] = key;
  return ((words[1] >>> 15) & 0x3fe) | (words[1] >>> 31);
}

/**
 * A smooth function of a key, in 16 quintic pieces for each of 32 octaves on either side of 0. The
 * key's own bits pick the piece: its sign, the low five of its exponent, and the next four. A piece
 * is fitted when a key first lands in it; until then, or if no quintic will do, it yields NaN.
 */
export class OctaveTable {
  readonly terms = new Mirrored(new Float64Array(PIECES * TERMS).fill(NaN));
  private readonly tried = new Uint8Array(PIECES);

  constructor(
    private readonly exact: (key: number) => number,
    private readonly magnitude: number,
    private readonly tolerance?: number,
  ) {}

  at(key: number): number {
    const piece = pieceOf(key);
    words[0] = 0;
    words[1] = (words[1] & ~0xffff) | 0x8000;
    const centre = double[0];
    const value = quinticAt(this.terms.values, piece * TERMS, key - centre);
    if (!Number.isNaN(value)) return value;
    if (this.tried[piece]) return this.exact(key);
    this.fit(piece, centre);
    return this.at(key);
  }

  /** Whether a quintic serves for this key. */
  isFitted(key: number): boolean {
    this.at(key);
    return !Number.isNaN(this.terms.values[pieceOf(key) * TERMS]);
  }

  /** Fills `out` by a SIMD look-up if it can, and then by `one` wherever that left NaN. */
  map(
    lookUp: () => Compiled,
    input: object,
    out: Float64Array,
    count: number,
    one: (index: number) => number,
  ): void {
    const inputAt = addressOf(input);
    const outAt = inputAt === undefined ? undefined : addressOf(out);
    const termsAt = outAt === undefined ? undefined : this.terms.address();
    if (termsAt === undefined) {
      for (let i = 0; i < count; i++) out[i] = one(i);
    } else if (!lookUp()(8 * count, inputAt!, outAt!, termsAt)) {
      for (let i = 0; i < count; i++) if (Number.isNaN(out[i])) out[i] = one(i);
    }
  }

  private fit(piece: number, centre: number): void {
    this.tried[piece] = 1;
    const radius = 2 ** (Math.floor(Math.log2(Math.abs(centre))) - 5);
    const terms = fitQuintic(
      (offset) => this.exact(centre + offset),
      radius,
      this.magnitude,
      this.tolerance,
    );
    if (terms) this.terms.set(terms, piece * TERMS);
  }
}
