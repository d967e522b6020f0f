import type { Observation, Observer } from "../jobs";
import { type Estimate, meanOfSums } from "../measures/estimate";
import { type KeptTail, TailKeeper } from "../measures/tail-keeper";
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

/** Compiled where it can be. */
export function evaluatorOf(kernel: Kernel): Evaluator {
  const plain = plainEvaluator(kernel);
  const inPairs = compiledEvaluator(kernel) ?? plain;
  return (columns, count, keepers, totals) =>
    (count % 2 === 0 ? inPairs : plain)(columns, count, keepers, totals);
}

export function observeKernel(
  kernel: Kernel,
  level: number,
  observation: Observation,
): Observer<KernelSummary> {
  const evaluate = evaluatorOf(kernel);
  const keepers = kernel.tails.map(() => new TailKeeper(level, observation));
  const totals = new Float64Array(kernel.sums.length);
  const sums: number[][] = [];
  return {
    add: (columns, count) => evaluate(columns, count, keepers, totals),
    endReplicate() {
      for (const keeper of keepers) keeper.endReplicate();
      sums.push([...totals]);
      totals.fill(0);
    },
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
