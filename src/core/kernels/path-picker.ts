import { BLOCK } from "../sampling/sampling";
import type { Kernel, Term } from "./kernel";

/** A tail for a kernel that hands a `PathPicker` the paths on which `flag` is 1. */
export function pickingTail(kernel: Kernel, flag: Term): Term {
  return kernel.subtract(kernel.zero, kernel.multiply(flag, kernel.pathNumber()));
}

/** Takes the place of that tail's keeper. */
class PathPicker {
  readonly cutoff = 0.5;
  /** Their places in the block, from 0. */
  readonly paths = new Int32Array(BLOCK);
  count = 0;

  add(numbers: Float64Array, count: number): void {
    const { paths } = this;
    let found = 0;
    for (let i = 0; i < count; i++) if (numbers[i] >= 1) paths[found++] = numbers[i] - 1;
    this.count = found;
  }

  addSifted(numbers: Float64Array, count: number): void {
    this.add(numbers, count);
  }
}

/** Shared by all questions, since a thread runs one at a time. */
export const picked = new PathPicker();
