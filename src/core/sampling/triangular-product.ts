import { times } from "../numerics/arrays";
import { COLUMN_BYTES, Mirrored, scratchRoutine } from "../simd/scratch";
import { i32, loop, Routine } from "../simd/wasm";
import type { Compiled } from "../simd/workspace";
import { addScaled, blockColumns, firstAddress } from "./columns";
import { ROWS_AT_ONCE, RowSums, STRIDE } from "./row-sums";

type Matrix = readonly (readonly number[])[];

/** From the last rows up, so that the columns still to be read are untouched. */
function rowGroups(dimension: number): number[][] {
  return times(Math.ceil(dimension / ROWS_AT_ONCE), (group) =>
    times(ROWS_AT_ONCE, (row) => dimension - 1 - group * ROWS_AT_ONCE - row).filter(
      (row) => row >= 0,
    ),
  );
}

/** The weights in the order in which the routine reads them. */
function packed(matrix: Matrix): Float64Array {
  return Float64Array.from(
    rowGroups(matrix.length).flatMap((rows) =>
      times(rows[0] + 1, (k) => rows.map((row) => matrix[row][k])).flat(),
    ),
  );
}

function assemble(dimension: number): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "i32"]);
  const [bytes, firstColumn, firstWeight] = routine.parameters;
  const [offset, paths] = times(2, () => routine.local("i32"));
  const sums = new RowSums(routine);
  return routine.assemble(
    loop(
      offset,
      STRIDE,
      bytes.get,
      paths.set(i32.add(firstColumn.get, offset.get)),
      sums.weights.set(firstWeight.get),
      rowGroups(dimension).map((rows) => [
        sums.clear(),
        sums.add(rows.length, paths.get, i32.of((rows[0] + 1) * COLUMN_BYTES)),
        sums.store(rows, paths.get),
      ]),
    ),
  );
}

const routines: (() => Compiled)[] = [];

/** Multiplies a block's columns in place by a lower triangular matrix. */
export function lowerTriangularProduct(
  matrix: Matrix,
): (columns: readonly Float64Array[], count: number) => void {
  const dimension = matrix.length;
  const compiled = (routines[dimension] ??= scratchRoutine(() => assemble(dimension)));
  const weights = new Mirrored(packed(matrix));
  const [sum] = blockColumns(1);
  return (columns, count) => {
    const first = firstAddress(columns);
    const weightsAt = first === undefined ? undefined : weights.address();
    if (weightsAt !== undefined) {
      compiled()(8 * count, first!, weightsAt);
      return;
    }
    for (let row = dimension - 1; row >= 0; row--) {
      sum.fill(0);
      for (let k = 0; k <= row; k++) addScaled(sum, matrix[row][k], columns[k], count);
      columns[row].set(sum);
    }
  };
}
