import { EigenvalueDecomposition, solve } from "ml-matrix";
import { noSolution } from "../failure";
import type { Task } from "../jobs";
import { dot, times } from "./arrays";
import { clampCorrelation } from "./correlation-matrix";
import { findRoot } from "./root";
import { smallestEigenvalue } from "./smallest-eigenvalue";

type Square = readonly (readonly number[])[];

const SETTLED = 1e-11;
/** Where no more steps are allowed, a gap this small still gives a matrix as near as can matter. */
const NEARLY_SETTLED = 1e-6;
const REMEMBERED_STEPS = 8;
const FARTHEST = 1e6;

function eigen(matrix: Square): EigenvalueDecomposition {
  return new EigenvalueDecomposition(matrix as number[][], { assumeSymmetric: true });
}

/** The matrix, held row after row, with its negative eigenvalues set to 0. */
function semidefinitePart(entries: Float64Array, size: number): Float64Array {
  const { realEigenvalues, eigenvectorMatrix } = eigen(
    times(size, (i) => [...entries.subarray(i * size, (i + 1) * size)]),
  );
  const part = entries.slice();
  realEigenvalues.forEach((eigenvalue, k) => {
    if (eigenvalue >= 0) return;
    const vector = eigenvectorMatrix.getColumn(k);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) part[i * size + j] -= eigenvalue * (vector[i] * vector[j]);
    }
  });
  return part;
}

/**
 * Far beyond 1, entries pull in proportion to their size and the nearest matrix has all but stopped
 * moving. So the largest are scaled down together, before rounding swamps the others.
 */
function withinReach(matrix: number[][]): number[][] {
  const largest = Math.max(...matrix.map((row) => Math.max(...row.map(Math.abs))));
  if (largest <= FARTHEST) return matrix;
  const scaled = (size: number): number =>
    Math.max(Math.min(size, Math.sqrt(FARTHEST)), (size / largest) * FARTHEST);
  return matrix.map((row) => row.map((entry) => Math.sign(entry) * scaled(Math.abs(entry))));
}

interface Step {
  readonly to: Float64Array;
  readonly change: Float64Array;
}

/** Anderson's acceleration: the mix of recent steps whose changes most nearly cancel. */
function extrapolated(steps: readonly Step[]): Float64Array {
  const [last, ...earlier] = steps;
  const gaps = earlier.map(({ change }) => change.map((value, i) => last.change[i] - value));
  const gram = gaps.map((a, i) => gaps.map((b, j) => dot(a, b) * (i === j ? 1 + 1e-10 : 1)));
  if (gaps.length === 0 || gram.some((row, i) => !(row[i] > 0))) return last.to;
  const shares = solve(
    gram,
    gaps.map((gap) => [dot(gap, last.change)]),
  ).to1DArray();
  const mix = last.to.slice();
  earlier.forEach(({ to }, k) => {
    for (let i = 0; i < mix.length; i++) mix[i] += shares[k] * (to[i] - last.to[i]);
  });
  return mix;
}

/** How far each entry is drawn back to its target in a step: one half at the median weight. */
function pulls(weights: Square): number[] {
  const positive = weights.flatMap((row, i) => row.slice(0, i).filter((weight) => weight > 0));
  const median = positive.sort((a, b) => a - b)[(positive.length - 1) >> 1] ?? 1;
  return weights.flatMap((row, i) => row.map((w, j) => (i === j ? 1 : w / (w + median))));
}

/** Entries of little or no weight can stop short. This takes up the room that they have left. */
function drawnTowards(valid: number[][], target: Square): number[][] {
  const at = (share: number): number[][] =>
    valid.map((row, i) => row.map((entry, j) => entry + share * (target[i][j] - entry)));
  const room = (share: number): number => smallestEigenvalue(at(share));
  if (room(0) < NEARLY_SETTLED) return valid;
  return at(findRoot(room, 0, 1));
}

/**
 * The correlation matrix X that minimises Σ w_ij (x_ij - a_ij)²: Higham's problem (2002). It is
 * solved by Douglas-Rachford splitting, which unlike alternating projections takes any weights.
 * The result is singular unless the matrix was valid already.
 */
export function nearestCorrelation(
  matrix: Square,
  weights: Square = matrix.map((row) => row.map(() => 1)),
  progress?: (fraction: number) => void,
): number[][] {
  const size = matrix.length;
  const unit = withinReach(matrix.map((row, i) => row.map((entry, j) => (i === j ? 1 : entry))));
  if (smallestEigenvalue(unit) > -1e-13) return unit;

  const target = Float64Array.from(unit.flat());
  const pull = pulls(weights);
  const maxSteps = Math.max(300, Math.min(20_000, 2e8 / size ** 3));
  let point: Float64Array = target;
  let steps: Step[] = [];
  let best = { gap: Infinity, valid: target as Float64Array };
  for (let count = 0; count < maxSteps && best.gap > SETTLED; count++) {
    const valid = semidefinitePart(point, size);
    const change = valid.map((x, i) => pull[i] * (target[i] - x) + (1 - pull[i]) * (x - point[i]));
    const gap = Math.sqrt(dot(change, change) / size);
    if (gap < best.gap) best = { gap, valid };
    // A plain step never widens the gap, so fall back on one when a mix has.
    const setBack = steps.length > 1 && !(gap <= 2 * best.gap);
    const step = { to: point.map((x, i) => x + change[i]), change };
    steps = setBack ? [steps[0]] : [step, ...steps.slice(0, REMEMBERED_STEPS)];
    point = extrapolated(steps);
    progress?.(Math.max(0, Math.min(1, Math.log(best.gap) / Math.log(SETTLED))));
  }
  if (!(best.gap < NEARLY_SETTLED)) {
    throw noSolution(
      "The nearest correlation matrix was not found; make the weights less unequal.",
    );
  }
  // Very unequal weights make the point large, and its rounding can leave a negative eigenvalue.
  const nearest = semidefinitePart(best.valid, size);
  const scales = times(size, (i) => Math.sqrt(nearest[i * size + i]));
  const valid = scales.map((a, i) =>
    scales.map((b, j) => (i === j ? 1 : clampCorrelation(nearest[i * size + j] / (a * b)))),
  );
  return drawnTowards(valid, unit);
}

export const repairCorrelation: Task<{ matrix: Square; weights?: Square }, number[][]> = {
  name: "nearest correlation matrix",
  cost: ({ matrix }) => 1 + 5e-4 * matrix.length ** 3,
  run: ({ matrix, weights }, progress) => nearestCorrelation(matrix, weights, progress),
};
