import { badInput } from "../core/failure";
import type { Cell, Rows } from "./cell";

const INVISIBLE = /[\u200b\u2060\ufeff]/g;

/** The cell, or a description of what is there instead. */
function toCell(value: unknown): Cell | { readonly found: string } {
  if (typeof value === "number") return Number.isFinite(value) ? value : { found: String(value) };
  if (typeof value === "string") return value.replace(INVISIBLE, "").trim() || null;
  if (value == null) return null;
  if (typeof value === "boolean") return value;
  if (typeof value === "bigint") return toCell(Number(value));
  if (value instanceof Date) return value.toJSON() ?? { found: "an invalid date" };
  const { type, basicType, basicValue, code } = value as Record<string, unknown>;
  // Excel's rich values, such as entities, give "#VALUE!" as their basic value.
  if (type === "Error" || basicType === "Error" || typeof code === "string") {
    return { found: `the error ${String(code ?? basicValue ?? "")}`.trim() };
  }
  if (basicValue !== undefined && typeof basicValue !== "object") return toCell(basicValue);
  return type === "Empty" ? null : { found: "something that no cell can hold" };
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/**
 * An argument in any host's form as a rectangle. A flat list is a row. Blank rows at the end are
 * dropped; the others stay, so that messages count rows as the user does.
 */
export function toRows(argumentName: string, value: unknown): Rows {
  const source: ArrayLike<unknown> = Array.isArray(value) && value.some(isList) ? value : [value];
  const rows: Cell[][] = [];
  let width = 0;
  let height = 0;
  for (let r = 0; r < source.length; r++) {
    const given = source[r];
    const values = isList(given) ? given : [given];
    const row = new Array<Cell>(values.length);
    for (let c = 0; c < values.length; c++) {
      const cell = toCell(values[c]);
      if (cell !== null && typeof cell === "object") {
        const place = source.length * values.length > 1 ? `, row ${r + 1}, column ${c + 1}` : "";
        throw badInput(
          `${argumentName}${place}: found ${cell.found}; a cell must hold a finite number or text, or be blank.`,
        );
      }
      row[c] = cell;
      if (cell !== null) height = r + 1;
    }
    rows.push(row);
    if (row.length > width) width = row.length;
  }
  rows.length = height;
  for (const row of rows) while (row.length < width) row.push(null);
  return rows;
}
