import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { sum, times } from "./arrays";
import type { Objective } from "./minimum";

export type Covariance = readonly (readonly number[])[];

/** A second difference of this size comes from a step of a hundredth of a standard error. */
const TARGET_RISE = 1e-4;

function moved(point: readonly number[], ...moves: [index: number, by: number][]): number[] {
  const result = [...point];
  for (const [index, by] of moves) result[index] += by;
  return result;
}

/** Sizes a step by the curvature, so that it suits the parameter whatever its unit. */
function stepFor(rise: (step: number) => number, x: number): { step: number; rise: number } {
  let step = 1e-4 * (Math.abs(x) || 1);
  for (let tries = 0; tries < 30; tries++) {
    // The step that the parameter can really take, after rounding.
    step = Math.abs(x) + step - Math.abs(x);
    const found = rise(step);
    if (found > TARGET_RISE / 10 && found < TARGET_RISE * 10) return { step, rise: found };
    const factor = Math.sqrt(TARGET_RISE / Math.abs(found));
    step *= Number.isFinite(found) ? Math.min(100, Math.max(0.01, factor)) : 0.1;
  }
  return { step, rise: NaN };
}

/**
 * The covariance of maximum-likelihood estimates: the inverse of the numerical Hessian of minus the
 * log-likelihood. Undefined where that is not positive definite, as on a ridge or a support's edge.
 */
export function covarianceAt(
  negativeLogLikelihood: Objective,
  estimates: readonly number[],
): Covariance | undefined {
  const centre = negativeLogLikelihood(estimates);
  const riseAlong = (...moves: [number, number][]): number =>
    negativeLogLikelihood(moved(estimates, ...moves)) +
    negativeLogLikelihood(moved(estimates, ...moves.map(([i, by]): [number, number] => [i, -by]))) -
    2 * centre;
  const axes = estimates.map((x, i) => stepFor((step) => riseAlong([i, step]), x));

  const perStep = Matrix.diag(axes.map(({ rise }) => rise));
  for (let i = 0; i < axes.length; i++) {
    for (let j = 0; j < i; j++) {
      const mixed = riseAlong([i, axes[i].step], [j, axes[j].step]) - axes[i].rise - axes[j].rise;
      perStep.set(i, j, mixed / 2).set(j, i, mixed / 2);
    }
  }
  if (!Number.isFinite(perStep.sum())) return undefined;
  const factors = new CholeskyDecomposition(perStep);
  if (!factors.isPositiveDefinite()) return undefined;
  const inverse = factors.solve(Matrix.eye(axes.length));
  return axes.map((row, i) => axes.map(({ step }, j) => inverse.get(i, j) * row.step * step));
}

export function standardErrors(covariance: Covariance): number[] {
  return covariance.map((row, i) => Math.sqrt(row[i]));
}

/** The standard error of a smooth function of the estimates. */
export function deltaMethod(
  formula: Objective,
  estimates: readonly number[],
  covariance: Covariance,
): number {
  const gradient = standardErrors(covariance).map((error, i) => {
    const step = 1e-4 * error;
    const rise = formula(moved(estimates, [i, step])) - formula(moved(estimates, [i, -step]));
    return step ? rise / (2 * step) : 0;
  });
  const terms = times(gradient.length, (i) =>
    sum(gradient.map((slope, j) => gradient[i] * covariance[i][j] * slope)),
  );
  return Math.sqrt(Math.max(0, sum(terms)));
}
