import type { ScenarioSource, Study } from "../jobs";
import { sum, times } from "../numerics/arrays";
import { type Estimate, meanOfSums } from "./estimate";

/** Asks for the mean of each of a source's columns. A summary holds each replicate's sums. */
export function meanStudy<Model>(
  source: ScenarioSource<Model>,
): Study<Model, null, number[][], Estimate[]> {
  return {
    name: `means of ${source.name}`,
    source,
    cost: (_, model) => source.width(model),
    memory: () => 0,
    observe(_, __, model) {
      const replicates: number[][] = [];
      const sums = times(source.width(model), () => 0);
      return {
        add: (columns, count) =>
          columns.forEach((column, j) => (sums[j] += sum(column.subarray(0, count)))),
        endReplicate() {
          replicates.push([...sums]);
          sums.fill(0);
        },
        finish: () => replicates,
      };
    },
    merge(summaries, _, paths, model) {
      const replicates = summaries.flat();
      return times(source.width(model), (j) =>
        meanOfSums(
          replicates.map((sums) => sums[j]),
          paths,
        ),
      );
    },
  };
}
