import { times } from "../numerics/arrays";
import { COLUMN_BYTES, Mirrored, scratchRoutine } from "../simd/scratch";
import { i32, loop, Routine } from "../simd/wasm";
import { addScaled, blockColumns, firstAddress } from "./columns";
import { ROWS_AT_ONCE, RowSums, STRIDE } from "./row-sums";

/** Its numbers are the rows' offsets, and then their weights for each input. */
function assemble(rows: number): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "i32", "i32", "i32"]);
  const [bytes, firstInput, firstOutput, firstNumber, inputBytes] = routine.parameters;
  const [offset, from] = times(2, () => routine.local("i32"));
  const sums = new RowSums(routine);
  return routine.assemble(
    loop(
      offset,
      STRIDE,
      bytes.get,
      from.set(i32.add(firstInput.get, offset.get)),
      sums.weights.set(firstNumber.get),
      sums.start(rows),
      sums.add(rows, from.get, inputBytes.get),
      sums.store(
        times(rows, (row) => row),
        i32.add(firstOutput.get, offset.get),
      ),
    ),
  );
}

const routines = times(ROWS_AT_ONCE, (fewer) => scratchRoutine(() => assemble(fewer + 1)));

type ColumnsMap = (
  inputs: readonly Float64Array[],
  outputs: readonly Float64Array[],
  count: number,
) => void;

function fewRows(rows: readonly (readonly number[])[], firstRow: number): ColumnsMap {
  const compiled = routines[rows.length - 1];
  const numbers = new Mirrored(
    Float64Array.from(rows[0].flatMap((_, k) => rows.map((row) => row[k]))),
  );
  let sums: Float64Array[] | undefined;
  return (inputs, outputs, count) => {
    const [from, to] = [firstAddress(inputs), firstAddress(outputs)];
    const numbersAt = from === undefined || to === undefined ? undefined : numbers.address();
    if (numbersAt !== undefined) {
      compiled()(
        8 * count,
        from!,
        to! + firstRow * COLUMN_BYTES,
        numbersAt,
        inputs.length * COLUMN_BYTES,
      );
      return;
    }
    sums ??= blockColumns(rows.length);
    sums.forEach((sum, row) => {
      sum.fill(rows[row][0]);
      inputs.forEach((input, k) => addScaled(sum, rows[row][1 + k], input, count));
    });
    sums.forEach((sum, row) => outputs[firstRow + row].set(sum));
  };
}

/** outputs = offsets + matrix × inputs, for a small matrix. Up to `ROWS_AT_ONCE` rows, it works in place too. */
export function affineMap(
  matrix: readonly (readonly number[])[],
  offsets: readonly number[] = [],
): ColumnsMap {
  const rows = matrix.map((row, at) => [offsets[at] ?? 0, ...row]);
  const groups = Math.ceil(rows.length / ROWS_AT_ONCE);
  const start = (group: number): number => Math.floor((group * rows.length) / groups);
  const maps = times(groups, (group) =>
    fewRows(rows.slice(start(group), start(group + 1)), start(group)),
  );
  return (inputs, outputs, count) => maps.forEach((map) => map(inputs, outputs, count));
}
