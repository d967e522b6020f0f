import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { sampleMoments } from "../distributions/moments";
import { noSolution } from "../failure";
import type { Task } from "../jobs";
import { dot, dotOfLists, sum, times } from "../numerics/arrays";
import { correlationRoot } from "../numerics/correlation-root";
import { addScaled } from "../sampling/columns";
import { correlationMatrix } from "../statistics/correlation";

interface VarEquation {
  /** The constant, then the weight of each series at lag 1, at lag 2, and so on. */
  readonly coefficients: readonly number[];
  readonly errors: readonly number[];
}

interface VarFit {
  readonly equations: readonly VarEquation[];
  readonly covariance: readonly (readonly number[])[];
  /** The divisor of the covariance. */
  readonly freedom: number;
  /** Whether shocks die away: every root of the companion matrix lies inside the unit circle. */
  readonly stationary: boolean;
}

function isStationary(equations: readonly VarEquation[]): boolean {
  const size = equations[0].coefficients.length - 1;
  const companion = times(size, (i) =>
    i < equations.length
      ? equations[i].coefficients.slice(1)
      : times(size, (j) => +(j === i - equations.length)),
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues.every((real, i) => Math.hypot(real, imaginaryEigenvalues[i]) < 1);
}

/** VAR(p) by least squares, on standardised regressors so that units do not matter. */
export const varFit: Task<
  { readonly columns: readonly Float64Array[]; readonly lags: number },
  VarFit
> = {
  name: "var fit",
  cost: ({ columns, lags }) =>
    (columns.length * lags) ** 2 * (5e-6 * columns[0].length + 1e-4 * columns.length * lags),
  run({ columns, lags }, progress) {
    const rows = columns[0].length - lags;
    const lagged = times(lags, (back) =>
      columns.map((series) => series.subarray(lags - back - 1, lags - back - 1 + rows)),
    ).flat();
    const moments = lagged.map(sampleMoments);
    const correlation = correlationMatrix(lagged, "pearson", (fraction) => progress(fraction / 2));
    if (
      !moments.every(({ sd }) => sd > 0) ||
      !correlationRoot(correlation).every((row, i) => row[i] > 1e-6)
    ) {
      throw noSolution(
        "data: the lagged columns are collinear, so the VAR has no single fit. Remove a column that follows from the others, or use fewer lags.",
      );
    }
    const precision = inverse(new Matrix(correlation)).div(rows).to2DArray();
    const weighted = (vector: readonly number[]): number[] =>
      precision.map((row) => dotOfLists(row, vector));
    const regressors = lagged.map((values, j) =>
      values.map((value) => (value - moments[j].mean) / moments[j].sd),
    );

    const fits = columns.map((series, done) => {
      const { mean } = sampleMoments(series.subarray(lags));
      const residuals = series.subarray(lags).map((value) => value - mean);
      const slopes = weighted(regressors.map((regressor) => dot(regressor, residuals)));
      regressors.forEach((regressor, j) => addScaled(residuals, -slopes[j], regressor, rows));
      const weights = slopes.map((slope, j) => slope / moments[j].sd);
      const constant = mean - sum(weights.map((weight, j) => weight * moments[j].mean));
      progress(0.5 + done / (2 * columns.length));
      return { coefficients: [constant, ...weights], residuals };
    });

    const freedom = rows - lagged.length - 1;
    const covariance = fits.map((a) => fits.map((b) => dot(a.residuals, b.residuals) / freedom));
    const offsets = moments.map(({ mean, sd }) => mean / sd);
    const unitVariances = [
      1 / rows + dotOfLists(weighted(offsets), offsets),
      ...moments.map(({ sd }, j) => precision[j][j] / sd ** 2),
    ];
    const equations = fits.map(({ coefficients }, i) => ({
      coefficients,
      errors: unitVariances.map((variance) => Math.sqrt(variance * covariance[i][i])),
    }));
    return { equations, covariance, freedom, stationary: isStationary(equations) };
  },
};
