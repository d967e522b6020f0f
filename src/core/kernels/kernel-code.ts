import { type Code, i32, type Local, pair, type Routine } from "../simd/wasm";
import type { Kernel, Operation } from "./kernel";
import { LAYOUT } from "./kernel-memory";

export const ORIGIN = i32.of(0);

export interface KernelCode {
  /** Works out the next pair of paths. */
  readonly steps: Code;
  /** By term, after `steps`. */
  readonly values: readonly Code[];
  readonly zero: Code;
  /** A pair in memory that stays the same for the whole loop. */
  numberAt(address: number): Code;
}

function operate(kind: Operation, left: Code, right: Code, zero: Code, one: Code): Code {
  if (kind === "below") return pair.and(pair.below(left, right), one);
  // With nothing due the ratio is infinite or NaN, and `min` then gives its first operand.
  if (kind === "affordable") return pair.min(one, pair.divide(left, pair.max(zero, right)));
  return pair[kind](left, right);
}

/** A kernel's steps as the body of a loop. `cursor` is the pair's address in column 0. */
export function kernelCode(routine: Routine, kernel: Kernel, cursor: Local): KernelCode {
  const numberAt = (address: number): Code => routine.hoist(pair.load(address, ORIGIN));
  const constants: Code[] = [];
  const constant = (index: number): Code => (constants[index] ??= numberAt(LAYOUT.constant(index)));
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
    if (step.kind === "path") {
      const evenPath = routine.local("pair");
      return [
        evenPath.set(pair.add(evenPath.get, pair.add(one, one))),
        result.set(pair.subtract(evenPath.get, pair.shuffle(one, zero, 0, 2))),
      ];
    }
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
        : pair.load(LAYOUT.column(step.index), cursor.get),
    );
  });
  return { steps, values, zero, numberAt };
}
