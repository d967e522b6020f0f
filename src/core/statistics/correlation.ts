import { mean, type Numbers } from "../numerics/arrays";
import { clampCorrelation, commonCorrelation } from "../numerics/correlation-matrix";
import { inversionsIn } from "./inversions";
import { averageRanks, hasTies, type Ranking, rankingOf, sortedBy } from "./ranks";

export type CorrelationMethod = "pearson" | "spearman" | "kendall";

/** Deviations from the mean over the largest of them, so that no unit overflows their squares. */
function deviations(values: Numbers): Float64Array {
  const centre = mean(values);
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i] - centre));
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = (values[i] - centre) / largest;
  return result;
}

function cosine(x: Float64Array, y: Float64Array): number {
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 0; i < x.length; i++) {
    xx += x[i] * x[i];
    xy += x[i] * y[i];
    yy += y[i] * y[i];
  }
  return clampCorrelation(xy / Math.sqrt(xx * yy));
}

function tiedPairs(ranking: Ranking): number {
  if (!hasTies(ranking)) return 0;
  const { starts } = ranking;
  let pairs = 0;
  for (let group = 1; group < starts.length; group++) {
    const size = starts[group] - starts[group - 1];
    pairs += (size * (size - 1)) / 2;
  }
  return pairs;
}

/** The rows must be sorted by both columns. */
function pairsTiedInBoth(rows: Int32Array, first: Int32Array, second: Int32Array): number {
  let pairs = 0;
  for (let i = 1, run = 0; i < rows.length; i++) {
    const isSame = first[rows[i]] === first[rows[i - 1]] && second[rows[i]] === second[rows[i - 1]];
    run = isSame ? run + 1 : 0;
    pairs += run;
  }
  return pairs;
}

/** Each row's place in the ranking, with ties in the order given. */
function placesOf(ranking: Ranking, rows: Int32Array): Int32Array {
  const { groups } = ranking;
  const places = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) places[i] = groups[rows[i]];
  if (!hasTies(ranking)) return places;
  const next = ranking.starts.slice();
  for (let i = 0; i < rows.length; i++) places[i] = next[places[i]]++;
  return places;
}

/** Kendall's tau-b after Knight (1966): sorted by both columns, the second's inversions are the discordant pairs. */
export function kendallOfRankings(first: Ranking, second: Ranking): number {
  const rows = hasTies(first) ? sortedBy(first, second.order) : first.order;
  const pairs = (rows.length * (rows.length - 1)) / 2;
  const [inFirst, inSecond] = [tiedPairs(first), tiedPairs(second)];
  const inBoth = inFirst && inSecond && pairsTiedInBoth(rows, first.groups, second.groups);
  const balance = pairs - inFirst - inSecond + inBoth - 2 * inversionsIn(placesOf(second, rows));
  return balance / Math.sqrt((pairs - inFirst) * (pairs - inSecond));
}

export function pearson(x: Numbers, y: Numbers): number {
  return cosine(deviations(x), deviations(y));
}

export function kendall(x: Numbers, y: Numbers): number {
  return kendallOfRankings(rankingOf(x), rankingOf(y));
}

function pairwise<Column>(
  columns: readonly Column[],
  coefficient: (first: Column, second: Column) => number,
  progress?: (fraction: number) => void,
): number[][] {
  const matrix = commonCorrelation(0, columns.length);
  for (let i = 1; i < columns.length; i++) {
    for (let j = 0; j < i; j++) matrix[i][j] = matrix[j][i] = coefficient(columns[j], columns[i]);
    progress?.(((i + 1) / columns.length) ** 2);
  }
  return matrix;
}

/** No column may be constant. Spearman's coefficient is Pearson's of the average ranks. */
export function correlationMatrix(
  columns: readonly Numbers[],
  method: CorrelationMethod,
  progress?: (fraction: number) => void,
): number[][] {
  if (method === "kendall") return pairwise(columns.map(rankingOf), kendallOfRankings, progress);
  const values = method === "spearman" ? columns.map(averageRanks) : columns;
  return pairwise(values.map(deviations), cosine, progress);
}
