import { WeightedSums } from "../aggregation/weighted-sums";
import { type Weighting, weightingsFor } from "../aggregation/weighting";
import type { Study } from "../jobs";
import { type Estimate, meanOfSums } from "../measures/estimate";
import { sum, times } from "../numerics/arrays";
import { addScaled } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";
import type { Books } from "./books";
import { Projection, projectionCost } from "./projection";
import { type GroupRisks, groupRisks } from "./risk-source";

/* Euler's rule over the entities, with the estimators that serve it over risks. */

type LossBooks = Omit<Books, "treaties">;

/** Shared by all questions, since a thread runs one at a time. */
const scratch: Float64Array[] = [];

/** Gives each entity's gross loss less what is absorbed, and then their total. */
function lossColumns(
  { combinations, entities }: LossBooks,
  model: GroupRisks,
): (block: readonly Float64Array[], count: number) => Float64Array[] {
  const projection = Projection.of(combinations, model);
  while (scratch.length <= entities.length) scratch.push(new Float64Array(BLOCK));
  return (block, count) => {
    const gross = projection.apply(block, count, model);
    const total = scratch[entities.length].fill(0);
    const losses = entities.map(({ meanLoss, absorption, absorptionLimit }, i) => {
      if (absorption === 0) return gross[i];
      const [from, net] = [gross[i], scratch[i]];
      for (let path = 0; path < count; path++) {
        const gap = from[path] - meanLoss;
        // This is max(gap, 0) with no branch, which half the paths would take.
        const absorbed = absorption * 0.5 * (gap + Math.abs(gap));
        net[path] = from[path] - (absorbed < absorptionLimit ? absorbed : absorptionLimit);
      }
      return net;
    });
    for (const loss of losses) addScaled(total, 1, loss, count);
    return [...losses, total];
  };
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
    const lossesIn = lossColumns(books, model);
    const totals: Float64Array[] = [];
    let seen = 0;
    return {
      add(block, count) {
        const wanted = Math.min(count, pilot - seen);
        if (wanted > 0) totals.push(lossesIn(block, count).at(-1)!.slice(0, wanted));
        seen += count;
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
    const lossesIn = lossColumns(books, model);
    const adder = new WeightedSums(weighting, books.entities.length);
    const sums: Float64Array[] = [];
    return {
      add: (block, count) => adder.add(lossesIn(block, count), count),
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
