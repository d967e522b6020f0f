import type { Observation, Observer } from "../jobs";
import { type Estimate, meanOfSums } from "../measures/estimate";
import { type KeptTail, TailKeeper } from "../measures/tail-keeper";
import { type TailRisk, tailRisk } from "../measures/tail-risk";
import { compiledEvaluator } from "./compiled-evaluator";
import type { Formula } from "./formula";
import { plainEvaluator } from "./plain-evaluator";

export interface FormulaSummary {
  readonly tails: readonly KeptTail[];
  /** By replicate, then by sum. */
  readonly sums: readonly (readonly number[])[];
}

export function observeFormula(
  formula: Formula,
  level: number,
  observation: Observation,
): Observer<FormulaSummary> {
  const plain = plainEvaluator(formula);
  const inPairs = compiledEvaluator(formula) ?? plain;
  const keepers = formula.tails.map(() => new TailKeeper(level, observation));
  const totals = new Float64Array(formula.sums.length);
  const sums: number[][] = [];
  return {
    add: (columns, count) => (count % 2 === 0 ? inPairs : plain)(columns, count, keepers, totals),
    endReplicate() {
      for (const keeper of keepers) keeper.endReplicate();
      sums.push([...totals]);
      totals.fill(0);
    },
    finish: () => ({ tails: keepers.map((keeper) => keeper.finish()), sums }),
  };
}

/** VaR and ES of each of a formula's tails, and the mean of each of its sums. */
export function mergeFormula(
  summaries: readonly FormulaSummary[],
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
