import type { Study } from "../jobs";
import type { Measure } from "../measures/measure";
import { tailMemory } from "../measures/tail-keeper";
import { type TailRisk, tailRisk } from "../measures/tail-risk";
import { times } from "../numerics/arrays";
import { pruning } from "../pruning/pruning";
import { BLOCK, REPLICATES } from "../sampling/sampling";
import type { Terms } from "./books";
import { projectionCost } from "./projection";
import type { GroupRisks } from "./group-risks";
import { groupRisks } from "./risk-source";
import {
  prunableSettlement,
  Settlement,
  type SettlementQuestion,
  type SettlementSummary,
} from "./settlement";
import { combineTallies, type Tally } from "./tally";

export interface SettlementFigures {
  /** Of each entity's final position, with its sign turned. */
  readonly risks: readonly TailRisk[];
  readonly tallies: readonly Tally[];
}

/** Rough nanoseconds per path, if few need clearing. */
export function settlementCost({
  books,
  waterfall,
  level,
}: Pick<SettlementQuestion, "books" | "waterfall" | "level">): number {
  const contracts = books.treaties.length + waterfall.supports.length;
  return (
    projectionCost(books.combinations) +
    2 * contracts +
    books.entities.length * (2 + 20 * (1 - level))
  );
}

function figuresOf(
  summaries: readonly SettlementSummary[],
  paths: number,
  level: number,
): SettlementFigures {
  return {
    risks: summaries[0].tails.map((_, entity) =>
      tailRisk(
        summaries.map(({ tails }) => tails[entity]),
        paths,
        level,
      ),
    ),
    tallies: summaries.flatMap(({ tallies }) => tallies),
  };
}

export const finalPositions: Study<
  GroupRisks,
  SettlementQuestion,
  SettlementSummary,
  SettlementFigures
> = {
  name: "final positions of a group's entities",
  source: groupRisks,
  cost: settlementCost,
  memory: ({ books, level }) => books.entities.length * tailMemory(level),
  observe: (question, observation, model) => new Settlement(question, observation, model),
  pruning: pruning(({ tallied }) => !tallied, prunableSettlement),
  merge: (summaries, { level }, paths) => figuresOf(summaries, paths, level),
};

/** How the figures move when one replicate's own terms take the place of the pooled ones. */
export interface TermEffect {
  readonly risks: readonly Readonly<Record<Measure["kind"], number>>[];
  /** Per path. */
  readonly tally?: Tally;
}

/** Paths beyond the level that suffice to measure a slope. */
const SLOPE_PATHS = 80;

/**
 * Premiums and tied capital may themselves be estimates, and their error is then often most of a
 * figure's. So the first paths of each replicate are settled twice: on the pooled terms and on that
 * replicate's.
 */
export const termEffects: Study<
  GroupRisks,
  SettlementQuestion & { readonly replicateTerms: readonly Terms[] },
  TermEffect[],
  TermEffect[]
> = {
  name: "effects of a group's estimated terms",
  source: groupRisks,
  cost: (question) => settlementCost(question) / 2,
  memory: () => 0,
  observe({ replicateTerms, ...question }, { paths: allPaths, firstReplicate = 0 }, model) {
    const { level } = question;
    const wanted = Math.max(SLOPE_PATHS / (1 - level), allPaths / REPLICATES / 8);
    const paths = Math.min(allPaths / REPLICATES, BLOCK * Math.ceil(wanted / BLOCK));
    const effects: TermEffect[] = [];
    const pair = times(2, () => new Settlement(question, { paths, cautious: true }, model));
    let seen = 0;
    return {
      add(block, count) {
        if (seen === 0) {
          if (effects.length > 0) pair[0].start(question.terms);
          pair[1].start(replicateTerms[firstReplicate + effects.length]);
        }
        if (seen < paths) for (const settlement of pair) settlement.add(block, count);
        seen += count;
      },
      endReplicate() {
        const [pooled, own] = pair.map((settlement) => {
          settlement.endReplicate();
          return figuresOf([settlement.finish()], paths, level);
        });
        effects.push({
          risks: own.risks.map(({ VaR, ES }, i) => ({
            VaR: VaR.value - pooled.risks[i].VaR.value,
            ES: ES.value - pooled.risks[i].ES.value,
          })),
          tally:
            own.tallies[0] &&
            combineTallies(own.tallies[0], pooled.tallies[0], (a, b) => (a - b) / paths),
        });
        seen = 0;
      },
      finish: () => effects,
    };
  },
  merge: (summaries) => summaries.flat(),
};
