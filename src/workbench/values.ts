import {
  ArrayValueObject,
  type BaseValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { Failure } from "../core/failure";
import type { Outcome } from "./ledger";

/** The error that stands in for an awaited answer. Formulas pass it on, as they do any error. */
export const AWAITED = ErrorType.CONNECT;

/** How an awaited answer is shown, which is how Excel shows it. */
export const BUSY = "#BUSY!";

type ExcelValue = string | number | boolean | null | { type: "Error"; basicValue: unknown };

function cellForm(value: BaseValueObject | null | undefined | void): ExcelValue {
  if (!value || value.isNull()) return null;
  return value.isError() ? { type: "Error", basicValue: value.getValue() } : value.getValue();
}

/** An argument as Excel passes it: rows, with null for a blank cell, or null if left out. */
export function excelForm(value: BaseValueObject): ExcelValue[][] | null {
  if (!value.isArray()) return value.isNull() ? null : [[cellForm(value)]];
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => cellForm(array.get(row, column))),
  );
}

export function isAwaited(argument: ExcelValue[][] | null): boolean {
  const awaits = (cell: ExcelValue): boolean =>
    typeof cell === "object" && cell?.basicValue === AWAITED;
  return argument?.some((row) => row.some(awaits)) ?? false;
}

/** Univer's own conversion would read text such as "1/2" or "TRUE" as a date or a truth value. */
function cellValue(cell: number | string): BaseValueObject {
  return typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell);
}

export function univerForm(outcome: Outcome | undefined): BaseValueObject {
  if (outcome === undefined) return ErrorValueObject.create(AWAITED);
  if (outcome instanceof Failure) return ErrorValueObject.create(outcome.code as ErrorType);
  if (typeof outcome !== "object") return cellValue(outcome);
  return ArrayValueObject.create({
    calculateValueList: outcome.map((row) => row.map(cellValue)),
    rowCount: outcome.length,
    columnCount: outcome[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}
