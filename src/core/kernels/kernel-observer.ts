import type { Observation } from "../jobs";
import { type Estimate, meanOfSums } from "../measures/estimate";
import { type KeptTail, TailKeeper, type TailObserver } from "../measures/tail-keeper";
import { type TailRisk, tailRisk } from "../measures/tail-risk";
import { compiledEvaluator } from "./compiled-evaluator";
import type { Evaluator } from "./evaluator";
import type { Kernel } from "./kernel";
import { plainEvaluator } from "./plain-evaluator";

export interface KernelSummary {
  readonly tails: readonly KeptTail[];
  /** By replicate, then by sum. */
  readonly sums: readonly (readonly number[])[];
}

/** Compiled where it can be. `isDense` says that many of the paths will be in a tail. */
export function evaluatorOf(kernel: Kernel, isDense: boolean = false): Evaluator {
  const inPairs = compiledEvaluator(kernel, isDense);
  let plain: Evaluator | undefined;
  return (columns, count, keepers, totals) => {
    const evaluate = inPairs && count % 2 === 0 ? inPairs : (plain ??= plainEvaluator(kernel));
    evaluate(columns, count, keepers, totals);
  };
}

export function observeKernel(
  kernel: Kernel,
  level: number,
  observation: Observation,
): TailObserver<KernelSummary> {
  const evaluate = evaluatorOf(kernel, observation.isScreened);
  const keepers = kernel.tails.map((_, tail) => new TailKeeper(level, observation, tail));
  const totals = new Float64Array(kernel.sums.length);
  const sums: number[][] = [];
  return {
    add: (columns, count) => evaluate(columns, count, keepers, totals),
    endReplicate() {
      for (const keeper of keepers) keeper.endReplicate();
      sums.push([...totals]);
      totals.fill(0);
    },
    ties: () => keepers.map((keeper) => keeper.ties),
    finish: () => ({ tails: keepers.map((keeper) => keeper.finish()), sums }),
  };
}

/** VaR and ES of each of a kernel's tails, and the mean of each of its sums. */
export function mergeKernel(
  summaries: readonly KernelSummary[],
  paths: number,
  level: number,
): { risks: TailRisk[]; means: Estimate[] } {
  const sums = summaries.flatMap((summary) => summary.sums);
  const tailsOf = (index: number): KeptTail[] => summaries.map(({ tails }) => tails[index]);
  const sumsOf = (index: number): number[] => sums.map((replicate) => replicate[index]);
  return {
    risks: summaries[0].tails.map((_, index) => tailRisk(tailsOf(index), paths, level)),
    means: sums[0].map((_, index) => meanOfSums(sumsOf(index), paths)),
  };
}
