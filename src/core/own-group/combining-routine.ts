import { LIMITS } from "../limits";
import { times } from "../numerics/arrays";
import { COLUMN_BYTES } from "../simd/scratch";
import { type Code, i32, loop, pair, quad, Routine, when } from "../simd/wasm";

const MAX_COMBINATIONS = LIMITS.entities + LIMITS.transfers;

/**
 * The program has a record for each combination and then for each of its terms. A record holds a
 * number (the offset, or the weight) and a word (how many terms, or the risk's address).
 */
export const RECORD_BYTES = 16;

/** Byte addresses, after the risks' columns. Only the pages in use take memory. */
export const SUMS_AT = LIMITS.risks * COLUMN_BYTES;
export const PROGRAM_AT = SUMS_AT + MAX_COMBINATIONS * COLUMN_BYTES;
export const WORKSPACE_BYTES = PROGRAM_AT + MAX_COMBINATIONS * (LIMITS.risks + 1) * RECORD_BYTES;

/** Eight vectors of paths keep their sums in registers, and their risks in the nearest cache. */
const VECTORS = times(8, (at) => 16 * at);

/**
 * Runs the program on a block. Its parameters are the bytes of one risk's losses, and of the sums'
 * columns. Singles are weighted and added as singles; the offset is added to their sum as a double.
 */
export function combiningRoutine(inSingles: boolean): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32"]);
  const [bytes, sumsBytes] = routine.parameters;
  const [start, column, record, term, terms, at] = times(6, () => routine.local("i32"));
  const [weight, offset] = times(2, () => routine.local("pair"));
  const sums = VECTORS.map(() => routine.local("pair"));
  const { add, multiply } = inSingles ? quad : pair;
  const advance = record.set(i32.add(record.get, i32.of(RECORD_BYTES)));
  const addTerm = [
    weight.set((inSingles ? quad.loadEach : pair.loadTwice)(0, record.get)),
    at.set(i32.add(i32.load(8, record.get), start.get)),
    sums.map((sum, v) =>
      sum.set(add(sum.get, multiply(weight.get, pair.load(VECTORS[v], at.get)))),
    ),
    advance,
  ];
  const asPairs = (sum: Code): Code[] =>
    inSingles ? [sum, pair.shuffle(sum, sum, 1, 1)].map((half) => quad.firstPair(half)) : [sum];
  const combine = [
    sums.map((sum) => sum.set(pair.zero)),
    offset.set(pair.loadTwice(0, record.get)),
    terms.set(i32.load(8, record.get)),
    advance,
    when(terms.get, loop(term, 1, terms.get, addTerm)),
    at.set(i32.add(column.get, i32.shiftLeft(start.get, i32.of(+inSingles)))),
    sums
      .flatMap((sum) => asPairs(sum.get))
      .map((values, p) => pair.store(SUMS_AT + 16 * p, at.get, pair.add(offset.get, values))),
  ];
  return routine.assemble(
    loop(
      start,
      16 * VECTORS.length,
      bytes.get,
      record.set(i32.of(PROGRAM_AT)),
      loop(column, COLUMN_BYTES, sumsBytes.get, combine),
    ),
  );
}
