import { normalCdf, normalQuantile } from "../numerics/normal";
import { logGammaRatio, logSumExp } from "../numerics/special";
import { studentQuantile } from "../numerics/student";
import { addScaled } from "../sampling/columns";
import { RealTable } from "../tables/real-table";
import type { ArchimedeanFamily } from "./archimedean-family";
import type { PairSlopes } from "./archimedean/pair-slopes";
import type { ArchimedeanCopula } from "./copula";
import { archimedeanFamily, isIndependent } from "./families";
import {
  atLevels,
  countOf,
  gathered,
  keptAtLevels,
  type PerPoint,
  type Points,
  reflectedPoints,
} from "./points";
import { unrotated } from "./reflections";

/** A family's shortcut holds this far from 0 and 1, which is also where a vine clips. */
export const EDGE = 1e-10;

/** With fewer levels than this, a table would cost more quantiles than it saves. */
const TABULATED_FROM = 300;

/** c(u) = |ψ^(d)(Σ s_j)| / Π |ψ'(s_j)|, where s_j = ψ⁻¹(u_j). */
function fromDerivatives(family: ArchimedeanFamily, points: Points): PerPoint {
  const { columns } = points;
  const terms = new Float64Array(columns.length);
  return (theta, out) => {
    const logInverses = atLevels(points, (lower, upper) =>
      family.logInverseGenerator(theta, lower, upper),
    );
    const logSlopes = logInverses.map(family.logDerivative(theta, 1));
    const logDerivative = family.logDerivative(theta, columns.length);
    for (let i = 0; i < out.length; i++) {
      let margins = 0;
      for (let j = 0; j < columns.length; j++) {
        terms[j] = logInverses[columns[j][i]];
        margins += logSlopes[columns[j][i]];
      }
      out[i] = logDerivative(logSumExp(terms)) - margins;
    }
  };
}

function allowsShortcut({ lower, upper, columns }: Points): boolean {
  const nearest = 0.99 * EDGE;
  let outside = 0;
  for (let k = 0; k < lower.length; k++) outside += +(lower[k] * upper[k] < nearest);
  return columns.length === 2 && outside === 0;
}

/** The derivatives of the unrotated copula at the points reflected to suit, where the family has them. */
export function pairSlopesOf(
  shape: Omit<ArchimedeanCopula, "theta">,
  points: Points,
): PairSlopes | undefined {
  const { pairSlopes } = archimedeanFamily(shape.family);
  if (!pairSlopes || !allowsShortcut(points)) return undefined;
  return pairSlopes(reflectedPoints(points, unrotated({ ...shape, theta: 1 }).reflected));
}

function unrotatedLogDensities(family: ArchimedeanFamily, points: Points): PerPoint {
  const general = fromDerivatives(family, points);
  const shortcut = allowsShortcut(points) && family.pairLogDensities?.(points);
  // A fit's differences step a little beyond the range that it searches.
  const reach = 1.001 * family.searched.high;
  return (theta, out) => (shortcut && theta <= reach ? shortcut : general)(theta, out);
}

/** The log density at points strictly inside the unit cube, as a function of theta. */
export function archimedeanLogDensities(
  shape: Omit<ArchimedeanCopula, "theta">,
  points: Points,
): PerPoint {
  const family = archimedeanFamily(shape.family);
  const bySign: PerPoint[] = [];
  return (signedTheta, out) => {
    const copula = { ...shape, theta: signedTheta };
    if (isIndependent(copula)) return void out.fill(0);
    const { theta, reflected } = unrotated(copula);
    const side = Number(signedTheta < 0);
    (bySign[side] ??= unrotatedLogDensities(family, reflectedPoints(points, reflected)))(
      theta,
      out,
    );
  };
}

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
export function radialPenalty(distance: number, dimension: number, df: number | undefined): number {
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
