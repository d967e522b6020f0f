import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  NullValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/engine-formula";
import { isError, type Value, type ValueRows } from "../value";

/** Univer's own conversion would read text such as "1/2" or "TRUE" as a date or a truth value. */
export function toUniver(value: Value | ValueRows): BaseValueObject {
  if (value === null) return NullValueObject.create();
  if (typeof value === "number") return NumberValueObject.create(value);
  if (typeof value === "string") return StringValueObject.create(value);
  if (typeof value === "boolean") return BooleanValueObject.create(value);
  if (isError(value)) return ErrorValueObject.create(value.code as ErrorType);
  return ArrayValueObject.create({
    calculateValueList: value.map((row) => row.map(toUniver)),
    rowCount: value.length,
    columnCount: value[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

function cellFrom(found: BaseValueObject | null | undefined | void): Value {
  if (!found || found.isNull()) return null;
  if (found.isArray()) return cellFrom((found as ArrayValueObject).get(0, 0));
  if (found.isLambda()) return { code: "#CALC!" };
  const value = found.getValue();
  if (found.isError()) return { code: String(value) };
  return typeof value === "number" && !Number.isFinite(value) ? { code: "#NUM!" } : value;
}

export function fromUniver(found: BaseValueObject): Value | ValueRows {
  if (!found.isArray()) return cellFrom(found);
  const array = found as ArrayValueObject;
  if (array.getRowCount() * array.getColumnCount() === 0) return { code: "#CALC!" };
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => cellFrom(array.get(row, column))),
  );
}
