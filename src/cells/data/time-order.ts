import { badInput } from "../../core/failure";
import { times } from "../../core/numerics/arrays";
import type { Cell } from "../cell";
import { isNumeric, roughNumber } from "../number";
import { shown } from "../text";
import type { ClassifiedColumn } from "./columns";
import { dateIn, monthNamed } from "./dates";
import { cellAt, type ColumnStore } from "./store";
import { PARTS_OF_A_YEAR } from "./wording";

/** For each key, from the coarsest, a number for each row that rises with time. */
type Keys = readonly (readonly number[])[];

export interface TimeOrder {
  /** Positions among the rows given, oldest first. */
  readonly order: readonly number[];
  /** Each row's date in that order, as text that is equal only for equal dates. */
  readonly dates: readonly string[];
}

function orderBy(keys: Keys): number[] {
  const compare = (a: number, b: number): number => {
    for (const key of keys) if (key[a] !== key[b]) return key[a] - key[b];
    return 0;
  };
  const rows = times(keys[0].length, (row) => row);
  // Newest first throughout, so rows of one date run backwards too.
  const falls =
    compare(0, rows.length - 1) > 0 && rows.every((row) => row === 0 || compare(row - 1, row) >= 0);
  return falls ? rows.reverse() : rows.sort(compare);
}

/** The keys that the dates allow: two if day and month cannot be told apart. */
function readingsOf(cells: readonly Cell[], place: (at: number) => string): number[][] {
  const refuse = (at: number, fault: string): Error =>
    badInput(
      `${place(at)}: found ${shown(cells[at])}, ${fault}, so the rows cannot be put in order. Write every date in one way, such as 2024-03-31.`,
    );
  if (cells.some(isNumeric) && !cells.some(dateIn)) {
    const odd = cells.findIndex((cell) => !isNumeric(cell));
    if (odd >= 0) throw refuse(odd, "which is no date");
    return [cells.map(roughNumber)];
  }
  const dates = cells.map(dateIn);
  const odd = dates.indexOf(undefined);
  if (odd >= 0)
    throw refuse(odd, isNumeric(cells[odd]) ? "a number among dates in text" : "which is no date");
  const readings = [0, 1].map((way) => dates.map((date) => date![way]));
  const valid = readings.filter((key) => !key.some(Number.isNaN));
  if (valid.length > 0) return valid;
  throw refuse(
    Math.max(...readings.map((key) => key.findIndex(Number.isNaN))),
    "with day and month the other way round from dates above it",
  );
}

/** A month by name or number, or a quarter as 1 or Q1. */
function partOfYear(cell: Cell): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
  return monthNamed(cell) || Number(/^\D{0,8}(\d{1,3})$/.exec(cell)?.[1]);
}

/** The order of these rows in time; undefined if no column tells it. */
export function timeOrder(
  name: string,
  store: ColumnStore,
  columns: readonly ClassifiedColumn[],
  rows: Int32Array,
): TimeOrder | undefined {
  const cellsOf = ({ position }: ClassifiedColumn): Cell[] =>
    Array.from(rows, (row) => cellAt(store.columns[position], row));
  const labels = columns.filter(({ role }) => role === "date" || role === "label");
  const lead =
    labels.find(({ role }) => role === "date") ??
    labels.find(({ unit, isNumeric }) => unit === "year" && isNumeric);
  const parts = PARTS_OF_A_YEAR.flatMap((unit) => labels.filter((column) => column.unit === unit))
    .map((column) => cellsOf(column).map(partOfYear))
    .filter((key) => !key.some(Number.isNaN));
  const result = (keys: Keys, order: number[] = orderBy(keys)): TimeOrder => ({
    order,
    dates: order.map((row) => keys.map((key) => key[row]).join()),
  });
  if (!lead) {
    // Periods without a year may start over, so they order the rows only if they count down.
    const counter = labels.find(({ unit, isNumeric }) => unit && isNumeric);
    const key = counter && cellsOf(counter).map(partOfYear);
    return key?.every((value, at) => at === 0 || value < key[at - 1]) ? result([key]) : undefined;
  }
  const place = (at: number): string =>
    `${name}, row ${rows[at] + 1}, column ${lead.heading || lead.position + 1}`;
  const cells = cellsOf(lead);
  // Years may be written once, over their months or quarters.
  if (lead.unit === "year" && parts.length > 0)
    cells.forEach((cell, at) => (cells[at] = cell ?? cells[at - 1] ?? null));
  const [first, second] = readingsOf(cells, place).map((key) => result([key, ...parts]));
  const at = second?.order.findIndex((row, index) => row !== first.order[index]) ?? -1;
  if (at < 0) return first;
  const row = first.order[at];
  throw badInput(
    `${place(row)}: cannot tell day from month in dates such as ${shown(cells[row])}, and the order of the rows depends on it. Write them as 2024-03-31, or store them as dates.`,
  );
}
