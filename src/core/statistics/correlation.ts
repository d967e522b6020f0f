import { mean, type Numbers } from "../numerics/arrays";
import { clampCorrelation, commonCorrelation } from "../numerics/correlation-matrix";
import { PlaceCounter } from "./dominance";
import { averageRanks, type Ranking, rankingOf } from "./ranks";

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

function untiedPairs({ order, starts }: Ranking): number {
  let pairs = 0;
  for (let group = 0; group + 1 < starts.length; group++) {
    pairs += (starts[group + 1] - starts[group]) * (order.length - starts[group + 1]);
  }
  return pairs;
}

/** Kendall's tau-b in n log n: each row is set against all rows with a smaller first value. */
export function kendallOfRankings(first: Ranking, second: Ranking): number {
  const { order, starts } = first;
  // Gathered in a loop of their own, these reads need not wait for one another.
  const places = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) places[i] = second.starts[second.groups[order[i]]];
  const counter = new PlaceCounter(order.length);
  const tied = new Int32Array(order.length);
  let balance = 0;
  for (let group = 0; group + 1 < starts.length; group++) {
    const passed = starts[group];
    const end = starts[group + 1];
    for (let i = passed; i < end; i++)
      balance += 2 * counter.before(places[i]) + tied[places[i]] - passed;
    for (let i = passed; i < end; i++) counter.add(places[i] + tied[places[i]]++);
  }
  return balance / Math.sqrt(untiedPairs(first) * untiedPairs(second));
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
