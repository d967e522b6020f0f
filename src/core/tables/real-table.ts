import { fitQuintic, quinticAt, TERMS } from "./quintic";

const OCTAVES = 20;
const REACH = 2 ** OCTAVES - 1;
const PIECES = 2 * 16 * (OCTAVES + 1);
/** A piece's terms and then its centre, in one cache line. */
const STRIDE = 8;

/** The octave of 1 + |x|, its next four bits and the sign of x. */
function pieceOf(x: number): number {
  const sixteenths = (x * 16) | 0;
  const sign = sixteenths >> 31;
  const shifted = ((sixteenths ^ sign) - sign + 16) | 0;
  const octave = 27 - Math.clz32(shifted);
  return ((((octave << 4) + (shifted >> octave)) << 1) - sign - 32) & 1023;
}

function spanOf(piece: number): { centre: number; radius: number } {
  if (piece === 0) return { centre: 0, radius: 1 / 16 };
  const width = 2 ** (piece >> 5) / 16;
  const distance = (16.5 + ((piece >> 1) & 15)) * width - 1;
  return { centre: piece & 1 ? -distance : distance, radius: width / 2 };
}

/**
 * A smooth function of a real number, in quintic pieces that widen away from 0. It takes a copula's
 * latent variable straight to a loss, with no distribution function or quantile in between. A piece
 * is fitted when a value first lands in it; until then it yields NaN.
 */
export class RealTable {
  private readonly terms = new Float64Array(PIECES * STRIDE).fill(NaN);
  private readonly tried = new Uint8Array(PIECES);

  constructor(
    private readonly exact: (x: number) => number,
    private readonly magnitude: number,
  ) {}

  /** `values` and `out` must be different arrays. */
  map(values: Float64Array, out: Float64Array, count: number): void {
    if (lookUp(this.terms, values, out, count)) return;
    for (let i = 0; i < count; i++) if (Number.isNaN(out[i])) out[i] = this.at(values[i]);
  }

  at(x: number): number {
    if (!(Math.abs(x) < REACH)) return this.exact(x);
    const piece = pieceOf(x);
    const start = piece * STRIDE;
    if (!this.tried[piece]) {
      this.tried[piece] = 1;
      const { centre, radius } = spanOf(piece);
      const terms = fitQuintic((offset) => this.exact(centre + offset), radius, this.magnitude);
      if (terms) this.terms.set([...terms, centre], start);
    }
    const value = quinticAt(this.terms, start, x - this.terms[start + TERMS]);
    return Number.isNaN(value) ? this.exact(x) : value;
  }
}

/** Returns whether every value had a fitted piece. The loop makes no call, so it stays tight. */
function lookUp(
  terms: Float64Array,
  values: Float64Array,
  out: Float64Array,
  count: number,
): boolean {
  let check = 0;
  for (let i = 0; i < count; i++) {
    const x = values[i];
    let value = NaN;
    if (Math.abs(x) < REACH) {
      const start = pieceOf(x) << 3;
      value = quinticAt(terms, start, x - terms[start + 6]);
    }
    out[i] = value;
    check += value;
  }
  return !Number.isNaN(check);
}
