import { times } from "../numerics/arrays";
import { COLUMN_BYTES } from "../simd/scratch";
import { appendLanes, type Code, i32, type Local, loop, pair, Routine, when } from "../simd/wasm";
import type { Kernel, Operation } from "./kernel";

/** Enough for the largest group: a column for each entity and each contract. */
const MAX_COLUMNS = 640;
const MAX_TAILS = 128;
const MAX_SUMS = 2048;
const MAX_CONSTANTS = 8192;
const TAILS_AT = (MAX_COLUMNS + MAX_TAILS) * COLUMN_BYTES;
const SUMS_AT = TAILS_AT + 32 * MAX_TAILS;
const CONSTANTS_AT = SUMS_AT + 16 * MAX_SUMS;

/** Where a compiled kernel finds and leaves its data, as byte addresses. */
export const LAYOUT = {
  maxColumns: MAX_COLUMNS,
  maxTails: MAX_TAILS,
  maxSums: MAX_SUMS,
  maxConstants: MAX_CONSTANTS,
  column: (index: number): number => index * COLUMN_BYTES,
  /** The losses of a tail term that may matter. */
  candidates: (tail: number): number => (MAX_COLUMNS + tail) * COLUMN_BYTES,
  /** The highest position that matters (in both lanes), then its candidates' bytes (a word). */
  tail: (tail: number): number => TAILS_AT + 32 * tail,
  /** Each lane's sum. */
  sum: (index: number): number => SUMS_AT + 16 * index,
  constants: CONSTANTS_AT,
  bytes: CONSTANTS_AT + 16 * MAX_CONSTANTS,
} as const;

const ORIGIN = i32.of(0);

/** More pairs than this would not stay in registers beside the working values. */
const MAX_HOISTED = 4;
/** Tails that share one test for whether a pair of paths concerns any of them. */
const TAILS_PER_TEST = 4;

function operate(kind: Operation, left: Code, right: Code, zero: Code, one: Code): Code {
  if (kind === "below") return pair.and(pair.below(left, right), one);
  // With nothing due the ratio is infinite or NaN, and `min` then gives its first operand.
  if (kind === "affordable") return pair.min(one, pair.divide(left, pair.max(zero, right)));
  return pair[kind](left, right);
}

interface Tail {
  readonly position: Code;
  /** All ones in a lane whose loss is too small to matter. A NaN is never that. */
  readonly harmless: Code;
  /** The address after its candidates. */
  readonly end: Local;
}

function append({ position, harmless, end }: Tail, zero: Code, lanes: Local): Code {
  return [
    lanes.set(i32.xor(pair.laneBits(harmless), i32.of(3))),
    appendLanes(0, end, pair.subtract(zero, position), lanes),
  ];
}

function keepLosses(tails: readonly Tail[], zero: Code, lanes: Local): Code {
  return times(Math.ceil(tails.length / TAILS_PER_TEST), (group) => {
    const some = tails.slice(group * TAILS_PER_TEST, (group + 1) * TAILS_PER_TEST);
    const allHarmless = some.map(({ harmless }) => harmless).reduce((a, b) => pair.and(a, b));
    const appendEach = some.map((tail) => append(tail, zero, lanes));
    return when(i32.below(pair.laneBits(allHarmless), i32.of(3)), appendEach);
  });
}

/**
 * One loop over pairs of paths for the whole kernel. Its parameter is 8 times the paths. Where
 * losses that matter are dense, a test for them would be mispredicted too often to be worth having.
 */
export function kernelRoutine(kernel: Kernel, isDense: boolean): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32"]);
  const [offset, lanes] = times(2, () => routine.local("i32"));
  let hoisted = 0;
  const numberAt = (address: number): Code => {
    const value = pair.load(address, ORIGIN);
    return hoisted++ < MAX_HOISTED ? routine.hoist(value) : value;
  };
  const constants: Code[] = [];
  const constant = (index: number): Code =>
    (constants[index] ??= numberAt(LAYOUT.constants + 16 * index));
  const [zero, one] = [constant(0), constant(1)];

  const values: Code[] = [];
  const steps = kernel.neededSteps().map((term) => {
    const step = kernel.steps[term];
    if (step.kind === "constant") {
      values[term] = constant(step.index);
      return [];
    }
    const result = routine.local("pair");
    values[term] = result.get;
    if ("test" in step) {
      const test = kernel.steps[step.test];
      const holds =
        test.kind === "below"
          ? pair.below(values[test.left], values[test.right])
          : pair.below(zero, values[step.test]);
      return result.set(pair.select(values[step.left], values[step.right], holds));
    }
    return result.set(
      "left" in step
        ? operate(step.kind, values[step.left], values[step.right], zero, one)
        : pair.load(LAYOUT.column(step.index), offset.get),
    );
  });
  const sums = kernel.sums.map(() => routine.local("pair"));
  const tails = kernel.tails.map((term, tail) => ({
    position: values[term],
    harmless: pair.below(numberAt(LAYOUT.tail(tail)), values[term]),
    end: routine.local("i32"),
  }));

  return routine.assemble(
    tails.map(({ end }, tail) => end.set(i32.of(LAYOUT.candidates(tail)))),
    loop(
      offset,
      16,
      routine.parameters[0].get,
      steps,
      sums.map((sum, index) => sum.set(pair.add(sum.get, values[kernel.sums[index]]))),
      isDense ? tails.map((tail) => append(tail, zero, lanes)) : keepLosses(tails, zero, lanes),
    ),
    sums.map((sum, index) => pair.store(LAYOUT.sum(index), ORIGIN, sum.get)),
    tails.map(({ end }, tail) =>
      i32.store(
        LAYOUT.tail(tail) + 16,
        ORIGIN,
        i32.subtract(end.get, i32.of(LAYOUT.candidates(tail))),
      ),
    ),
  );
}
