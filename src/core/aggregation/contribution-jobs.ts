import { sampleDistribution } from "../distributions/empirical";
import { riskOf } from "../distributions/families";
import type { Study, Task } from "../jobs";
import { meanOfSums } from "../measures/estimate";
import { type KeptTail, TailKeeper, tailMemory } from "../measures/tail-keeper";
import { tailRisks } from "../measures/tail-risk";
import { times } from "../numerics/arrays";
import { BLOCK } from "../sampling/sampling";
import type { LevelView } from "./contributions";
import { keptColumns } from "./kept-columns";
import { riskLosses, type RiskModel, totalLoss } from "./risk-model";
import { scenarioTotals } from "./scenario-total";
import { WeightedSums } from "./weighted-sums";
import { type Estimator, type Weighting, weightingsFor } from "./weighting";

export interface LevelRequest {
  readonly levels: readonly number[];
  readonly estimator: Estimator;
}

/** The weightings for a simulation of `paths`, from the totals of this one. */
export const totalWeightings: Study<
  RiskModel,
  LevelRequest & { readonly paths: number },
  Float64Array[][],
  Weighting[]
> = {
  name: "weightings of the total loss",
  source: totalLoss,
  cost: ({ levels }) => 25 * levels.length,
  memory: () => Float64Array.BYTES_PER_ELEMENT,
  observe: (_, { paths }) => keptColumns(1, paths),
  merge(summaries, { levels, estimator, paths }, seen) {
    const totals = new Float64Array(seen);
    summaries.flat().forEach(([part], replicate) => totals.set(part, replicate * part.length));
    return weightingsFor(totals, levels, estimator, paths);
  },
};

type WeightedLevels = readonly Pick<LevelView, "level" | "weighting">[];

function lowestLevel(weighted: WeightedLevels): number {
  return Math.min(...weighted.map(({ level }) => level));
}

/** One pass over the risks' losses that keeps only sums and the tail of the total. */
export const simulatedViews: Study<
  RiskModel,
  WeightedLevels,
  { readonly tail: KeptTail; readonly sums: Float64Array[][] },
  LevelView[]
> = {
  name: "contributions to the total loss",
  source: riskLosses,
  cost: (weighted, { marginals }) =>
    weighted.length * (1 + 3 * (marginals.length + 10) * (1 - lowestLevel(weighted))),
  memory: (weighted) => tailMemory(lowestLevel(weighted)),
  observe(weighted, observation, { marginals }) {
    const keeper = new TailKeeper(lowestLevel(weighted), observation);
    const adders = weighted.map(({ weighting }) => new WeightedSums(weighting, marginals.length));
    const sums: Float64Array[][] = [];
    return {
      add(columns, count) {
        keeper.add(columns[marginals.length], count);
        for (const adder of adders) adder.add(columns, count);
      },
      endReplicate() {
        keeper.endReplicate();
        sums.push(adders.map((adder) => adder.take()));
      },
      finish: () => ({ tail: keeper.finish(), sums }),
    };
  },
  merge(summaries, weighted, paths) {
    const totals = tailRisks(
      summaries.map(({ tail }) => tail),
      paths,
      weighted.map(({ level }) => level),
    );
    return weighted.map((one, at) => {
      const replicates = summaries.flatMap(({ sums }) => sums.map((all) => all[at]));
      const means = times(replicates[0].length, (entry) =>
        meanOfSums(
          replicates.map((sums) => sums[entry]),
          paths,
        ),
      );
      return { ...one, means, paths, total: totals[at] };
    });
  },
};

/** The same for the user's own rows. With `tiesOnly`, the scenarios at VaR alone have weight. */
export const scenarioViews: Task<
  LevelRequest & { readonly scenarios: readonly Float64Array[]; readonly tiesOnly: boolean },
  LevelView[]
> = {
  name: "contributions in scenarios",
  cost: ({ scenarios, levels }) =>
    (1 + levels.length) * scenarios[0].length * (1e-4 + 3e-6 * scenarios.length),
  run({ scenarios, levels, estimator, tiesOnly }) {
    const totals = scenarioTotals(scenarios);
    const paths = totals.length;
    const distribution = sampleDistribution(totals);
    const weightings = tiesOnly ? [] : weightingsFor(totals, levels, estimator);
    return levels.map((level, at) => {
      const VaR = riskOf(distribution, { kind: "VaR", level });
      const weighting: Weighting = tiesOnly
        ? { estimator: "regression", centre: VaR, low: VaR, high: VaR }
        : weightings[at];
      const adder = new WeightedSums(weighting, scenarios.length);
      for (let start = 0; start < paths; start += BLOCK) {
        const block = [...scenarios, totals].map((column) => column.subarray(start));
        adder.add(block, Math.min(BLOCK, paths - start));
      }
      const means = [...adder.take()].map((total) => total / paths);
      const ES = riskOf(distribution, { kind: "ES", level });
      return { level, weighting, means, paths, total: { VaR, ES } };
    });
  },
};
