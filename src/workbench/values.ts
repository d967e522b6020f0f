import {
  type ArrayValueObject,
  type BaseValueObject,
  ErrorType,
} from "@univerjs/preset-sheets-core";
import { Failure } from "../core/failure";
import { toUniver } from "../sheets/book/univer-values";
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

export function univerForm(outcome: Outcome | undefined): BaseValueObject {
  if (outcome === undefined) return toUniver({ code: AWAITED });
  return toUniver(outcome instanceof Failure ? { code: outcome.code } : outcome);
}
