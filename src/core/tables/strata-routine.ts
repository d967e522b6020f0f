import { times } from "../numerics/arrays";
import { BLOCK } from "../sampling/sampling";
import { type Code, i32, loop, pair, Routine } from "../simd/wasm";
import { lookUpIn } from "./look-up-routine";
import { PIECES_PER_OCTAVE, pieceOf } from "./octave-table";
import { TERMS } from "./quintic";

export const STRATUM_WIDTH = 2 ** 32 / BLOCK;
/** The strata at either end, in which a piece of a table is narrower than two of them. */
export const OUTER_STRATA = 2 * PIECES_PER_OCTAVE;

const PIECE_BYTES = 8 * TERMS;
/** Strata in a piece, for each octave from the outer strata to the middle. */
const RUNS = times(Math.log2(BLOCK / 2 / OUTER_STRATA), (octave) => 2 << octave);

/**
 * `OctaveTable.at` for one half of a block's strata, with the same arithmetic. Taken in order, inner
 * strata share their pieces, whose terms stay in registers; the values then go to their paths. Its
 * parameters are the addresses of the `Strata` table, the output and the terms, and then the half's
 * own bits and path. It returns 0 if it wrote a NaN for an outer stratum.
 */
export function strataRoutine(): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "i32", "i32", "i32"], ["i32"]);
  const [strata, out, terms, ownBits, ownPath] = routine.parameters;
  const lookUp = lookUpIn(routine, terms);
  const [step, entry, piece] = times(3, () => routine.local("i32"));
  const [flips, mask, middle, x, square, values] = times(6, () => routine.local("pair"));
  const c = times(TERMS, () => routine.local("pair"));
  const { add, multiply } = pair;

  const horner = (first: number): Code =>
    add(
      c[first].get,
      multiply(square.get, add(c[first + 2].get, multiply(square.get, c[first + 4].get))),
    );

  const bitsOf = (stratum: number): Code =>
    pair.xor(pair.loadHalf(4 * stratum, entry.get), flips.get);
  const scatter = (stratum: number, found: Code): Code => [
    values.set(found),
    [0, 1].map((lane) => {
      const path = i32.xor(i32.load(4 * (BLOCK / 2 + stratum + lane), entry.get), ownPath.get);
      return pair.storeLane(0, i32.add(out.get, path), values.get, lane);
    }),
  ];

  const half = routine.hoist(pair.of(0.5));
  const outer = loop(
    step,
    8,
    i32.of(4 * OUTER_STRATA),
    entry.set(i32.add(strata.get, step.get)),
    scatter(0, lookUp.at(add(pair.fromWords(bitsOf(0)), half))),
  );

  const onePair = (stratum: number): Code => [
    x.set(pair.subtract(pair.fromWords(pair.and(bitsOf(stratum), mask.get)), middle.get)),
    square.set(multiply(x.get, x.get)),
    scatter(stratum, add(horner(0), multiply(x.get, horner(1)))),
  ];

  // The pieces for negative keys lie between those for positive ones.
  const sideTerms = i32.add(
    terms.get,
    i32.multiply(i32.shiftRight(ownBits.get, i32.of(31)), i32.of(PIECE_BYTES)),
  );
  const octave = (run: number): Code => {
    const first = PIECES_PER_OCTAVE * run;
    const width = run * STRATUM_WIDTH;
    return [
      mask.set(pair.ofBits(width - 1, width - 1)),
      middle.set(pair.of((width - 1) / 2)),
      entry.set(i32.add(strata.get, i32.of(4 * first))),
      piece.set(i32.add(sideTerms, i32.of(PIECE_BYTES * pieceOf(first * STRATUM_WIDTH)))),
      loop(
        step,
        1,
        i32.of(PIECES_PER_OCTAVE),
        c.map((term, power) => term.set(pair.loadTwice(8 * power, piece.get))),
        times(run / 2, (at) => onePair(2 * at)),
        entry.set(i32.add(entry.get, i32.of(4 * run))),
        piece.set(i32.add(piece.get, i32.of(2 * PIECE_BYTES))),
      ),
    ];
  };
  return routine.assemble(
    flips.set(pair.ofWord(ownBits.get)),
    outer,
    RUNS.map(octave),
    lookUp.isWhole,
  );
}
