import { roughNumber } from "../number";
import { roundingOf } from "./rounding";
import { cellAt, spread, type StoredColumn } from "./store";

/** The rows from `from` to before `to`. */
export interface RowSpan {
  readonly from: number;
  readonly to: number;
  readonly except: ReadonlySet<number>;
}

interface Comparison {
  readonly isSum: boolean;
  readonly isMean: boolean;
  /** Whether chance could hardly have made it the sum. */
  readonly standsOut: boolean;
}

function numberAt(column: StoredColumn, row: number): number {
  const cell = cellAt(column, row);
  return cell === null ? NaN : roughNumber(cell);
}

interface Sums {
  readonly total: number;
  readonly count: number;
  readonly largest: number;
  /** How many are not 0. */
  readonly filled: number;
}

function sumsOf(column: StoredColumn, { from, to, except }: RowSpan): Sums {
  const { numbers } = column;
  const hasExceptions = except.size > 0;
  let total = 0;
  let count = 0;
  let largest = 0;
  let filled = 0;
  for (let row = from; row < to; row++) {
    let value = numbers[row];
    if (value !== value) value = +numberAt(column, row);
    if (value !== value || (hasExceptions && except.has(row))) continue;
    total += value;
    count++;
    if (Math.abs(value) > largest) largest = Math.abs(value);
    filled += +(value !== 0);
  }
  return { total, count, largest, filled };
}

function compare(column: StoredColumn, row: number, span: RowSpan): Comparison {
  const { total, count, largest, filled } = sumsOf(column, span);
  const shown = spread(span.from, span.to, 32).map((at) => numberAt(column, at));
  const value = numberAt(column, row);
  const own = roundingOf([value])(value);
  // Errors of rounding mostly cancel, so they grow with the root of the count.
  const room = Math.min(count, 2.5 * Math.sqrt(count)) * roundingOf(shown)(largest) + own;
  const miss = Math.abs(value - total);
  const isExact = miss <= 1e-12 * largest * count;
  return {
    isSum: count > 0 && miss <= room,
    isMean: count > 1 && Math.abs(value - total / count) <= own + room / count,
    standsOut: filled > 1 && value !== 0 && (isExact || room < 0.02 * Math.abs(value)),
  };
}

/**
 * Whether a row is the sum or the mean of others, to their rounding, in every column that it fills.
 * An `unlabelled sum` has no label to speak for it, so it must also be beyond chance.
 */
export function isSummaryOfRows(
  columns: readonly StoredColumn[],
  row: number,
  span: RowSpan,
  kind: "sum" | "mean" | "either" | "unlabelled sum",
): boolean {
  const filled = columns.filter((column) => cellAt(column, row) !== null);
  let isSum = kind !== "mean";
  let isMean = kind === "mean" || kind === "either";
  let standsOut = kind !== "unlabelled sum";
  for (const column of filled) {
    if (!isSum && !isMean) return false;
    const found = compare(column, row, span);
    isSum &&= found.isSum;
    isMean &&= found.isMean;
    standsOut ||= found.standsOut;
  }
  return filled.length > 0 && ((isSum && standsOut) || isMean);
}
