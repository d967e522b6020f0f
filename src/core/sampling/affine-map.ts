import { times } from "../numerics/arrays";
import { COLUMN_BYTES, Mirrored, scratchRoutine } from "../simd/scratch";
import { type Code, i32, type Local, loop, pair, Routine } from "../simd/wasm";
import { addScaled, blockColumns, firstAddress } from "./columns";

/** With no more rows than this, the outputs may be the inputs. */
export const ROWS_AT_ONCE = 4;
/** Four rows by two pairs of paths keep eight sums in registers. */
const PAIR_OFFSETS = [0, 16];

/** Its numbers are the rows' offsets, and then their weights for each input. */
function assemble(rows: number): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "i32", "i32", "i32"]);
  const [bytes, firstInput, firstOutput, firstNumber, inputBytes] = routine.parameters;
  const [offset, from, column, numbers] = times(4, () => routine.local("i32"));
  const weight = routine.local("pair");
  const values = PAIR_OFFSETS.map(() => routine.local("pair"));
  const sums = times(rows, () => PAIR_OFFSETS.map(() => routine.local("pair")));
  const eachRow = (update: (sum: Local, p: number) => Code): Code => [
    sums.map((pairs, row) => [weight.set(pair.loadTwice(8 * row, numbers.get)), pairs.map(update)]),
    numbers.set(i32.add(numbers.get, i32.of(8 * rows))),
  ];
  const to = i32.add(firstOutput.get, offset.get);
  // Written out in full, V8 would load every weight first, and run out of registers.
  const addInputs = loop(
    column,
    COLUMN_BYTES,
    inputBytes.get,
    values.map((value, p) => value.set(pair.load(PAIR_OFFSETS[p], i32.add(from.get, column.get)))),
    eachRow((sum, p) => sum.set(pair.add(sum.get, pair.multiply(weight.get, values[p].get)))),
  );
  return routine.assemble(
    loop(
      offset,
      16 * PAIR_OFFSETS.length,
      bytes.get,
      from.set(i32.add(firstInput.get, offset.get)),
      numbers.set(firstNumber.get),
      eachRow((sum) => sum.set(weight.get)),
      addInputs,
      sums.map((pairs, row) =>
        pairs.map((sum, p) => pair.store(row * COLUMN_BYTES + PAIR_OFFSETS[p], to, sum.get)),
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

/** outputs = offsets + matrix × inputs, for a small matrix. It reads each input once for four rows. */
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
