import type { Figure } from "../core/measures/estimate";
import type { Measure } from "../core/measures/measure";
import type { Sampling } from "../core/sampling/sampling";

/**
 * What a figure measures, which decides how it is shown. A ratio reads as a percentage; a plain
 * number, such as a parameter or a correlation, does not.
 */
export type Unit = "amount" | "probability" | "ratio" | "count" | "number";

export function isShare(unit: Unit | undefined): unit is "ratio" | "probability" {
  return unit === "ratio" || unit === "probability";
}

/** A figure, with its replicates if it was simulated, and its unit. */
export interface Quantity {
  readonly figure: Figure;
  readonly unit: Unit;
  /** Estimated from data: it is not exact, though it has no replicates. */
  readonly isFitted?: true;
}

/** A figure that does not exist for this input. It spills as a blank, and as a field it is #N/A. */
export interface Undefined {
  readonly undefinedBecause: string;
}

export type ReportValue = Figure | string | Undefined;

export interface ReportRow {
  readonly label: string;
  /** The report's if absent. */
  readonly unit?: Unit;
  /** Fills the `value` and `standard error` columns. */
  readonly value: ReportValue;
  /** The standard error of a figure fitted to data; "" where none applies. */
  readonly error?: number | "" | Undefined;
  /** Entries under the further columns, in their order. Missing ones are blank. */
  readonly parts?: readonly (ReportValue | undefined)[];
  /** Left out of the spill, which keeps its released shape: only `field` reaches it. */
  readonly fieldOnly?: true;
}

/** A row of a matrix inside a report, or that matrix's headings. */
export interface MatrixRow {
  readonly label: string;
  readonly unit?: Unit;
  readonly entries: readonly ReportValue[];
}

export interface ReportColumn {
  readonly label: string;
  /** Each row's own if absent. */
  readonly unit?: Unit;
  /** As for a row. */
  readonly fieldOnly?: true;
}

/** How a result was made. */
export interface ReportRecord {
  readonly method: string;
  readonly measure?: Measure;
  /** Absent for an exact result. */
  readonly sampling?: Sampling;
}

export interface Report extends ReportRecord {
  /** Of every figure whose column and row state no other. */
  readonly unit: Unit;
  /** The columns after `value` and `standard error`. Text is short for a label alone. */
  readonly columns?: readonly (string | ReportColumn)[];
  readonly rows: readonly (ReportRow | MatrixRow)[];
}

export function columnsIn(unit: Unit, ...labels: string[]): ReportColumn[] {
  return labels.map((label) => ({ label, unit }));
}

export function asColumn(column: string | ReportColumn): ReportColumn {
  return typeof column === "string" ? { label: column } : column;
}

export function isUndefined(entry: unknown): entry is Undefined {
  return typeof entry === "object" && entry !== null && "undefinedBecause" in entry;
}

export function isQuantity(entry: unknown): entry is Quantity {
  return typeof entry === "object" && entry !== null && "figure" in entry;
}
