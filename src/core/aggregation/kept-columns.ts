import type { Observer, Study } from "../jobs";
import { times } from "../numerics/arrays";
import { REPLICATES } from "../sampling/sampling";
import { riskLosses, type RiskModel } from "./risk-model";

/** Keeps the first `width` columns whole. The summary is indexed by replicate, then by column. */
export function keptColumns(width: number, paths: number): Observer<Float64Array[][]> {
  const replicates: Float64Array[][] = [];
  let filled = 0;
  return {
    add(columns, count) {
      if (filled === 0) replicates.push(times(width, () => new Float64Array(paths / REPLICATES)));
      replicates.at(-1)!.forEach((kept, j) => kept.set(columns[j].subarray(0, count), filled));
      filled += count;
    },
    endReplicate: () => void (filled = 0),
    finish: () => replicates,
  };
}

/** A column for each risk. The replicates take turns, so more paths only add rows at the end. */
export const simulatedScenarios: Study<RiskModel, null, Float64Array[][], Float64Array[]> = {
  name: "scenarios of the risks",
  source: riskLosses,
  cost: (_, { marginals }) => 10 * marginals.length,
  memory: (_, { marginals }) => marginals.length * Float64Array.BYTES_PER_ELEMENT,
  observe: (_, { paths }, { marginals }) => keptColumns(marginals.length, paths),
  merge(summaries, _, paths, { marginals }) {
    const replicates = summaries.flat();
    return marginals.map((_marginal, risk) =>
      new Float64Array(paths).map(
        (_zero, row) => replicates[row % REPLICATES][risk][Math.floor(row / REPLICATES)],
      ),
    );
  },
};
