/** A cell as Conglo reads it. Null is a blank. */
export type Cell = number | string | boolean | null;

/** One argument of a call, whatever form the host gave it. */
export interface Input {
  /** The parameter's name, with which every message about it starts. */
  readonly name: string;
  /** A rectangle of rows; a single value is 1 by 1. No rows when left out or wholly blank. */
  readonly cells: readonly (readonly Cell[])[];
  /** Adds a remark to the report's notes. */
  note(text: string): void;
}

/** What leaves for a sheet: a rectangle of finite numbers and text, or one such value. */
export type Spill = (number | string)[][];
export type Result = number | string | Spill;
