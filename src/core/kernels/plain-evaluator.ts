import { BLOCK } from "../sampling/sampling";
import type { Evaluator } from "./evaluator";
import type { Kernel, Operation } from "./kernel";

type Loop = (out: Float64Array, left: Float64Array, right: Float64Array, count: number) => void;

const LOOPS: Record<Operation, Loop> = {
  add(out, left, right, count) {
    for (let i = 0; i < count; i++) out[i] = left[i] + right[i];
  },
  subtract(out, left, right, count) {
    for (let i = 0; i < count; i++) out[i] = left[i] - right[i];
  },
  multiply(out, left, right, count) {
    for (let i = 0; i < count; i++) out[i] = left[i] * right[i];
  },
  min(out, left, right, count) {
    for (let i = 0; i < count; i++) out[i] = right[i] < left[i] ? right[i] : left[i];
  },
  max(out, left, right, count) {
    for (let i = 0; i < count; i++) out[i] = left[i] < right[i] ? right[i] : left[i];
  },
  below(out, left, right, count) {
    for (let i = 0; i < count; i++) out[i] = +(left[i] < right[i]);
  },
  affordable(out, left, right, count) {
    for (let i = 0; i < count; i++) out[i] = left[i] < right[i] ? left[i] / right[i] : 1;
  },
};

function choose(
  out: Float64Array,
  test: Float64Array,
  left: Float64Array,
  right: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) out[i] = test[i] === 0 ? right[i] : left[i];
}

/** Shared by all kernels, since a thread runs one at a time. */
const scratch: Float64Array[] = [];
const losses = new Float64Array(BLOCK);
const ZEROS = new Float64Array(BLOCK);
const PATH_NUMBERS = ZEROS.map((_, at) => at + 1);

/** Even and odd paths apart, as the two lanes of the compiled route add them. */
function laneSum(values: Float64Array, count: number): number {
  let even = 0;
  let odd = 0;
  for (let i = 0; i < count; i += 2) even += values[i];
  for (let i = 1; i < count; i += 2) odd += values[i];
  return even + odd;
}

export function plainEvaluator(kernel: Kernel): Evaluator {
  const needed = kernel.neededSteps();
  const values: Float64Array[] = [];
  return (columns, count, keepers, totals) => {
    needed.forEach((term, slot) => {
      const step = kernel.steps[term];
      if (step.kind === "column" || step.kind === "path") {
        values[term] = step.kind === "path" ? PATH_NUMBERS : columns[step.index];
        return;
      }
      const out = (values[term] = scratch[slot] ??= new Float64Array(BLOCK));
      if ("test" in step)
        choose(out, values[step.test], values[step.left], values[step.right], count);
      else if ("left" in step) LOOPS[step.kind](out, values[step.left], values[step.right], count);
      else out.fill(kernel.constants[step.index], 0, count);
    });
    kernel.tails.forEach((term, index) => {
      LOOPS.subtract(losses, ZEROS, values[term], count);
      keepers[index].add(losses, count);
    });
    kernel.sums.forEach((term, index) => (totals[index] += laneSum(values[term], count)));
  };
}
