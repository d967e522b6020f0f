import { sum } from "../../core/numerics/arrays";
import { isGap } from "./cell-kinds";
import { roundingOf } from "./rounding";
import { isSummaryOfRows } from "./row-sums";
import type { Body } from "./rows";
import { cellAt, type ColumnStore } from "./store";
import type { ReadColumn } from "./values";

/** An unlabelled sum needs so many rows above it, and twice as many in a lone column. */
const FEWEST_SUMMED = 5;
const LONG = 1000;

/** Spares a long, clean column the full tests: a sum is near half of all that the column holds. */
function mayHoldSum(
  numbers: Float64Array,
  { start, end, skipped }: Body,
  rows: readonly number[],
): boolean {
  const values = numbers.subarray(start, end);
  if (values.length < LONG || skipped.some(({ row }) => row < end)) return true;
  const total = sum(values);
  const [first, second] = rows.map((row) => Math.abs(numbers[row]));
  const rounding = 3 * Math.sqrt(values.length) * roundingOf(values)(first + second);
  return !(Math.abs(total) > 3 * (first + second) + rounding);
}

/** Sets aside a last row that is the sum of those above it, and a mean next to it. */
export function withoutBareSum(
  store: ColumnStore,
  columns: readonly ReadColumn[],
  body: Body,
): Body {
  const amounts = columns.flatMap(({ numbers }) =>
    numbers ? [{ numbers, texts: new Map() }] : [],
  );
  const except = new Set(body.skipped.map(({ row }) => row));
  const width = amounts.filter(({ numbers }) => !Number.isNaN(numbers[body.end - 1])).length;
  const fewest = FEWEST_SUMMED * (width === 1 ? 2 : 1);
  const isFilled = (row: number): boolean =>
    !except.has(row) && amounts.some(({ numbers }) => !Number.isNaN(numbers[row]));
  const last: number[] = [];
  for (let row = body.end - 1; row >= body.start && last.length < fewest + 2; row--)
    if (isFilled(row)) last.push(row);
  const keys = columns.filter(
    ({ role, isNumeric }) => role === "date" || (role === "label" && isNumeric),
  );
  const dates = columns.filter(({ role }) => role === "date");
  const lacks = (list: readonly ReadColumn[], row: number): boolean =>
    list.every(({ position, isNumeric }) =>
      isNumeric
        ? typeof cellAt(store.columns[position], row) !== "number"
        : isGap(cellAt(store.columns[position], row)),
    );
  const is = (kind: "mean" | "unlabelled sum", row: number, to: number): boolean =>
    lacks(dates, row) && isSummaryOfRows(amounts, row, { from: body.start, to, except }, kind);
  const ending = (...found: [number, string][]): Body => ({
    start: body.start,
    end: found[0][0],
    skipped: [
      ...body.skipped,
      ...found.map(([row, what]) => ({ row, reason: `the ${what} of the rows above` })),
    ],
  });
  const [final, before] = last;
  if (
    last.length <= fewest ||
    (keys.length === 0 && !mayHoldSum(amounts[0].numbers, body, [final, before]))
  )
    return body;
  if (last.length > fewest + 1) {
    if (is("unlabelled sum", before, before) && is("mean", final, before))
      return ending([before, "sum"], [final, "mean"]);
    if (is("unlabelled sum", final, before) && is("mean", before, before))
      return ending([before, "mean"], [final, "sum"]);
  }

  if (is("unlabelled sum", final, final)) return ending([final, "sum"]);
  const isUnnumbered = keys.length > 0 && lacks(keys, final) && !lacks(keys, before);
  return isUnnumbered && is("mean", final, final) ? ending([final, "mean"]) : body;
}
