import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { mean, standardDeviation, times } from "../../numerics/arrays";
import { pairsOf } from "../../numerics/correlation-matrix";
import { definiteRoot } from "../../numerics/correlation-root";
import { addScaled } from "../../sampling/columns";
import { archimedeanLogDensities, pairSlopesOf } from "../archimedean/log-density";
import type { PairSlopes } from "../archimedean/pair-slopes";
import { unrotated } from "../archimedean/unrotated";
import type { EllipticalCopula, FamilyCopula } from "../copula";
import { matrixOf } from "../elliptical/correlations";
import { gaussSlopes } from "../elliptical/gauss-slopes";
import {
  ellipticalLogDensities,
  ellipticalScores,
  type Scores,
  squaredDistances,
} from "../elliptical/log-density";
import { archimedeanFamily } from "../families";
import { atLevels, countOf, type Points, withLevels } from "../points";
import { type CopulaFit, isOnBoundary, parametersOf, withParameters } from "./fit";

/** For each parameter, each point's ∂ ln c / ∂ parameter. */
type Slopes = Float64Array[];

/** The levels move by this much on the logit scale. */
const SHIFT = 1e-3;

export function differences(above: Float64Array, below: Float64Array, step: number): Float64Array {
  const slopes = new Float64Array(above.length);
  for (let i = 0; i < slopes.length; i++) slopes[i] = (above[i] - below[i]) / step;
  return slopes;
}

/** ∂ ln c / ∂ρ_ij = w a_i a_j - (P⁻¹)_ij, where a = P⁻¹ x and w is the point's weight. */
function ellipticalSlopes(copula: EllipticalCopula, scoresAt: (df?: number) => Scores): Slopes {
  const { df, dimension } = copula;
  const matrix = matrixOf(copula);
  const root = definiteRoot(matrix)!;
  const scores = scoresAt(df);
  const weights = df
    ? squaredDistances(scores, root)
    : new Float64Array(scores.offsets.length).fill(1);
  if (df)
    for (let k = 0; k < weights.length; k++) weights[k] = (df + dimension) / (df + weights[k]);
  const precision = inverse(matrix as number[][]).to2DArray();
  const pulls = precision.map((row) => {
    const pull = new Float64Array(weights.length);
    row.forEach((entry, k) => addScaled(pull, entry, scores.columns[k], pull.length));
    return pull;
  });
  const slopes = pairsOf(dimension).map(([i, j]) => {
    const [first, second] = [pulls[i], pulls[j]];
    const slope = new Float64Array(weights.length).fill(-precision[i][j]);
    for (let k = 0; k < slope.length; k++) slope[k] += weights[k] * first[k] * second[k];
    return slope;
  });
  if (df === undefined) return slopes;
  const [above, below] = [1.01, 0.99].map((factor) =>
    ellipticalLogDensities(scoresAt(factor * df), root),
  );
  return [...slopes, differences(above, below, 0.02 * df)];
}

/** The slopes at these points, as a function of the parameters' values. */
export function slopesAt(
  { copula }: CopulaFit,
  points: Points,
): (values: readonly number[]) => Slopes {
  if (copula.kind === "elliptical") {
    const scoresAt = ellipticalScores(points);
    const known = new Map<number | undefined, Scores>();
    const remembered = (df?: number): Scores =>
      known.get(df) ?? known.set(df, scoresAt(df)).get(df)!;
    return (values) =>
      ellipticalSlopes(withParameters(copula, values) as EllipticalCopula, remembered);
  }
  const logDensities = archimedeanLogDensities(copula, points);
  const { low } = archimedeanFamily(copula.family).bounds(copula.dimension);
  const [above, below] = times(2, () => new Float64Array(countOf(points)));
  return ([theta]) => {
    const step = Math.min(1e-4 * (0.1 + Math.abs(theta)), (theta - low) / 2);
    logDensities(theta + step, above);
    logDensities(theta - step, below);
    return [differences(above, below, 2 * step)];
  };
}

/**
 * The sandwich standard errors of a likelihood fit whose points were themselves estimated. `correct`
 * adds to each point's slopes what that point does to the others' through the margins. A parameter
 * on its boundary is held fixed and has no error (NaN).
 */
export function sandwichErrors(
  fit: CopulaFit,
  points: Points,
  correct: (slopes: Slopes, into: Slopes) => void,
): number[] {
  const parameters = parametersOf(fit);
  const values = parameters.map(({ value }) => value);
  const free = times(values.length, (k) => k).filter((k) => !isOnBoundary(parameters[k]));
  const errors = values.map(() => NaN);
  // A smaller pivot leaves no room for the steps taken below.
  const roomy =
    fit.copula.kind !== "elliptical" ||
    definiteRoot(matrixOf(fit.copula))?.every((row, j) => row[j] > 2e-3);
  if (free.length === 0 || !roomy) return errors;

  const slopesOf = slopesAt(fit, points);
  const slopes = slopesOf(values);
  const means = slopes.map(mean);
  const falls = new Matrix(
    free.map((k) => {
      const step = parameters[k].name === "rho" ? 1e-7 : 1e-4 * (0.1 + Math.abs(values[k]));
      const moved = slopesOf(values.map((value, m) => (m === k ? value + step : value)));
      return free.map((m) => (means[m] - mean(moved[m])) / step);
    }),
  );
  const factors = new CholeskyDecomposition(falls.clone().add(falls.transpose()).div(2));
  if (!Number.isFinite(falls.sum()) || !factors.isPositiveDefinite()) return errors;

  const corrected = slopes.map((column) => column.slice());
  correct(slopes, corrected);
  factors
    .solve(Matrix.eye(free.length))
    .to2DArray()
    .forEach((row, at) => {
      const influences = new Float64Array(countOf(points));
      row.forEach((entry, m) =>
        addScaled(influences, entry, corrected[free[m]], influences.length),
      );
      errors[free[at]] = standardDeviation(influences) / Math.sqrt(influences.length);
    });
  return errors;
}

/**
 * After Genest, Ghoudi and Rivest (1995): a row raises the pseudo-observations of all rows above it,
 * and so moves their slopes by `moves` per unit. The points' levels must ascend.
 */
function addRankEffects(
  into: Float64Array,
  moves: Float64Array,
  sign: number,
  column: Int32Array,
  levels: number,
): void {
  const fromAbove = new Float64Array(levels);
  for (let i = 0; i < column.length; i++) fromAbove[column[i]] += moves[i];
  // Rows tied with it rise by half as much, since they share their average rank.
  for (let k = levels - 1, above = 0; k >= 0; k--) {
    const tied = fromAbove[k];
    fromAbove[k] = above + tied / 2;
    above += tied;
  }
  const weight = sign / column.length;
  for (let i = 0; i < column.length; i++) into[i] += weight * fromAbove[column[i]];
}

/** A pair's exact derivatives, where its family has them, and which of its variables are turned. */
function exactSlopes(
  copula: FamilyCopula,
  points: Points,
): { curveAt?: PairSlopes; reflected: readonly boolean[] } {
  if (copula.kind === "archimedean") {
    return { curveAt: pairSlopesOf(copula, points), reflected: unrotated(copula).reflected };
  }
  const isGaussPair = copula.dimension === 2 && copula.df === undefined;
  return { curveAt: isGaussPair ? gaussSlopes(points) : undefined, reflected: [false, false] };
}

/** The same sandwich from exact derivatives. */
function exactError(copula: FamilyCopula, parameter: number, points: Points): number | undefined {
  const { curveAt, reflected } = exactSlopes(copula, points);
  if (!curveAt) return undefined;
  const [own, byFirst, bySecond] = times(3, () => new Float64Array(countOf(points)));
  const { bend } = curveAt(parameter, { own, byFirst, bySecond });
  [byFirst, bySecond].forEach((moves, j) =>
    addRankEffects(own, moves, reflected[j] ? -1 : 1, points.columns[j], points.lower.length),
  );
  return bend < 0 ? (standardDeviation(own) * Math.sqrt(own.length)) / -bend : NaN;
}

export function pseudoLikelihoodErrors(fit: CopulaFit, points: Points): number[] {
  const parameters = parametersOf(fit);
  const exact =
    parameters.length === 1 && !isOnBoundary(parameters[0])
      ? exactError(fit.copula, parameters[0].value, points)
      : undefined;
  if (exact !== undefined) return [exact];

  const values = parameters.map(({ value }) => value);
  const shifts = atLevels(points, (lower, upper) => SHIFT * lower * upper);
  const [lower, upper] = [points.lower.slice(), points.upper.slice()];
  addScaled(lower, 1, shifts, shifts.length);
  addScaled(upper, -1, shifts, shifts.length);
  return sandwichErrors(fit, points, (slopes, into) =>
    points.columns.forEach((column, j) => {
      const shifted = withLevels(
        points,
        points.columns.map((_, k) => k === j),
        lower,
        upper,
      );
      slopesAt(
        fit,
        shifted,
      )(values).forEach((moves, m) => {
        for (let i = 0; i < column.length; i++)
          moves[i] = (moves[i] - slopes[m][i]) / shifts[column[i]];
        addRankEffects(into[m], moves, 1, column, shifts.length);
      });
    }),
  );
}
