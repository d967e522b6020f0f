import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot, sum, times } from "../../numerics/arrays";
import { definiteRoot } from "../../numerics/correlation-root";
import type { CorrelationMatrix } from "../copula";
import { ellipticalLogDensities, type Scores, squaredDistances } from "../elliptical/log-density";
import { descend } from "./descend";
import { SEARCHED_RHO } from "./fit";

const MAX_ITERATIONS = 500;

/** The likelihood rises without end as the matrix nears a singular one. */
class SingularMatrix extends Error {}

/** Undefined where the fit has no maximum among the positive definite matrices. */
export function unlessSingular<Fit>(fit: () => Fit): Fit | undefined {
  try {
    return fit();
  } catch (error) {
    if (error instanceof SingularMatrix) return undefined;
    throw error;
  }
}

interface CorrelationFit {
  readonly matrix: CorrelationMatrix;
  readonly logLikelihood: number;
}

/** Σ ln(1 + factor * distance) over a pair's points, as a running product that seldom needs a log. */
function sumOfLogs(x: Float64Array, y: Float64Array, rho: number, factor: number): number {
  let total = 0;
  let product = 1;
  for (let i = 0; i < x.length; i++) {
    product *= 1 + factor * (x[i] * x[i] + y[i] * (y[i] - 2 * rho * x[i]));
    if (product < 1e200) continue;
    total += Math.log(product);
    product = 1;
  }
  return total + Math.log(product);
}

function fitRho({ df, columns: [x, y], offsets }: Scores, near?: number): CorrelationFit {
  const [squares, products] = [dot(x, x) + dot(y, y), dot(x, y)];
  const penalty = (rho: number): number => {
    const left = (1 - rho) * (1 + rho);
    const radial =
      df === undefined
        ? (squares - 2 * rho * products) / left
        : (df + 2) * sumOfLogs(x, y, rho, 1 / (df * left));
    return (x.length * Math.log(left) + radial) / 2;
  };
  const reach = Math.atanh(SEARCHED_RHO.high);
  const start = Math.atanh(0.999 * (near ?? (2 * products) / squares));
  const found = descend(
    (z) => penalty(Math.tanh(z)),
    { low: -reach, high: reach },
    start,
    () => 0.3,
  );
  const rho = Math.abs(found) === reach ? Math.sign(found) * SEARCHED_RHO.high : Math.tanh(found);
  return {
    matrix: [
      [1, rho],
      [rho, 1],
    ],
    logLikelihood: sum(offsets) - penalty(rho),
  };
}

/** The mean of w x x', where a t copula gives distant points less weight. */
function scatter({ df, columns }: Scores, distances?: Float64Array): Matrix {
  const [size, count] = [columns.length, columns[0].length];
  const result = new Matrix(size, size);
  const weighted = new Float64Array(count);
  columns.forEach((column, j) => {
    weighted.set(column);
    if (df && distances)
      for (let i = 0; i < count; i++) weighted[i] *= (df + size) / (df + distances[i]);
    for (let k = 0; k <= j; k++) {
      const entry = dot(weighted, columns[k]) / count;
      result.set(j, k, entry).set(k, j, entry);
    }
  });
  return result;
}

/**
 * At the maximum, P = S + P Λ P for the scatter S and the diagonal Λ that gives P a unit diagonal.
 * Iterating on that equation is Fisher's scoring, in d³ steps where a general search takes d⁴.
 */
function scoringTarget(matrix: CorrelationMatrix, spread: Matrix): Matrix {
  const current = new Matrix(matrix as number[][]);
  const shortfalls = Matrix.columnVector(spread.diag().map((entry) => 1 - entry));
  const multipliers = new CholeskyDecomposition(current.clone().mul(current)).solve(shortfalls);
  return current.clone().mulRowVector(multipliers.to1DArray()).mmul(current).add(spread);
}

function fitMatrix(scores: Scores, near?: CorrelationMatrix): CorrelationFit {
  const size = scores.columns.length;
  const symmetric = (entry: (i: number, j: number) => number): CorrelationMatrix =>
    times(size, (i) => times(size, (j) => (i === j ? 1 : entry(Math.min(i, j), Math.max(i, j)))));
  const stateAt = (
    matrix: CorrelationMatrix,
  ): (CorrelationFit & { distances: Float64Array }) | undefined => {
    const root = definiteRoot(matrix);
    if (!root || root.some((row, j) => row[j] < 1e-5)) return undefined;
    const distances = squaredDistances(scores, root);
    return {
      matrix,
      distances,
      logLikelihood: sum(ellipticalLogDensities(scores, root, distances)),
    };
  };
  const plain = near && scores.df ? undefined : scatter(scores);
  const start =
    near ?? symmetric((i, j) => plain!.get(i, j) / Math.sqrt(plain!.get(i, i) * plain!.get(j, j)));

  let state = stateAt(start);
  for (let iteration = 0; state && iteration < MAX_ITERATIONS; iteration++) {
    const { matrix, logLikelihood, distances } = state;
    const target = scoringTarget(matrix, scores.df ? scatter(scores, distances) : plain!);
    const change = symmetric((i, j) => target.get(i, j) - matrix[i][j]);
    if (change.every((row, i) => row.every((entry, j) => i === j || Math.abs(entry) < 1e-7)))
      return { matrix, logLikelihood };
    let next: typeof state | undefined;
    for (let share = 1; share > 1e-6 && !(next && next.logLikelihood > logLikelihood); share /= 2) {
      next = stateAt(symmetric((i, j) => matrix[i][j] + share * change[i][j]));
    }
    if (next && !(next.logLikelihood > logLikelihood)) return { matrix, logLikelihood };
    state = next;
  }
  throw new SingularMatrix();
}

/** The correlations of highest likelihood, for scores with given degrees of freedom. */
export function fitCorrelations(scores: Scores, near?: CorrelationMatrix): CorrelationFit {
  return scores.columns.length === 2 ? fitRho(scores, near?.[0][1]) : fitMatrix(scores, near);
}
