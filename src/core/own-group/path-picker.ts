import type { Kernel, Term } from "../kernels/kernel";
import { BLOCK } from "../sampling/sampling";

/** A tail for a kernel that hands a `PathPicker` the paths on which `flag` is 1. */
export function pickingTail(kernel: Kernel, flag: Term, pathNumber: Term): Term {
  return kernel.subtract(kernel.zero, kernel.multiply(flag, pathNumber));
}

/** Takes the place of that tail's keeper. */
class PathPicker {
  readonly smallestWanted = 1;
  /** Their places in the block, from 0. */
  readonly paths = new Int32Array(BLOCK);
  count = 0;

  add(numbers: Float64Array, count: number): void {
    this.count = 0;
    for (let i = 0; i < count; i++) if (numbers[i] >= 1) this.paths[this.count++] = numbers[i] - 1;
  }
}

/** Shared by all questions, since a thread runs one at a time. */
export const picked = new PathPicker();
