import { LRUCache } from "lru-cache";
import { BLOCK } from "../sampling/sampling";
import { type Compiled, lazyWorkspace, type Workspace } from "../simd/workspace";
import type { Evaluator } from "./evaluator";
import type { Kernel } from "./kernel";
import { kernelRoutine, LAYOUT } from "./kernel-routine";

const MAX_STEPS = 20_000;

const threadWorkspace = lazyWorkspace(LAYOUT.bytes);
const routines = new LRUCache<string, Compiled>({ max: 64 });

/** The block that each column of the workspace holds, so that a grid's points copy it only once. */
const staged: (readonly Float64Array[])[] = [];

function stage({ doubles }: Workspace, columns: readonly Float64Array[], index: number): void {
  if (staged[index] === columns) return;
  staged[index] = columns;
  doubles.set(columns[index], LAYOUT.column(index) / 8);
}

/** For blocks of an even count. Undefined where WebAssembly SIMD is missing or the kernel is vast. */
export function compiledEvaluator(kernel: Kernel): Evaluator | undefined {
  const { steps, constants, tails, sums } = kernel;
  const inputs = kernel
    .neededSteps()
    .map((term) => steps[term])
    .flatMap((step) => (step.kind === "column" ? [step.index] : []));
  const fits =
    steps.length <= MAX_STEPS &&
    constants.length <= LAYOUT.maxConstants &&
    tails.length <= LAYOUT.maxTails &&
    sums.length <= LAYOUT.maxSums &&
    inputs.every((index) => index < LAYOUT.maxColumns);
  const workspace = fits ? threadWorkspace() : null;
  if (!workspace) return undefined;

  const shape = JSON.stringify([steps, tails, sums]);
  const run = routines.get(shape) ?? workspace.compile(kernelRoutine(kernel));
  routines.set(shape, run);
  const { doubles, words } = workspace;
  const constantValues = Float64Array.from(constants);
  const candidates = tails.map((_, tail) => workspace.view(LAYOUT.candidates(tail), BLOCK));

  return (columns, count, keepers, totals) => {
    for (const index of inputs) stage(workspace, columns, index);
    for (let index = 0; index < constantValues.length; index++) {
      doubles[(LAYOUT.constants >> 3) + index] = constantValues[index];
    }
    for (let tail = 0; tail < keepers.length; tail++) {
      doubles[LAYOUT.tail(tail) >> 3] = -keepers[tail].smallestWanted;
    }
    run(8 * count);
    for (let tail = 0; tail < keepers.length; tail++) {
      keepers[tail].add(candidates[tail], words[(LAYOUT.tail(tail) >> 2) + 2] >> 3, count);
    }
    for (let index = 0; index < totals.length; index++) {
      const lane = LAYOUT.sum(index) >> 3;
      totals[index] += doubles[lane] + doubles[lane + 1];
    }
  };
}
