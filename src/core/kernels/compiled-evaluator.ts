import { LRUCache } from "lru-cache";
import { BLOCK } from "../sampling/sampling";
import { type Compiled, lazyWorkspace, type Workspace } from "../simd/workspace";
import type { Evaluator } from "./evaluator";
import type { Kernel } from "./kernel";
import { kernelRoutine, LAYOUT } from "./kernel-routine";
import { PATH_NUMBERS } from "./path-picker";

const MAX_STEPS = 20_000;

const threadWorkspace = lazyWorkspace(LAYOUT.bytes);
const compilations = new LRUCache<string, Compilation>({ max: 64 });

/** The block that each column of the workspace holds, so that a grid's points copy it only once. */
const staged: object[] = [];

function stage({ doubles }: Workspace, columns: readonly Float64Array[], index: number): void {
  const block = columns[index] === PATH_NUMBERS ? PATH_NUMBERS : columns;
  if (staged[index] === block) return;
  staged[index] = block;
  doubles.set(columns[index], LAYOUT.column(index) / 8);
}

interface Compilation {
  readonly run: Compiled;
  readonly inputs: readonly number[];
}

function compilationOf(kernel: Kernel, isDense: boolean): Compilation | undefined {
  const key = `${isDense} ${kernel.shape()}`;
  const known = compilations.get(key);
  if (known) return known;
  const inputs = kernel.inputColumns();
  const fits =
    kernel.steps.length <= MAX_STEPS &&
    kernel.constants.length <= LAYOUT.maxConstants &&
    kernel.tails.length <= LAYOUT.maxTails &&
    kernel.sums.length <= LAYOUT.maxSums &&
    inputs.every((index) => index < LAYOUT.maxColumns);
  const run = fits ? threadWorkspace()?.compile(kernelRoutine(kernel, isDense)) : undefined;
  if (run) compilations.set(key, { run, inputs });
  return compilations.get(key);
}

/** For blocks of an even count. Undefined where WebAssembly SIMD is missing or the kernel is vast. */
export function compiledEvaluator(kernel: Kernel, isDense: boolean = false): Evaluator | undefined {
  const compilation = compilationOf(kernel, isDense);
  if (!compilation) return undefined;
  const { run, inputs } = compilation;
  const { constants, tails } = kernel;
  const workspace = threadWorkspace()!;
  const { doubles, words } = workspace;
  const candidates = tails.map((_, tail) => workspace.view(LAYOUT.candidates(tail), BLOCK));

  return (columns, count, keepers, totals) => {
    for (const index of inputs) stage(workspace, columns, index);
    for (let index = 0, at = LAYOUT.constants >> 3; index < constants.length; index++, at += 2) {
      doubles[at] = doubles[at + 1] = constants[index];
    }
    for (let tail = 0; tail < keepers.length; tail++) {
      const at = LAYOUT.tail(tail) >> 3;
      doubles[at] = doubles[at + 1] = -keepers[tail].smallestWanted;
    }
    run(8 * count);
    for (let tail = 0; tail < keepers.length; tail++) {
      keepers[tail].add(candidates[tail], words[(LAYOUT.tail(tail) >> 2) + 4] >> 3, count, true);
    }
    for (let index = 0; index < totals.length; index++) {
      const lane = LAYOUT.sum(index) >> 3;
      totals[index] += doubles[lane] + doubles[lane + 1];
    }
  };
}
