import { BLOCK } from "../sampling/sampling";
import type { Kernel, Term } from "./kernel";

export const PATH_NUMBERS = new Float64Array(BLOCK).map((_, path) => path + 1);

/** The columns, with the paths' numbers as the one at `index`. */
export function numbered(columns: readonly Float64Array[], index: number): Float64Array[] {
  const all = columns.slice();
  all[index] = PATH_NUMBERS;
  return all;
}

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
    const { paths } = this;
    let found = 0;
    for (let i = 0; i < count; i++) if (numbers[i] >= 1) paths[found++] = numbers[i] - 1;
    this.count = found;
  }

  /** Adds the first path that was not picked. */
  addAnother(): void {
    let path = 0;
    while (path < this.count && this.paths[path] === path) path++;
    this.paths[this.count++] = path;
  }
}

/** Shared by all questions, since a thread runs one at a time. */
export const picked = new PathPicker();
