import { badInput } from "../../core/failure";
import { sharedColumn } from "../../core/sampling/given-scenarios";
import type { Rows } from "../cell";
import { grouped, shown } from "../text";
import { argumentFrom, checkStoreSize } from "./stand-in";
import type { ColumnStore } from "./store";

type Column = ArrayLike<number> & object;

/** Named columns, or unnamed ones with "" for each name. */
export type TypedColumns = readonly (readonly [name: string, column: Column])[];

/** No sheet has a longer row, so longer typed arrays in a list are columns. */
const LONGEST_ROW = 16_384;

function isTyped(value: unknown): value is Column {
  return (
    ArrayBuffer.isView(value) &&
    "length" in value &&
    typeof (value as unknown as unknown[])[0] !== "bigint"
  );
}

function isColumn(value: unknown): value is Column {
  return isTyped(value) || (Array.isArray(value) && value.every((one) => typeof one === "number"));
}

/** The columns of an argument such as `{ Fire: Float64Array, Motor: Float64Array }`, if it is one. */
export function typedColumnsIn(value: unknown): TypedColumns | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const list: readonly unknown[] = Array.isArray(value) ? value : [value];
    const isLong = (one: unknown): one is Column => isTyped(one) && one.length > LONGEST_ROW;
    return list.length > 0 && list.every(isLong) ? list.map((column) => ["", column]) : undefined;
  }
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  if (entries.length === 0 || !entries.every(([, column]) => isColumn(column))) return undefined;
  return entries.map(([name, column]) => [String(name).trim(), column as Column]);
}

function storeOfColumns(argument: string, columns: TypedColumns): ColumnStore {
  const [[, { length }]] = columns;
  const top = columns.some(([name]) => name !== "") ? 1 : 0;
  checkStoreSize(argument, length, columns.length);
  const stored = columns.map(([name, column], at) => {
    const place = `${argument}, column ${name ? shown(name) : at + 1}`;
    if (column.length !== length) {
      throw badInput(
        `${place}: found ${grouped(column.length)} values, but ${grouped(length)} in the first column.`,
      );
    }
    const numbers = sharedColumn(top + length).fill(NaN, 0, top);
    for (let row = 0; row < length; row++) {
      const value = column[row];
      if (Math.abs(value) === Infinity) {
        throw badInput(
          `${place}, value ${row + 1}: found ${value}; it must be finite, or NaN for a gap.`,
        );
      }
      numbers[top + row] = value + 0;
    }
    return { numbers, texts: new Map(name ? [[0, name]] : []) };
  });
  return { height: top + length, columns: stored, isHeaded: top > 0 };
}

/** By the caller's first column. */
const copies = new WeakMap<
  object,
  { readonly names: string; readonly store: ColumnStore; readonly cells: Rows }
>();

function isCopyOf(
  { height, columns: stored, isHeaded }: ColumnStore,
  columns: TypedColumns,
): boolean {
  return columns.every(([, column], at) => {
    const top = isHeaded ? 1 : 0;
    const { numbers } = stored[at];
    if (column.length !== height - top) return false;
    for (let row = 0; row < column.length; row++) {
      if (numbers[top + row] !== column[row] && !Object.is(numbers[top + row], column[row]))
        return false;
    }
    return true;
  });
}

/**
 * Typed columns as an argument. They are copied, since the caller may write to them later; passed
 * again unchanged, they are the same argument, and all that was worked out from it still holds.
 */
export function argumentFromColumns(argument: string, columns: TypedColumns): Rows {
  const names = JSON.stringify(columns.map(([name]) => name));
  const before = copies.get(columns[0][1]);
  if (before?.names === names && isCopyOf(before.store, columns)) return before.cells;
  const store = storeOfColumns(argument, columns);
  const cells = argumentFrom(store);
  copies.set(columns[0][1], { names, store, cells });
  return cells;
}
