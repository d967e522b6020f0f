import { COLUMN_BYTES } from "../simd/scratch";
import { type Code, i32, type Local, loop, pair, Routine, when } from "../simd/wasm";
import type { Formula, Operation } from "./formula";

/** Where a compiled formula finds and leaves its data, as byte addresses. */
export const LAYOUT = {
  mostColumns: 128,
  mostConstants: 8192,
  column: (index: number): number => index * COLUMN_BYTES,
  /** The values of a tail term that passed its cut-off. */
  candidates: (tail: number): number => (128 + tail) * COLUMN_BYTES,
  /** A tail's cut-off (a double), its candidates' bytes (a word), then each lane's ties. */
  tail: (tail: number): number => 256 * COLUMN_BYTES + 32 * tail,
  /** Each lane's sum. */
  sum: (index: number): number => 257 * COLUMN_BYTES + 16 * index,
  constants: 258 * COLUMN_BYTES,
  bytes: 267 * COLUMN_BYTES,
} as const;

const ORIGIN = i32.of(0);

function operate(kind: Operation, left: Code, right: Code, one: Code): Code {
  if (kind === "below") return pair.and(pair.below(left, right), one);
  if (kind === "affordable")
    return pair.choose(pair.divide(left, right), one, pair.below(left, right));
  return pair[kind](left, right);
}

/** Both lanes are stored, but the end moves on only past a lane that was beyond the cut-off. */
function keepBeyond(tail: number, value: Code, end: Local, ties: Local, within: Local): Code {
  const cutoff = pair.loadTwice(LAYOUT.tail(tail), ORIGIN);
  const append = (lane: number): Code => {
    const skipped = i32.and(i32.shiftLeft(within.get, i32.of(3 - lane)), i32.of(8));
    return [
      pair.storeLane(LAYOUT.candidates(tail), end.get, value, lane),
      end.set(i32.subtract(i32.add(end.get, i32.of(8)), skipped)),
    ];
  };
  return [
    ties.set(pair.subtractWhole(ties.get, pair.equal(value, cutoff))),
    within.set(pair.laneBits(pair.atMost(value, cutoff))),
    when(i32.below(within.get, i32.of(3)), append(0), append(1)),
  ];
}

/** One loop over pairs of paths for the whole formula. Its parameter is 8 times the paths. */
export function formulaRoutine(formula: Formula): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32"]);
  const offset = routine.local("i32");
  const within = routine.local("i32");
  const constant = (index: number): Code => pair.loadTwice(LAYOUT.constants + 8 * index, ORIGIN);

  const values: Code[] = [];
  const steps = formula.neededSteps().map((term) => {
    const step = formula.steps[term];
    if (step.kind === "constant") {
      values[term] = term === formula.zero ? pair.zero : constant(step.index);
      return [];
    }
    const result = routine.local("pair");
    values[term] = result.get;
    return result.set(
      "left" in step
        ? operate(step.kind, values[step.left], values[step.right], constant(1))
        : pair.load(LAYOUT.column(step.index), offset.get),
    );
  });
  const sums = formula.sums.map(() => routine.local("pair"));
  const tails = formula.tails.map(() => ({
    end: routine.local("i32"),
    ties: routine.local("pair"),
  }));

  return routine.assemble(
    loop(
      offset,
      16,
      routine.parameters[0].get,
      steps,
      sums.map((sum, index) => sum.set(pair.add(sum.get, values[formula.sums[index]]))),
      tails.map(({ end, ties }, tail) =>
        keepBeyond(tail, values[formula.tails[tail]], end, ties, within),
      ),
    ),
    sums.map((sum, index) => pair.store(LAYOUT.sum(index), ORIGIN, sum.get)),
    tails.map(({ end, ties }, tail) => [
      i32.store(LAYOUT.tail(tail) + 8, ORIGIN, end.get),
      pair.store(LAYOUT.tail(tail) + 16, ORIGIN, ties.get),
    ]),
  );
}
