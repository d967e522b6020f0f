export type ColumnRole = "risk" | "label" | "date" | "total" | "text" | "empty";

export interface ColumnReading {
  /** From 0, within the range. */
  readonly position: number;
  /** "" if it has none. */
  readonly heading: string;
  readonly role: ColumnRole;
  /** Why it is no risk. */
  readonly reason?: string;
  readonly gaps: number;
  /** Its numbers in the rows used, if it is a risk or a total. A total's may hold NaN for a gap. */
  readonly values?: Float64Array;
}

export interface SkippedRow {
  /** From 0, within the range. */
  readonly row: number;
  readonly reason: string;
}

/** How a range of data was read, for the user to check. */
export interface Reading {
  readonly columns: readonly ColumnReading[];
  /** The number of rows used. */
  readonly used: number;
  /** Titles, units, summaries and footnotes, in order. */
  readonly skipped: readonly SkippedRow[];
  /** The first `ROWS_LISTED` rows with a gap. */
  readonly dropped: readonly SkippedRow[];
  readonly droppedCount: number;
  /** Anything else that the user should know. */
  readonly remarks: readonly string[];
  /** Why the data cannot be used as they were read, if they cannot. */
  readonly objection?: string;
}

export const ROWS_LISTED = 20;

/** Whether the column holds something that was not taken for a risk. */
export function isSetAside({ role, heading }: ColumnReading): boolean {
  return role !== "risk" && (role !== "empty" || heading !== "");
}

/** Whether there is more to tell than that every cell was used as it stands. */
export function needsTelling({ columns, skipped, droppedCount, remarks }: Reading): boolean {
  return columns.some(isSetAside) || skipped.length + droppedCount + remarks.length > 0;
}

/** A line for each row that was skipped or dropped, up to `ROWS_LISTED`. */
export function rowNotes({ skipped, dropped, droppedCount }: Reading): string[] {
  const all = [
    ...skipped
      .slice(0, ROWS_LISTED)
      .map(({ row, reason }) => ({ row, text: `skipped: ${reason}` })),
    ...dropped.map(({ row, reason }) => ({ row, text: `dropped: ${reason}` })),
  ].sort((a, b) => a.row - b.row);
  const lines = all.slice(0, ROWS_LISTED).map(({ row, text }) => `row ${row + 1} ${text}`);
  const more = skipped.length + droppedCount - lines.length;
  return more > 0 ? [...lines, `and ${more} more`] : lines;
}
