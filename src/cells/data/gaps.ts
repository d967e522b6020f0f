import { columnName } from "./columns";
import { type Reading, ROWS_LISTED, type SkippedRow } from "./reading";
import type { Body } from "./rows";
import { cellAt, type ColumnStore } from "./store";
import type { ReadColumn } from "./values";

interface CompleteRows extends Pick<Reading, "dropped" | "droppedCount"> {
  readonly rows: Int32Array;
  /** By the column's position. */
  readonly gaps: ReadonlyMap<number, number>;
}

const [COMPLETE, GAPPED, SKIPPED] = [0, 1, 2];

function markGaps(numbers: Float64Array, start: number, marks: Uint8Array): void {
  if (!numbers.subarray(start, start + marks.length).includes(NaN)) return;
  for (let at = 0; at < marks.length; at++) {
    const value = numbers[start + at];
    if (value !== value) marks[at] |= GAPPED;
  }
}

function rowsMarked(marks: Uint8Array, mark: number, start: number): Int32Array {
  if (!marks.includes(mark)) return new Int32Array(0);
  const rows = new Int32Array(marks.length);
  let count = 0;
  for (let at = 0; at < marks.length; at++) if (marks[at] === mark) rows[count++] = start + at;
  return rows.subarray(0, count);
}

/** The rows in which every risk has a number. The others are dropped, and told of unless blank. */
export function completeRows(
  store: ColumnStore,
  risks: readonly ReadColumn[],
  { start, end, skipped }: Body,
): CompleteRows {
  const marks = new Uint8Array(Math.max(0, end - start));
  for (const { row } of skipped) if (row < end) marks[row - start] = SKIPPED;
  for (const { numbers } of risks) markGaps(numbers!, start, marks);
  const gapped = rowsMarked(marks, GAPPED, start).filter((row) =>
    store.columns.some((column) => cellAt(column, row) !== null),
  );
  const hasGap = ({ numbers }: ReadColumn, row: number): boolean => Number.isNaN(numbers![row]);
  const dropped = Array.from(gapped.subarray(0, ROWS_LISTED), (row): SkippedRow => {
    const column = risks.find((risk) => hasGap(risk, row))!;
    return { row, reason: `a gap in column ${columnName(column)}` };
  });
  const gaps = new Map(
    risks.map((risk) => [
      risk.position,
      gapped.reduce((count, row) => count + +hasGap(risk, row), 0),
    ]),
  );
  return { rows: rowsMarked(marks, COMPLETE, start), dropped, droppedCount: gapped.length, gaps };
}
