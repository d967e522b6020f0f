import { dotOfLists, sum, times } from "../../numerics/arrays";
import { commonCorrelation } from "../../numerics/correlation-matrix";
import { correlationRoot } from "../../numerics/correlation-root";
import { affineMap } from "../../sampling/affine-map";
import { addScaled, blockColumns } from "../../sampling/columns";
import { ROWS_AT_ONCE } from "../../sampling/row-sums";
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
  const matrix = asMatrix(correlation, dimension);
  if (dimension <= ROWS_AT_ONCE) {
    const map = affineMap(mixingMatrix(matrix, dimension));
    return (columns, count) => map(columns, columns, count);
  }
  const root = correlationRoot(matrix);
  const reflect = reflection(mirrorOf(root));
  const equal = matrix.every((row, i) =>
    row.every((entry, j) => i === j || entry === matrix[1][0]),
  );
  const multiply = equal ? equicorrelatedProduct(root) : lowerTriangularProduct(root);
  return (columns, count) => {
    reflect(columns, count);
    multiply(columns, count);
  };
}

function asMatrix(correlation: number | CorrelationMatrix, dimension: number): CorrelationMatrix {
  return typeof correlation === "number" ? commonCorrelation(correlation, dimension) : correlation;
}

/** L H, multiplied out. */
export function mixingMatrix(
  correlation: number | CorrelationMatrix,
  dimension: number,
): number[][] {
  const root = correlationRoot(asMatrix(correlation, dimension));
  const normal = mirrorOf(root);
  return root.map((row) => {
    if (!normal) return [...row];
    const along = dotOfLists(row, normal) / normal[0];
    return row.map((entry, j) => entry - along * normal[j]);
  });
}

/** The normal of Householder's reflection that takes the first axis to minus the sum's direction. */
function mirrorOf(root: readonly (readonly number[])[]): number[] | undefined {
  const direction = times(root.length, (j) => sum(root.map((row) => row[j])));
  const length = Math.hypot(...direction);
  const normal = direction.map((entry, j) => entry / length + (j === 0 ? 1 : 0));
  // A constant sum has no direction, and one opposite to the first axis is already on it.
  return length > 1e-6 && normal[0] > 1e-6 ? normal : undefined;
}

function reflection(normal: readonly number[] | undefined): InPlace {
  if (!normal) return () => undefined;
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
