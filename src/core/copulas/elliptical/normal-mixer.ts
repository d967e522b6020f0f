import { sum, times } from "../../numerics/arrays";
import { commonCorrelation } from "../../numerics/correlation-matrix";
import { correlationRoot } from "../../numerics/correlation-root";
import { addScaled, blockColumns } from "../../sampling/columns";
import { lowerTriangularProduct } from "../../sampling/triangular-product";
import { columnOperation } from "../../simd/column-operation";
import { pair } from "../../simd/wasm";
import type { CorrelationMatrix } from "../copula";

type InPlace = (columns: readonly Float64Array[], count: number) => void;

/**
 * Turns independent normals Z into correlated ones, L H Z. L is the Cholesky factor. H is the
 * reflection that leaves their sum to the first normal alone: Sobol points are at their most even
 * in one dimension, and the sum is what drives aggregate capital.
 */
export function normalMixer(correlation: number | CorrelationMatrix, dimension: number): InPlace {
  const matrix =
    typeof correlation === "number" ? commonCorrelation(correlation, dimension) : correlation;
  const root = correlationRoot(matrix);
  const reflect = reflection(times(dimension, (j) => sum(root.map((row) => row[j]))));
  const equal = matrix.every((row, i) =>
    row.every((entry, j) => i === j || entry === matrix[1][0]),
  );
  const multiply = equal ? equicorrelatedProduct(root) : lowerTriangularProduct(root);
  return (columns, count) => {
    reflect(columns, count);
    multiply(columns, count);
  };
}

/** Householder's reflection that takes the first axis to minus the given direction. */
function reflection(direction: readonly number[]): InPlace {
  const length = Math.hypot(...direction);
  const normal = direction.map((entry, j) => entry / length + (j === 0 ? 1 : 0));
  // A constant sum has no direction, and one opposite to the first axis is already on it.
  if (!(length > 1e-6 && normal[0] > 1e-6)) return () => undefined;
  const [projection] = blockColumns(1);
  return (columns, count) => {
    projection.fill(0);
    columns.forEach((column, j) => addScaled(projection, normal[j], column, count));
    columns.forEach((column, j) => addScaled(column, -normal[j] / normal[0], projection, count));
  };
}

/** With equal correlations, each column of L is constant below its diagonal: a running sum does. */
function equicorrelatedProduct(root: readonly (readonly number[])[]): InPlace {
  const [shared] = blockColumns(1);
  const lastRow = root[root.length - 1];
  return (columns, count) => {
    shared.fill(0);
    columns.forEach((column, j) => addOwnPart(count, column, shared, root[j][j], lastRow[j]));
  };
}

const addOwnPart = columnOperation(
  2,
  ([column, shared], [own, passedOn]) => [
    pair.add(shared, pair.multiply(own, column)),
    pair.add(shared, pair.multiply(passedOn, column)),
  ],
  (count, column, shared, own, passedOn) => {
    for (let i = 0; i < count; i++) {
      const z = column[i];
      column[i] = shared[i] + own * z;
      shared[i] += passedOn * z;
    }
  },
);
