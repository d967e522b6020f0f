/** A cell's value. `null`, `undefined` and `""` are blanks. */
export type Value = number | string | boolean | null | undefined;

/** One value, a row of values, or a range as an array of rows. A blank is left out. */
export type Argument = Value | ArrayLike<Value> | readonly ArrayLike<Value>[];

/** One value, or the rows that the function would spill in a sheet. */
export type Result = number | string | (number | string)[][];

/** What a failed call rejects with. */
export interface CongloError extends Error {
  /** `#VALUE!` for bad input, `#N/A` where there is no solution. */
  readonly code: "#VALUE!" | "#N/A";
}
