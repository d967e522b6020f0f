import type { Reading } from "./data/reading";

/** A cell as Conglo reads it. Null is a blank. */
export type Cell = number | string | boolean | null;

export type Rows = readonly (readonly Cell[])[];

/** One argument of a call, whatever form the host gave it. */
export interface Input {
  /** The parameter's name, with which every message about it starts. */
  readonly name: string;
  /** A rectangle of rows; a single value is 1 by 1. No rows when left out or wholly blank. */
  readonly cells: Rows;
  /** Adds a remark to the report's notes. */
  note(text: string): void;
  /** Told how a range of data was read, by a host that shows it. */
  onReading?(reading: Reading): void;
  /** The `nameKey`s of the report's own labels, which the user's names must avoid. */
  readonly reserved?: ReadonlySet<string>;
}

/** What leaves for a sheet: a rectangle of finite numbers and text, or one such value. */
export type Spill = (number | string)[][];
export type Result = number | string | Spill;
