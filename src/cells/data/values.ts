import type { Cell } from "../cell";
import { CurrencyCheck, markOnDemand, numberIn } from "../number";
import { isGap } from "./cell-kinds";
import type { ClassifiedColumn } from "./columns";
import type { Body } from "./rows";
import type { StoredColumn } from "./store";

export interface ReadColumn extends ClassifiedColumn {
  /** For every row of the range. */
  readonly numbers?: Float64Array;
  /** As it is written around the numbers, if it is. */
  readonly currency?: string;
}

/**
 * The column with its texts read: NaN stays only for a gap. Any other text among the rows of data
 * is an error. The numbers are the store's own if there was no text to read.
 */
export function readCells(
  { numbers, texts }: StoredColumn,
  { start, end, skipped }: Body,
  place: (row: number) => string,
): Pick<ReadColumn, "numbers" | "currency"> {
  const passed = new Set(skipped.map(({ row }) => row));
  const toRead: [number, Cell][] = [];
  for (const [row, text] of texts) {
    if (row >= start && row < end && !passed.has(row) && !isGap(text)) toRead.push([row, text]);
  }
  if (toRead.length === 0) return { numbers };
  const values = numbers.slice();
  const mark = markOnDemand(() => toRead.map(([, text]) => text));
  const currencies = new CurrencyCheck();
  for (const [row, text] of toRead) {
    values[row] = numberIn(text, () => place(row), undefined, mark);
    currencies.add(text, () => place(row));
  }
  return { numbers: values, currency: currencies.seen[0] };
}

export function gathered(values: Float64Array, rows: Int32Array, into: Float64Array): Float64Array {
  for (let at = 0; at < rows.length; at++) into[at] = values[rows[at]];
  return into;
}
