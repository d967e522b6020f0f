import { normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import { type Code, i32, pair, type Routine } from "../simd/wasm";

/*
 * The normal tail and its inverse in SIMD, from Taylor series about the points of a grid. Unlike the
 * fitted tables they keep their relative accuracy far out: 13 digits up to 10, and 9 up to 30.
 */

const TERMS = 8;
const PIECE_BYTES = 8 * TERMS;

/** Below the first the tail is 1 to the last bit, and beyond the second it would underflow. */
const [LOWEST, HIGHEST] = [-8.5, 36];
const STEPS = 64;
const TAIL_PIECES = STEPS * (HIGHEST - LOWEST) + 1;

/** The inverse takes tails from 2^-OCTAVES, in pieces numbered by the first bits of the double. */
const OCTAVES = 720;
const PER_OCTAVE = 16;
const INVERSE_PIECES = PER_OCTAVE * OCTAVES;

export const SMALLEST_TAIL = 2 ** -OCTAVES;
export const SERIES_BYTES = PIECE_BYTES * (TAIL_PIECES + INVERSE_PIECES);

/** Fills SERIES_BYTES of memory, which the routines expect at address 0. */
export function writeNormalSeries(series: Float64Array): void {
  for (let piece = 0; piece < TAIL_PIECES; piece++) {
    const x = LOWEST + (piece + 0.5) / STEPS;
    series[TERMS * piece] = normalCdf(-x);
    // The nth derivative is (-1)^n He(n - 1) times the density, for Hermite's polynomials He.
    for (let n = 1, hermite = 1, before = 0, factor = normalPdf(x); n < TERMS; n++) {
      factor /= -n;
      series[TERMS * piece + n] = factor * hermite;
      const next = x * hermite - (n - 1) * before;
      before = hermite;
      hermite = next;
    }
  }
  for (let piece = 0; piece < INVERSE_PIECES; piece++) {
    const octave = 2 ** (Math.floor(piece / PER_OCTAVE) - OCTAVES);
    const z = -normalQuantile(octave * (1 + ((piece % PER_OCTAVE) + 0.5) / PER_OCTAVE));
    const s = z * z;
    // The nth derivative is P(n) / (-density)^n, where P(1) = 1 and P(n + 1) = P(n)' + n z P(n).
    const polynomials = [
      1,
      z,
      1 + 2 * s,
      z * (7 + 6 * s),
      7 + s * (46 + 24 * s),
      z * (127 + s * (326 + 120 * s)),
      127 + s * (1740 + s * (2556 + 720 * s)),
    ];
    const at = TERMS * (TAIL_PIECES + piece);
    series[at] = z;
    const slope = -octave / normalPdf(z);
    for (let n = 1, factor = 1; n < TERMS; n++) {
      factor *= slope / n;
      series[at + n] = factor * polynomials[n - 1];
    }
  }
}

interface NormalSeries {
  /** P(Z > x) */
  tail(x: Code): Code;
  /** The x with this tail, which is at most 1/2. */
  inverse(tail: Code): Code;
}

export function normalSeries(routine: Routine): NormalSeries {
  const { add, subtract, multiply, and, or, min, max, shuffle } = pair;
  const number = (value: number): Code => routine.hoist(pair.of(value));
  const bits = (high: number, low: number = 0): Code => routine.hoist(pair.ofBits(high, low));
  const [value, keys, offset, square, laneSquare, first, second] = Array.from({ length: 7 }, () =>
    routine.local("pair"),
  );
  const piece = routine.local("i32");

  /** The series at `offset`, each lane's even and odd terms side by side. */
  const evaluate = (addressOf: (highWord: Code) => Code): Code => {
    const step = (term: number, rest: Code): Code =>
      add(pair.load(8 * term, piece.get), multiply(laneSquare.get, rest));
    return [
      square.set(multiply(offset.get, offset.get)),
      [first, second].map((half, lane) => [
        piece.set(addressOf(pair.highWord(keys.get, lane))),
        laneSquare.set(shuffle(square.get, square.get, lane, lane)),
        half.set(step(0, step(2, step(4, pair.load(8 * 6, piece.get))))),
      ]),
      add(
        shuffle(first.get, second.get, 0, 2),
        multiply(offset.get, shuffle(first.get, second.get, 1, 3)),
      ),
    ];
  };
  // From 64 to 128, the first twelve bits of the fraction count 64ths.
  const lift = number(STEPS - LOWEST);
  const [lowest, highest, step, halfStep] = [
    number(LOWEST),
    number(HIGHEST),
    bits(-0x100),
    bits(0x80),
  ];
  const [smallest, half, one] = [number(SMALLEST_TAIL), number(0.5), number(1)];
  const [withinPiece, middle] = [bits(0xffff, -1), number(1 + 0.5 / PER_OCTAVE)];
  const firstInverse = PIECE_BYTES * (TAIL_PIECES - PER_OCTAVE * (1023 - OCTAVES));
  // The limits come first in min and max, so that NaN too gives an address within the series.
  return {
    tail: (x) => [
      value.set(min(highest, max(lowest, x))),
      keys.set(add(value.get, lift)),
      offset.set(subtract(value.get, subtract(or(and(keys.get, step), halfStep), lift))),
      evaluate((word) => i32.and(i32.shiftRight(word, i32.of(2)), i32.of(0xfff * PIECE_BYTES))),
    ],
    inverse: (tail) => [
      keys.set(min(half, max(smallest, tail))),
      offset.set(subtract(or(and(keys.get, withinPiece), one), middle)),
      evaluate((word) =>
        i32.add(
          i32.and(i32.shiftRight(word, i32.of(10)), i32.of(-PIECE_BYTES)),
          i32.of(firstInverse),
        ),
      ),
    ],
  };
}
