import { logGammaRatio } from "../../numerics/log-gamma";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import { studentQuantile } from "../../numerics/student";
import { addScaled } from "../../sampling/columns";
import { RealTable } from "../../tables/real-table";
import { atLevels, countOf, gathered, keptAtLevels, type Points } from "../points";

/** With fewer levels than this, a table would cost more quantiles than it saves. */
const TABULATED_FROM = 300;

/** Points on the scale of a Gauss or t copula's own margins. */
export interface Scores {
  readonly df?: number;
  readonly columns: readonly Float64Array[];
  /** For each point, the part of the log density that no correlation changes. */
  readonly offsets: Float64Array;
}

function studentQuantiles(points: Points, normals: Float64Array, df: number): Float64Array {
  if (normals.length < TABULATED_FROM)
    return atLevels(points, (lower, upper) => studentQuantile(df, lower, upper));
  const quantiles = new Float64Array(normals.length);
  const exact = (z: number): number => studentQuantile(df, normalCdf(z), normalCdf(-z));
  const sizes = new Float64Array(normals.length);
  for (let k = 0; k < normals.length; k++) sizes[k] = Math.abs(normals[k]);
  new RealTable(exact, 1).map(sizes, quantiles, normals.length);
  for (let k = 0; k < normals.length; k++) if (normals[k] < 0) quantiles[k] = -quantiles[k];
  return quantiles;
}

/** The scores as a function of the degrees of freedom, which Gauss has none of. */
export function ellipticalScores(points: Points): (df: number | undefined) => Scores {
  const normals = keptAtLevels(points, normalQuantile);
  const [count, dimension] = [countOf(points), points.columns.length];
  return (df) => {
    const quantiles = df === undefined ? normals : studentQuantiles(points, normals, df);
    const margins = new Float64Array(quantiles.length);
    for (let k = 0; k < margins.length; k++) margins[k] = radialPenalty(quantiles[k] ** 2, 1, df);
    const offsets = new Float64Array(count);
    if (df !== undefined)
      offsets.fill(logGammaRatio(df / 2, dimension / 2) - dimension * logGammaRatio(df / 2, 0.5));
    for (const column of points.columns) addScaled(offsets, 1, gathered(margins, column), count);
    return { df, offsets, columns: points.columns.map((column) => gathered(quantiles, column)) };
  };
}

/** By how much the log density lies below its peak, at that squared Mahalanobis distance. */
function radialPenalty(distance: number, dimension: number, df: number | undefined): number {
  return df === undefined ? distance / 2 : ((df + dimension) / 2) * Math.log1p(distance / df);
}

/** Each point's squared Mahalanobis distance, given the Cholesky factor of the correlations. */
export function squaredDistances(
  { columns }: Scores,
  root: readonly (readonly number[])[],
): Float64Array {
  const count = columns[0].length;
  const distances = new Float64Array(count);
  const whitened: Float64Array[] = [];
  root.forEach((row, j) => {
    const column = columns[j].slice();
    whitened.forEach((earlier, k) => addScaled(column, -row[k], earlier, count));
    for (let i = 0; i < count; i++) {
      column[i] /= row[j];
      distances[i] += column[i] * column[i];
    }
    whitened.push(column);
  });
  return distances;
}

/** The factor must have no zero on its diagonal. */
export function ellipticalLogDensities(
  scores: Scores,
  root: readonly (readonly number[])[],
  distances: Float64Array = squaredDistances(scores, root),
): Float64Array {
  const logVolume = root.reduce((total, row, j) => total + Math.log(row[j]), 0);
  const logDensities = new Float64Array(distances.length);
  for (let i = 0; i < distances.length; i++) {
    logDensities[i] =
      scores.offsets[i] - logVolume - radialPenalty(distances[i], root.length, scores.df);
  }
  return logDensities;
}
