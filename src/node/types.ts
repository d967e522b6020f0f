/** A cell's value. `null`, `undefined` and `""` are blanks. */
export type Value = number | string | boolean | null | undefined;

/** Data by column, under the columns' names. `NaN` is a gap. */
export type Columns =
  Readonly<Record<string, ArrayLike<number>>> | ReadonlyMap<string, ArrayLike<number>>;

/** One value, a row of values, a range as an array of rows, or columns. A blank is left out. */
export type Argument = Value | Columns | ArrayLike<Value> | readonly ArrayLike<Value>[];

/** One value, or the rows that the function would spill in a sheet. */
export type Result = number | string | (number | string)[][];

/** What a failed call rejects with. */
export interface CongloError extends Error {
  /** `#VALUE!` for bad input, `#N/A` where there is no solution. */
  readonly code: "#VALUE!" | "#N/A";
}
