import { badInput, Failure } from "../core/failure";
import { sharedColumn } from "../core/sampling/given-scenarios";
import type { Cell, Rows } from "./cell";
import { argumentFrom, checkStoreSize, isTooLongForCells, storeBehind } from "./data/stand-in";
import { storeOf } from "./data/store";
import { argumentFromColumns, typedColumnsIn } from "./data/typed-columns";

const INVISIBLE = /[\u200b\u2060\ufeff]/g;

const MAX_COPIED_ROWS = 2000;

/** An error value among a call's arguments. As in Excel's own functions, an #N/A stays one. */
export class ErrorInArgument extends Failure {
  constructor(place: string, code: string) {
    super(
      code === "#N/A" ? "#N/A" : "#VALUE!",
      `${place}: found ${`the error ${code}`.trim()}; a cell must hold a finite number or text, or be blank. If another CONGLO call gave it, its message is under Errors in the pane.`,
    );
  }
}

/** The cell, or a description of what is there instead. */
function toCell(value: unknown): Cell | { readonly found: string } | { readonly error: string } {
  if (typeof value === "number") return Number.isFinite(value) ? value : { found: String(value) };
  if (typeof value === "string") return value.replace(INVISIBLE, "").trim() || null;
  if (value == null) return null;
  if (typeof value === "boolean") return value;
  if (typeof value === "bigint") return toCell(Number(value));
  if (value instanceof Date) return value.toJSON() ?? { found: "an invalid date" };
  const { type, basicType, basicValue, code } = value as Record<string, unknown>;
  // Excel's rich values, such as entities, give "#VALUE!" as their basic value.
  if (type === "Error" || basicType === "Error" || typeof code === "string") {
    return { error: String(code ?? basicValue ?? "") };
  }
  if (basicValue !== undefined && typeof basicValue !== "object") return toCell(basicValue);
  return type === "Empty" ? null : { found: "something that no cell can hold" };
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Where `row[c]` meets rows of text too, V8 boxes every number in a row for good; `at` does not. */
function isAllNumbers(row: unknown): row is number[] {
  if (!Array.isArray(row)) return false;
  for (let c = 0; c < row.length; c++) if (!Number.isFinite(row.at(c))) return false;
  return true;
}

/** Where the rows of `width` numbers that begin at `start` end. */
function endOfNumbers(rows: readonly unknown[], start: number, width: number): number {
  for (let r = start; r < rows.length; r++) {
    const row = rows[r];
    if (!isAllNumbers(row) || row.length !== width) return r;
  }
  return rows.length;
}

function toRow(given: unknown, place: (column: number) => string): Cell[] {
  const values = isList(given) ? given : [given];
  const row = new Array<Cell>(values.length);
  for (let column = 0; column < values.length; column++) {
    const cell = toCell(values[column]);
    if (cell !== null && typeof cell === "object") {
      if ("error" in cell) throw new ErrorInArgument(place(column), cell.error);
      throw badInput(
        `${place(column)}: found ${cell.found}; a cell must hold a finite number or text, or be blank.`,
      );
    }
    row[column] = cell;
  }
  return row;
}

/**
 * An argument in any host's form as a rectangle. A flat list is a row. Blank rows at the end are
 * dropped; the others stay, so that messages count rows as the user does.
 */
export function toRows(argumentName: string, value: unknown): Rows {
  if (storeBehind(value as Rows)) return value as Rows;
  const columns = typedColumnsIn(value);
  if (columns) return argumentFromColumns(argumentName, columns);
  const source: readonly unknown[] = Array.isArray(value) && value.some(isList) ? value : [value];
  const rows = source.slice() as Cell[][];
  let r = 0;
  const place = (column: number): string =>
    isList(value) ? `${argumentName}, row ${r + 1}, column ${column + 1}` : argumentName;
  let width = 0;
  let narrowest = Infinity;
  const mayBeTooLong = isTooLongForCells(source.length);
  let filled = 0;
  for (; r < source.length; r++) {
    const given = source[r];
    // Copying a row whole spares boxing each number. Copying long data would take longer than its fit.
    if (!isAllNumbers(given)) rows[r] = toRow(given, place);
    else if (source.length <= MAX_COPIED_ROWS) rows[r] = given.slice();
    else if (!mayBeTooLong) r = endOfNumbers(source, r + 1, given.length) - 1;
    width = Math.max(width, rows[r].length);
    narrowest = Math.min(narrowest, rows[r].length);
    if (mayBeTooLong && rows[r].some(Boolean)) checkStoreSize(argumentName, ++filled, width);
  }
  while (rows.at(-1)?.every((cell) => cell === null)) rows.pop();
  for (r = 0; narrowest < width && r < rows.length; r++) {
    if (rows[r].length < width)
      rows[r] = [...rows[r], ...new Array<Cell>(width - rows[r].length).fill(null)];
  }
  return isTooLongForCells(filled) ? argumentFrom(storeOf(rows, sharedColumn)) : rows;
}
