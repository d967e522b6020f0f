import { sum, times } from "../numerics/arrays";
import { borrowedDoubles } from "../numerics/select";
import { appendLanes, type Code, i32, type Local, loop, pair, Routine, tally } from "../simd/wasm";
import { type Compiled, lazyWorkspace, type Workspace } from "../simd/workspace";
import type { Band } from "./band-keeper";

export interface Beyond {
  readonly above: number;
  readonly equal: number;
  /** The sum of the amounts by which losses exceed the bound. */
  readonly excess: number;
}

/** Passes over the kept losses of each replicate. What it returns is good until the next pass. */
export interface LossScan {
  /**
   * The losses above a band's floor and up to its ceiling, and how many are higher still. It looks
   * at all the losses, or only `among` those that it gathered last.
   */
  gather(band: Band, among?: Float64Array): [within: Float64Array, higher: number];
  beyond(bound: number): Beyond[];
}

/**
 * Adding and then subtracting this rounds twice each excess to a grid on which every partial sum is
 * exact. The total then does not depend on the order, and is about as accurate as a plain sum.
 */
function shiftFor(count: number, largestExcess: number): number {
  return 2 ** Math.min(1023, Math.ceil(Math.log2(4 * count * largestExcess)));
}

function plainBeyond(losses: Float64Array, bound: number): Beyond {
  let above = 0;
  let equal = 0;
  let largest = bound;
  for (let i = 0; i < losses.length; i++) {
    const loss = losses[i];
    above += +(loss > bound);
    if (loss === bound) equal++;
    if (loss > largest) largest = loss;
  }
  const shift = shiftFor(above, largest - bound);
  let doubled = 0;
  for (let i = 0; i < losses.length; i++) {
    const gap = losses[i] - bound;
    doubled += gap + Math.abs(gap) + shift - shift;
  }
  return { above, equal, excess: doubled / 2 };
}

export function plainScan(replicates: readonly Float64Array[]): LossScan {
  return {
    gather([floor, ceiling], among) {
      const within = among ?? borrowedDoubles(sum(replicates.map(({ length }) => length)) + 1);
      let count = 0;
      let higher = 0;
      for (const losses of among ? [among] : replicates) {
        for (let i = 0; i < losses.length; i++) {
          const loss = losses[i];
          const isHigher = +(loss > ceiling);
          within[count] = loss;
          count += +(loss > floor) - isHigher;
          higher += isHigher;
        }
      }
      return [within.subarray(0, count), higher];
    },
    beyond: (bound) => replicates.map((losses) => plainBeyond(losses, bound)),
  };
}

/** Below the first, copying costs more than SIMD saves. */
const [FEWEST, MOST] = [1024, 2 ** 17];
/** Byte addresses. The routines leave up to three pairs of results at 0. */
const LOSSES_AT = 64;
const WITHIN_AT = LOSSES_AT + 8 * MOST;
/** Each pass of a loop takes two pairs. */
const STRIDE = 4;

/** A routine over `bytes` of losses from `start`, given two numbers. It stores the pairs listed. */
function scanRoutine(
  write: (
    routine: Routine,
    loss: Code,
    a: Code,
    b: Code,
  ) => { each: Code; results: Local[]; end?: Code },
): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "f64", "f64"], ["i32"]);
  const [start, bytes, ...numbers] = routine.parameters;
  const [offset, loss] = [routine.local("i32"), routine.local("pair")];
  const [a, b] = numbers.map((number) => routine.hoist(pair.twice(number.get)));
  const { each, results, end = i32.of(0) } = write(routine, loss.get, a, b);
  const onePair = (at: number): Code => [
    loss.set(pair.load(at, i32.add(start.get, offset.get))),
    each,
  ];
  return routine.assemble(
    loop(offset, 8 * STRIDE, bytes.get, onePair(0), onePair(16)),
    results.map((result, at) => pair.store(16 * at, i32.of(0), result.get)),
    end,
  );
}

const ROUTINES = {
  gather: () =>
    scanRoutine((routine, loss, floor, ceiling) => {
      const [end, lanes] = times(2, () => routine.local("i32"));
      const [higher, isHigher] = times(2, () => routine.local("pair"));
      const each = [
        isHigher.set(pair.below(ceiling, loss)),
        tally(higher, isHigher.get),
        lanes.set(pair.laneBits(pair.andNot(pair.below(floor, loss), isHigher.get))),
        appendLanes(end, lanes, [WITHIN_AT, loss]),
      ];
      return { each, results: [higher], end: end.get };
    }),
  count: () =>
    scanRoutine((routine, loss, bound) => {
      const [above, equal, largest] = times(3, () => routine.local("pair"));
      const each = [
        tally(above, pair.below(bound, loss)),
        tally(equal, pair.equal(bound, loss)),
        largest.set(pair.max(largest.get, pair.subtract(loss, bound))),
      ];
      return { each, results: [above, equal, largest] };
    }),
  sum: () =>
    scanRoutine((routine, loss, bound, shift) => {
      const [doubled, excess] = times(2, () => routine.local("pair"));
      const each = [
        excess.set(pair.max(pair.subtract(loss, bound), routine.hoist(pair.zero))),
        doubled.set(
          pair.add(
            doubled.get,
            pair.subtract(pair.add(pair.add(excess.get, excess.get), shift), shift),
          ),
        ),
      ];
      return { each, results: [doubled] };
    }),
};

const threadWorkspace = lazyWorkspace(2 * WITHIN_AT);
const compiled: Partial<Record<keyof typeof ROUTINES, Compiled>> = {};

function compiledScan(replicates: readonly Float64Array[], workspace: Workspace): LossScan {
  const { doubles, words } = workspace;
  const routine = (name: keyof typeof ROUTINES): Compiled =>
    (compiled[name] ??= workspace.compile(ROUTINES[name]()));
  const counted = (result: number): number => words[4 * result] + words[4 * result + 2];
  /** Fills up the last stride of so many losses, and gives the address after it. */
  const padded = (address: number, count: number): number => {
    const end = address + 8 * STRIDE * Math.max(1, Math.ceil(count / STRIDE));
    for (let at = (address >> 3) + count; at < end >> 3; at++) doubles[at] = -Infinity;
    return end;
  };
  const starts = [LOSSES_AT];
  for (const losses of replicates) {
    const start = starts[starts.length - 1];
    doubles.set(losses, start >> 3);
    starts.push(padded(start, losses.length));
  }
  return {
    gather([floor, ceiling], among) {
      const [start, end] = among
        ? [WITHIN_AT, padded(WITHIN_AT, among.length)]
        : [LOSSES_AT, starts.at(-1)!];
      const bytes = routine("gather")(start, end - start, floor, ceiling);
      return [workspace.view(WITHIN_AT, bytes / 8), counted(0)];
    },
    beyond: (bound) =>
      replicates.map((_, r) => {
        const bytes = starts[r + 1] - starts[r];
        routine("count")(starts[r], bytes, bound, 0);
        const [above, equal] = [counted(0), counted(1)];
        routine("sum")(starts[r], bytes, bound, shiftFor(above, Math.max(doubles[4], doubles[5])));
        return { above, equal, excess: (doubles[0] + doubles[1]) / 2 };
      }),
  };
}

/** In SIMD where it can be, with the same results. It serves until the next scan is made. */
export function lossScan(replicates: readonly Float64Array[]): LossScan {
  const count = sum(replicates.map(({ length }) => length));
  const fits = count >= FEWEST && count + STRIDE * replicates.length <= MOST;
  const workspace = fits ? threadWorkspace() : null;
  return workspace ? compiledScan(replicates, workspace) : plainScan(replicates);
}
