import { times } from "../numerics/arrays";
import { COLUMN_BYTES, Mirrored, scratchRoutine } from "../simd/scratch";
import { type Code, i32, loop, pair, Routine } from "../simd/wasm";
import type { Compiled } from "../simd/workspace";
import { addScaled, blockColumns, firstAddress } from "./columns";

type Matrix = readonly (readonly number[])[];

/** Four rows by two pairs of paths keep eight sums in registers. */
const ROWS = 4;
const PAIR_OFFSETS = [0, 16];

/** From the last rows up, so that the columns still to be read are untouched. */
function rowGroups(dimension: number): number[][] {
  return times(Math.ceil(dimension / ROWS), (group) =>
    times(ROWS, (row) => dimension - 1 - group * ROWS - row).filter((row) => row >= 0),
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
  const [offset, paths, column, weights] = times(4, () => routine.local("i32"));
  const weight = routine.local("pair");
  const values = PAIR_OFFSETS.map(() => routine.local("pair"));
  const sums = times(ROWS, () => PAIR_OFFSETS.map(() => routine.local("pair")));

  const multiplyGroup = (rows: number[]): Code => [
    sums.flat().map((sum) => sum.set(pair.zero)),
    loop(
      column,
      COLUMN_BYTES,
      i32.of((rows[0] + 1) * COLUMN_BYTES),
      values.map((value, p) =>
        value.set(pair.load(PAIR_OFFSETS[p], i32.add(paths.get, column.get))),
      ),
      rows.map((_, r) => [
        weight.set(pair.loadTwice(8 * r, weights.get)),
        sums[r].map((sum, p) =>
          sum.set(pair.add(sum.get, pair.multiply(weight.get, values[p].get))),
        ),
      ]),
      weights.set(i32.add(weights.get, i32.of(8 * rows.length))),
    ),
    rows.map((row, r) =>
      sums[r].map((sum, p) => pair.store(row * COLUMN_BYTES + PAIR_OFFSETS[p], paths.get, sum.get)),
    ),
  ];
  return routine.assemble(
    loop(
      offset,
      16 * PAIR_OFFSETS.length,
      bytes.get,
      paths.set(i32.add(firstColumn.get, offset.get)),
      weights.set(firstWeight.get),
      rowGroups(dimension).map(multiplyGroup),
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
