import { roughNumber } from "../number";
import { roundingOf } from "./rounding";
import { cellAt, type StoredColumn } from "./store";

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

function compare(column: StoredColumn, row: number, { from, to, except }: RowSpan): Comparison {
  const numberAt = (at: number): number => {
    const value = column.numbers[at];
    return value === value
      ? value
      : cellAt(column, at) === null
        ? NaN
        : roughNumber(cellAt(column, at));
  };
  const shown: number[] = [];
  let [total, count, largest, filled] = [0, 0, 0, 0];
  for (let at = from; at < to; at++) {
    const value = numberAt(at);
    if (value !== value || (except.size > 0 && except.has(at))) continue;
    total += value;
    largest = Math.max(largest, Math.abs(value));
    if (value !== 0) filled++;
    if (count++ < 64) shown.push(value);
  }
  const value = numberAt(row);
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
