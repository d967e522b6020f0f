import { hasTies, type Ranking, rankingOf, sortedBy } from "../../statistics/ranks";
import { countOf, type Points, pointsOf } from "../points";

/** Rows sorted by the first column, then the second and so on, so that their given order is lost. */
function canonicalOrder(rankings: readonly Ranking[]): Int32Array {
  const settling = rankings.findIndex((ranking) => !hasTies(ranking));
  const deciding = settling < 0 ? rankings : rankings.slice(0, settling + 1);
  let rows = deciding[deciding.length - 1].order;
  for (const ranking of deciding.slice(0, -1).reverse()) rows = sortedBy(ranking, rows);
  return rows;
}

let evenLevels: Omit<Points, "columns"> | undefined;

/** Untied samples of one size share their levels, and with them every transform that is kept. */
function untiedPoints(rankings: readonly Ranking[], rows: Int32Array): Points {
  const count = rows.length;
  if (evenLevels?.lower.length !== count) {
    const lower = new Float64Array(count);
    for (let k = 0; k < count; k++) lower[k] = (k + 1) / (count + 1);
    evenLevels = { lower, upper: lower.slice().reverse() };
  }
  const columns = rankings.map(({ groups }) => {
    const column = new Int32Array(count);
    for (let i = 0; i < count; i++) column[i] = groups[rows[i]];
    return column;
  });
  return { ...evenLevels, columns };
}

function tiedPoints(rankings: readonly Ranking[], rows: Int32Array): Points {
  const doubledEnd = 2 * rows.length + 2;
  // Tied rows share their average rank, so twice a rank is always whole.
  const levelOf = new Int32Array(doubledEnd);
  for (const { starts } of rankings) {
    for (let group = 1; group < starts.length; group++)
      levelOf[starts[group - 1] + starts[group] + 1] = 1;
  }
  const [lower, upper] = [new Float64Array(doubledEnd), new Float64Array(doubledEnd)];
  let levels = 0;
  for (let doubled = 0; doubled < doubledEnd; doubled++) {
    if (!levelOf[doubled]) continue;
    lower[levels] = doubled / doubledEnd;
    upper[levels] = (doubledEnd - doubled) / doubledEnd;
    levelOf[doubled] = levels++;
  }
  const columns = rankings.map(({ groups, starts }) => {
    const column = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const group = groups[rows[i]];
      column[i] = levelOf[starts[group] + starts[group + 1] + 1];
    }
    return column;
  });
  return { lower: lower.subarray(0, levels), upper: upper.subarray(0, levels), columns };
}

export interface Sample {
  /** The pseudo-observations, rank / (n + 1), with their levels ascending. */
  readonly points: Points;
  /** Each point's row in the data. */
  readonly rows: Int32Array;
  /** Of the data's columns, in their given row order. */
  readonly rankings: readonly Ranking[];
}

export function sampleOf(data: readonly Float64Array[]): Sample {
  const rankings = data.map((column) => rankingOf(column));
  const rows = canonicalOrder(rankings);
  const isUntied = !rankings.some(hasTies);
  return { rows, rankings, points: (isUntied ? untiedPoints : tiedPoints)(rankings, rows) };
}

/** One point in every `stride`. */
export function thinned(points: Points, stride: number): Points {
  const picked = (levels: Float64Array): Float64Array[] =>
    points.columns.map((column) => {
      const values = new Float64Array(Math.floor(countOf(points) / stride));
      for (let i = 0; i < values.length; i++)
        values[i] = levels[column[i * stride + (stride >> 1)]];
      return values;
    });
  return pointsOf(picked(points.lower), picked(points.upper));
}
