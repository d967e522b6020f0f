import type { Figure } from "../core/measures/estimate";
import type { Measure } from "../core/measures/measure";
import type { Sampling } from "../core/sampling/sampling";

/** A figure that does not exist for this input. It spills as a blank, and as a field it is #N/A. */
export interface Undefined {
  readonly undefinedBecause: string;
}

export type ReportValue = Figure | string | Undefined;

export interface ReportRow {
  readonly label: string;
  /** Fills the `value` and `standard error` columns. */
  readonly value: ReportValue;
  /** The standard error of a figure fitted to data; "" where none applies. */
  readonly error?: number | "" | Undefined;
  /** Entries under the further columns, in their order. Missing ones are blank. */
  readonly parts?: readonly (ReportValue | undefined)[];
}

export interface Report {
  /** The columns after `value` and `standard error`. */
  readonly columns?: readonly string[];
  readonly rows: readonly ReportRow[];
  readonly method: string;
  readonly measure?: Measure;
  /** Absent for an exact result. */
  readonly sampling?: Sampling;
}
