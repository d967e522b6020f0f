import { BLOCK } from "../sampling/sampling";
import type { Evaluator } from "./evaluator";
import type { Kernel } from "./kernel";
import {
  compilationOf,
  kernelWorkspace,
  LAYOUT,
  placeBlock,
  placeConstants,
} from "./kernel-memory";
import { kernelRoutine } from "./kernel-routine";

const candidates: Float64Array[] = [];

/** For blocks of an even count. Undefined where WebAssembly SIMD is missing or the kernel is vast. */
export function compiledEvaluator(
  kernel: Kernel,
  isScreened: boolean = false,
): Evaluator | undefined {
  const name = isScreened ? "screened" : "whole";
  const compilation = compilationOf(kernel, name, () => kernelRoutine(kernel, isScreened));
  if (!compilation) return undefined;
  const { run, inputs } = compilation;
  const { constants, tails } = kernel;
  const workspace = kernelWorkspace()!;
  const { doubles, words } = workspace;
  while (candidates.length < tails.length) {
    candidates.push(workspace.view(LAYOUT.candidates(candidates.length), BLOCK));
  }

  return (columns, count, keepers, totals) => {
    const start = placeBlock(workspace, columns, inputs);
    placeConstants(workspace, constants);
    for (let tail = 0; tail < keepers.length; tail++) {
      const at = LAYOUT.threshold(tail) >> 3;
      doubles[at] = doubles[at + 1] = -keepers[tail].cutoff;
    }
    run(start, start + 8 * count);
    for (let tail = 0; tail < keepers.length; tail++) {
      const beyond = words[LAYOUT.candidateBytes(tail) >> 2] >> 3;
      const lane = LAYOUT.ties(tail) >> 2;
      keepers[tail].addSifted(candidates[tail], beyond, words[lane] + words[lane + 2], count);
    }
    for (let index = 0; index < totals.length; index++) {
      const lane = LAYOUT.sum(index) >> 3;
      totals[index] += doubles[lane] + doubles[lane + 1];
    }
  };
}
