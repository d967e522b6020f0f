import { WeightedSums } from "../aggregation/weighted-sums";
import { weightFunction, type Weighting, weightingsFor } from "../aggregation/weighting";
import type { Study } from "../jobs";
import type { Evaluator } from "../kernels/evaluator";
import { Kernel } from "../kernels/kernel";
import { evaluatorOf } from "../kernels/kernel-observer";
import { type Estimate, meanOfSums } from "../measures/estimate";
import { sum, times } from "../numerics/arrays";
import { BLOCK } from "../sampling/sampling";
import type { Books } from "./books";
import { picked, pickingTail } from "../kernels/path-picker";
import { Projection, projectionCost } from "./projection";
import type { GroupRisks } from "./group-risks";
import { groupRisks } from "./risk-source";
import { netLosses } from "./year-kernel";

/* Euler's rule over the entities, with the estimators that serve it over risks. */

type LossBooks = Omit<Books, "treaties">;

/** Shared by all questions, since a thread runs one at a time. */
const scratch: Float64Array[] = [];
const NO_SUMS = new Float64Array(0);
const FIRST_PATHS = new Int32Array(BLOCK).map((_, path) => path);

/** On the first `count` of these paths: each entity's gross loss less what is absorbed, and their total. */
function lossesOn(
  { entities }: LossBooks,
  gross: readonly Float64Array[],
  paths: Int32Array,
  count: number,
): Float64Array[] {
  while (scratch.length <= entities.length) scratch.push(new Float64Array(BLOCK));
  const total = scratch[entities.length].fill(0, 0, count);
  entities.forEach(({ meanLoss, absorption, absorptionLimit }, i) => {
    const [from, net] = [gross[i], scratch[i]];
    for (let at = 0; at < count; at++) {
      const loss = from[paths[at]];
      net[at] =
        absorption === 0
          ? loss
          : loss - Math.min(absorption * Math.max(loss - meanLoss, 0), absorptionLimit);
      total[at] += net[at];
    }
  });
  return scratch.slice(0, entities.length + 1);
}

/** Picks the paths whose total loss may reach `low`. */
function pickerFrom(low: number, books: LossBooks): Evaluator {
  const kernel = new Kernel();
  const { own } = netLosses(kernel, { ...books, treaties: [] });
  const means = books.entities.map(({ meanLoss }) => meanLoss);
  // The kernel adds the same terms up in another way.
  const rounding = 1e-9 * (1 + Math.abs(low) + sum(means.map(Math.abs)));
  const reaches = kernel.below(kernel.constant(low - sum(means) - rounding), kernel.add(...own));
  kernel.tails.push(pickingTail(kernel, reaches));
  return evaluatorOf(kernel);
}

export interface WeightingQuestion {
  readonly books: LossBooks;
  readonly level: number;
  /** `ties`: the paths at VaR alone have weight. */
  readonly estimator: "regression" | "kernel" | "ties";
  /** How many of each replicate's first paths to look at. */
  readonly pilot: number;
}

export const groupWeighting: Study<GroupRisks, WeightingQuestion, Float64Array[], Weighting> = {
  name: "weighting of a group's total loss",
  source: groupRisks,
  cost: ({ books }) => 5 + books.entities.length,
  memory: () => 1,
  observe({ books, pilot }, _, model) {
    const projection = Projection.of(books.combinations, model);
    const totals: Float64Array[] = [];
    let seen = 0;
    return {
      add(block, count) {
        const wanted = Math.min(count, pilot - seen);
        seen += count;
        if (wanted <= 0) return;
        const losses = lossesOn(books, projection.apply(block, count, model), FIRST_PATHS, wanted);
        totals.push(losses.at(-1)!.slice(0, wanted));
      },
      endReplicate: () => void (seen = 0),
      finish: () => totals,
    };
  },
  merge(summaries, { level, estimator }, paths) {
    const parts = summaries.flat();
    const totals = new Float64Array(sum(parts.map(({ length }) => length)));
    parts.reduce((start, part) => (totals.set(part, start), start + part.length), 0);
    const method = estimator === "kernel" ? "kernel" : "regression";
    const [weighting] = weightingsFor(totals, [level], method, paths);
    const { centre } = weighting;
    return estimator === "ties"
      ? { estimator: "regression", centre, low: centre, high: centre }
      : weighting;
  },
};

/** The means that `LevelView` needs. */
export const entityContributions: Study<
  GroupRisks,
  { readonly books: LossBooks; readonly weighting: Weighting },
  Float64Array[],
  Estimate[]
> = {
  name: "contributions to a group's total loss",
  source: groupRisks,
  cost: ({ books }) => projectionCost(books.combinations) + books.entities.length,
  memory: () => 0,
  observe({ books, weighting }, _, model) {
    const projection = Projection.of(books.combinations, model);
    const pick = pickerFrom(weightFunction(weighting).low, books);
    const adder = new WeightedSums(weighting, books.entities.length);
    const sums: Float64Array[] = [];
    return {
      add(block, count) {
        const gross = projection.apply(block, count, model);
        pick(gross, count, [picked], NO_SUMS);
        adder.add(lossesOn(books, gross, picked.paths, picked.count), picked.count);
      },
      endReplicate: () => void sums.push(adder.take()),
      finish: () => sums,
    };
  },
  merge(summaries, _, paths) {
    const replicates = summaries.flat();
    return times(replicates[0].length, (entry) =>
      meanOfSums(
        replicates.map((sums) => sums[entry]),
        paths,
      ),
    );
  },
};
