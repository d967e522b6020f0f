import { times } from "../numerics/arrays";
import {
  appendLanes,
  type Code,
  i32,
  type Local,
  loopOn,
  pair,
  Routine,
  tally,
  when,
} from "../simd/wasm";
import type { Kernel } from "./kernel";
import { kernelCode, ORIGIN } from "./kernel-code";
import { LAYOUT } from "./kernel-memory";

/** Tails that share one test for whether a pair of paths concerns any of them. */
const TAILS_PER_TEST = 4;

interface Tail {
  readonly position: Code;
  readonly threshold: Code;
  /** The address after its candidates. */
  readonly end: Local;
  readonly ties: Local;
}

/** All ones in a lane whose loss is not beyond the cut-off. A NaN is never that. */
function harmless({ threshold, position }: Tail): Code {
  return pair.atMost(threshold, position);
}

function append(tail: Tail, zero: Code, lanes: Local): Code {
  return [
    lanes.set(i32.xor(pair.laneBits(harmless(tail)), i32.of(3))),
    appendLanes(tail.end, lanes, [0, pair.subtract(zero, tail.position)]),
  ];
}

function keepLosses(tails: readonly Tail[], zero: Code, lanes: Local): Code {
  return times(Math.ceil(tails.length / TAILS_PER_TEST), (group) => {
    const some = tails.slice(group * TAILS_PER_TEST, (group + 1) * TAILS_PER_TEST);
    const allHarmless = some.map(harmless).reduce((a, b) => pair.and(a, b));
    const appendEach = some.map((tail) => append(tail, zero, lanes));
    return when(i32.below(pair.laneBits(allHarmless), i32.of(3)), appendEach);
  });
}

/**
 * One loop over pairs of paths for the whole kernel, from one address in column 0 to another. On
 * screened paths, losses that matter are too dense for a test to be predicted.
 */
export function kernelRoutine(kernel: Kernel, isScreened: boolean): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32"]);
  const [cursor, end] = routine.parameters;
  const lanes = routine.local("i32");
  const { steps, values, zero, numberAt } = kernelCode(routine, kernel, cursor);
  const sums = kernel.sums.map(() => routine.local("pair"));
  const tails = kernel.tails.map((term, tail) => ({
    position: values[term],
    threshold: numberAt(LAYOUT.threshold(tail)),
    end: routine.local("i32"),
    ties: routine.local("pair"),
  }));

  return routine.assemble(
    tails.map((tail, at) => tail.end.set(i32.of(LAYOUT.candidates(at)))),
    loopOn(
      cursor,
      16,
      end.get,
      steps,
      sums.map((sum, index) => sum.set(pair.add(sum.get, values[kernel.sums[index]]))),
      tails.map(({ ties, threshold, position }) => tally(ties, pair.equal(threshold, position))),
      isScreened ? tails.map((tail) => append(tail, zero, lanes)) : keepLosses(tails, zero, lanes),
    ),
    sums.map((sum, index) => pair.store(LAYOUT.sum(index), ORIGIN, sum.get)),
    tails.map((tail, at) => {
      const bytes = i32.subtract(tail.end.get, i32.of(LAYOUT.candidates(at)));
      return [
        i32.store(LAYOUT.candidateBytes(at), ORIGIN, bytes),
        pair.store(LAYOUT.ties(at), ORIGIN, tail.ties.get),
      ];
    }),
  );
}
