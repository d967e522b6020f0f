import type { Numbers } from "../numerics/arrays";
import { ascentOf } from "./order";

/** A column's order and ties, found once and shared by every statistic of ranks. */
export interface Ranking {
  /** The rows, from the smallest value to the largest. */
  readonly order: Int32Array;
  /** For each row, how many distinct values are smaller. Its tie group is named by this. */
  readonly groups: Int32Array;
  /** For each tie group, how many rows have smaller values; the last entry is the row count. */
  readonly starts: Int32Array;
}

export function rankingOf(values: Numbers): Ranking {
  const { order, repeats } = ascentOf(values);
  const groups = new Int32Array(order.length);
  const starts = new Int32Array(order.length + 1);
  let distinct = 0;
  for (let place = 0; place < order.length; place++) {
    if (repeats[place] === 0) starts[distinct++] = place;
    groups[order[place]] = distinct - 1;
  }
  starts[distinct] = order.length;
  return { order, groups, starts: starts.subarray(0, distinct + 1) };
}

/** Ranks ascend from 1, and tied values share their average. */
export function averageRanks(values: Numbers): Float64Array {
  const { groups, starts } = rankingOf(values);
  const ranks = new Float64Array(groups.length);
  for (let row = 0; row < ranks.length; row++) {
    ranks[row] = (starts[groups[row]] + starts[groups[row] + 1] + 1) / 2;
  }
  return ranks;
}

/** rank / (n + 1), which stays strictly between 0 and 1. */
export function pseudoObservations(values: Numbers): Float64Array {
  const ranks = averageRanks(values);
  for (let row = 0; row < ranks.length; row++) ranks[row] /= ranks.length + 1;
  return ranks;
}

export function hasTies({ order, starts }: Ranking): boolean {
  return starts.length <= order.length;
}

/** The rows by rising value, with ties in the order given. */
export function sortedBy({ groups, starts }: Ranking, rows: Int32Array): Int32Array {
  const next = starts.slice();
  const sorted = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[next[groups[rows[i]]]++] = rows[i];
  return sorted;
}

/** The most rows that share one value. */
export function largestTie({ starts }: Ranking): number {
  let largest = 0;
  for (let group = 1; group < starts.length; group++)
    largest = Math.max(largest, starts[group] - starts[group - 1]);
  return largest;
}
