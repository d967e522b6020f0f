import type { ScenarioSource, Study } from "../jobs";
import { type KeptTail, TailKeeper, tailMemory } from "./tail-keeper";
import { type TailRisk, tailRisks } from "./tail-risk";

/** Asks for VaR and ES of each of a source's columns of losses, at each of some levels. */
type TailStudy<Model> = Study<Model, readonly number[], KeptTail[], TailRisk[][]>;

/** The result is indexed by column, then by level. */
export function tailStudy<Model>(source: ScenarioSource<Model>): TailStudy<Model> {
  return {
    name: `tails of ${source.name}`,
    source,
    cost: (levels, model) =>
      source.width(model) * (1 + 20 * levels.length * (1 - Math.min(...levels))),
    memory: (levels, model) => source.width(model) * tailMemory(Math.min(...levels)),
    observe(levels, observation, model) {
      const keepers = Array.from(
        { length: source.width(model) },
        () => new TailKeeper(Math.min(...levels), observation),
      );
      return {
        add: (columns, count) => keepers.forEach((keeper, j) => keeper.add(columns[j], count)),
        endReplicate: () => keepers.forEach((keeper) => keeper.endReplicate()),
        finish: () => keepers.map((keeper) => keeper.finish()),
      };
    },
    merge: (summaries, levels, paths) =>
      summaries[0].map((_, column) => {
        const tails = summaries.map((summary) => summary[column]);
        return tailRisks(tails, paths, levels);
      }),
  };
}
