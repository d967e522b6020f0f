import type { Task } from "../../jobs";
import { dot } from "../../numerics/arrays";
import { pairsOf } from "../../numerics/correlation-matrix";
import { kendallOfRankings } from "../../statistics/correlation";
import { largestTie, type Ranking, rankingOf } from "../../statistics/ranks";

/** What the ranks show before any family is fitted. */
export interface Overview {
  /** For each column, the most rows that share a value. */
  readonly largestTies: readonly number[];
  /** The two columns with the strongest rank correlation, of either sign. */
  readonly closest: readonly [number, number];
  /** Spearman's, of those two. */
  readonly rankCorrelation: number;
}

/** Twice each rank's distance from the middle: whole numbers, whose sums no row order changes. */
function centredRanks({ groups, starts }: Ranking): Float64Array {
  const ranks = new Float64Array(groups.length);
  for (let row = 0; row < ranks.length; row++)
    ranks[row] = starts[groups[row]] + starts[groups[row] + 1] - ranks.length;
  return ranks;
}

export function overviewOf(rankings: readonly Ranking[]): Overview {
  const ranks = rankings.map(centredRanks);
  const sizes = ranks.map((column) => Math.sqrt(dot(column, column)));
  const strongest = pairsOf(ranks.length)
    .map((closest) => {
      const [i, j] = closest;
      return { closest, rankCorrelation: dot(ranks[i], ranks[j]) / (sizes[i] * sizes[j]) };
    })
    .reduce((a, b) => (Math.abs(b.rankCorrelation) > Math.abs(a.rankCorrelation) ? b : a));
  return { ...strongest, largestTies: rankings.map(largestTie) };
}

/** `tau` is Kendall's for a pair, whose sign picks the rotations to try, and 0 for more columns. */
export const rankOverview: Task<readonly Float64Array[], Overview & { readonly tau: number }> = {
  name: "overview of ranks",
  cost: (columns) => 1 + 1e-6 * columns[0].length * columns.length * (150 + columns.length),
  run(columns) {
    const rankings = columns.map((column) => rankingOf(column));
    const tau = columns.length === 2 ? kendallOfRankings(rankings[0], rankings[1]) : 0;
    return { ...overviewOf(rankings), tau };
  },
};
