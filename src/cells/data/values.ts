import type { Cell } from "../cell";
import { CurrencyCheck, markOnDemand, numberIn } from "../number";
import { isGap } from "./cell-kinds";
import type { Body } from "./rows";
import type { StoredColumn } from "./store";

/**
 * The column with its texts read: NaN stays only for a gap. Any other text among the rows of data
 * is an error. The numbers are the store's own if there was no text to read.
 */
export function readCells(
  { numbers, texts }: StoredColumn,
  { start, end, skipped }: Body,
  place: (row: number) => string,
): Float64Array {
  const passed = new Set(skipped.map(({ row }) => row));
  const toRead: [number, Cell][] = [];
  for (const [row, text] of texts) {
    if (row >= start && row < end && !passed.has(row) && !isGap(text)) toRead.push([row, text]);
  }
  if (toRead.length === 0) return numbers;
  const values = numbers.slice();
  const mark = markOnDemand(() => toRead.map(([, text]) => text));
  const currencies = new CurrencyCheck();
  for (const [row, text] of toRead) {
    values[row] = numberIn(text, () => place(row), undefined, mark);
    currencies.add(text, () => place(row));
  }
  return values;
}

/** Marks each row in which the column has a gap with the column's number, unless one came first. */
export function markGaps(
  values: Float64Array,
  start: number,
  marks: Int32Array,
  mark: number,
): void {
  for (let at = 0; at < marks.length; at++) {
    const value = values[start + at];
    if (value !== value && marks[at] === 0) marks[at] = mark;
  }
}

export function gathered(values: Float64Array, rows: Int32Array, into: Float64Array): Float64Array {
  for (let at = 0; at < rows.length; at++) into[at] = values[rows[at]];
  return into;
}
