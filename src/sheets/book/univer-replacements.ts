import { BaseFunction, type BaseValueObject } from "@univerjs/engine-formula";
import { times } from "../../core/numerics/arrays";
import { asRows, isError, type Value, type ValueRows } from "../value";
import { EXCEL_DISTRIBUTIONS, type NumberFunction } from "./excel-distributions";
import { fromUniver, toUniver } from "./univer-values";

function numberOf(value: Value): number {
  if (typeof value !== "string") return Number(value);
  if (/^(?:true|false)$/i.test(value)) return +(value.toLowerCase() === "true");
  const digits = value.trim().replace(/%$/, "");
  return digits === "" ? NaN : Number(digits) / (digits === value.trim() ? 1 : 100);
}

/** As Excel pairs arrays off: one row or column is repeated, and a short one ends in #N/A. */
function elementOf(rows: ValueRows, row: number, column: number): Value {
  const value = rows[rows.length > 1 ? row : 0]?.[rows[0].length > 1 ? column : 0];
  return value === undefined ? { code: "#N/A" } : value;
}

class Replacement extends BaseFunction {
  constructor(
    name: string,
    private readonly own: NumberFunction,
  ) {
    super(name);
    [this.minParams, this.maxParams] = own.arity;
  }

  override calculate(...args: BaseValueObject[]): BaseValueObject {
    const arrays = args.map((one) => asRows(fromUniver(one)));
    const height = Math.max(...arrays.map((rows) => rows.length));
    const width = Math.max(...arrays.map((rows) => rows[0].length));
    const results = times(height, (row) =>
      times(width, (column) => this.resultOf(arrays.map((rows) => elementOf(rows, row, column)))),
    );
    return toUniver(height * width === 1 ? results[0][0] : results);
  }

  private resultOf(values: readonly Value[]): Value {
    const error = values.find(isError);
    if (error) return error;
    const numbers = values.map(numberOf);
    if (!numbers.every(Number.isFinite)) return { code: "#VALUE!" };
    const result = this.own.compute(...numbers);
    return Number.isFinite(result) ? result : { code: "#NUM!" };
  }
}

/** Functions to register over Univer's own. */
export function replacements(): BaseFunction[] {
  return EXCEL_DISTRIBUTIONS.flatMap((own) => own.names.map((name) => new Replacement(name, own)));
}
