import { times } from "../numerics/arrays";
import { COLUMN_BYTES } from "../simd/scratch";
import { type Code, i32, type Local, loop, pair, type Routine } from "../simd/wasm";

/** Four rows by two pairs of paths keep eight sums in registers. */
export const ROWS_AT_ONCE = 4;
const PAIR_OFFSETS = [0, 16];
/** Bytes of each column that the sums cover. */
export const STRIDE = 16 * PAIR_OFFSETS.length;

/** The code for a few rows of a matrix product, on a few paths. It reads weights in order. */
export class RowSums {
  /** The address of the next weight. */
  readonly weights: Local;
  private readonly column: Local;
  private readonly weight: Local;
  private readonly values: readonly Local[];
  private readonly sums: readonly (readonly Local[])[];

  constructor(routine: Routine) {
    [this.weights, this.column] = times(2, () => routine.local("i32"));
    this.weight = routine.local("pair");
    const pairs = (): Local[] => PAIR_OFFSETS.map(() => routine.local("pair"));
    this.values = pairs();
    this.sums = times(ROWS_AT_ONCE, pairs);
  }

  clear(): Code {
    return this.sums.flat().map((sum) => sum.set(pair.zero));
  }

  /** Starts each row from its next weight. */
  start(rows: number): Code {
    return this.withWeights(rows, () => this.weight.get);
  }

  /** Adds the weighted columns from the address `paths` on. Unrolled, V8 would run out of registers. */
  add(rows: number, paths: Code, columnBytes: Code): Code {
    const { column, values, weight } = this;
    return loop(
      column,
      COLUMN_BYTES,
      columnBytes,
      values.map((value, p) => value.set(pair.load(PAIR_OFFSETS[p], i32.add(paths, column.get)))),
      this.withWeights(rows, (sum, p) => pair.add(sum, pair.multiply(weight.get, values[p].get))),
    );
  }

  /** Writes the rows to these columns, counted from the address `paths`. */
  store(columns: readonly number[], paths: Code): Code {
    return columns.map((column, row) =>
      this.sums[row].map((sum, p) =>
        pair.store(column * COLUMN_BYTES + PAIR_OFFSETS[p], paths, sum.get),
      ),
    );
  }

  private withWeights(rows: number, next: (sum: Code, p: number) => Code): Code {
    const { weight, weights } = this;
    return [
      times(rows, (row) => [
        weight.set(pair.loadTwice(8 * row, weights.get)),
        this.sums[row].map((sum, p) => sum.set(next(sum.get, p))),
      ]),
      weights.set(i32.add(weights.get, i32.of(8 * rows))),
    ];
  }
}
