import type { Cell } from "../../cells/cell";
import { type DecimalMark, decimalMarkOf, isNumeric, numberIn } from "../../cells/number";
import { badInput } from "../../core/failure";
import type { Fields } from "./split";

const ERROR_VALUE = /^#(N\/A|VALUE!|DIV\/0!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|BUSY!)$/;

/** `'0` is the deliberate zero, `007` is a code, and `1000 EUR` may be a unit. */
const KEPT_AS_TEXT = /^(?:'|0\d+$|\D*1000\s*\D+$|\D{2,}1000$)/;

/** How to read `1,234` and `1.234` in one column. Where it is undefined they are refused. */
export interface Convention {
  readonly comma?: DecimalMark;
  readonly point?: DecimalMark;
}

/**
 * Each column follows the decimal mark that it shows, else that of the file, else the one that the
 * separator implies: Excel writes a comma between fields where the mark is a point, and a
 * semicolon elsewhere.
 */
export function conventionsOf({
  rows,
  separator,
  isDeclared,
}: Fields): (column: number) => Convention {
  const known = new Map<number, Convention>();
  let whole: { readonly mark?: DecimalMark } | undefined;
  const find = (column: number): Convention => {
    const fields = rows.map((row) => row[column] ?? null);
    const mark = decimalMarkOf(fields) ?? (whole ??= { mark: decimalMarkOf(rows.flat()) }).mark;
    if (mark) return { comma: mark, point: mark };
    if (separator === ";") return { comma: "," };
    if (separator === "\t") return {};
    // A lone column of 1.250 and 980 may well be in thousands.
    const isLone = !isDeclared && !rows.some((row) => row.length > 1 && row.some(isNumeric));
    const hasWhole = fields.some((field) => isNumeric(field) && !field.includes("."));
    return isLone && hasWhole ? {} : { point: "." };
  };
  return (column) => known.get(column) ?? known.set(column, find(column)).get(column)!;
}

export function placeIn(source: string, row: number, column: number): string {
  return `${source}, row ${row + 1}, column ${column + 1}`;
}

export function cellOf(field: string, place: () => string, convention: () => Convention): Cell {
  if (ERROR_VALUE.test(field)) throw badInput(`${place()}: found the error ${field}.`);
  // Undoes the mark with which formula-like text is written.
  if (/^'[=+\-@]/.test(field)) return field.slice(1);
  if (!isNumeric(field) || KEPT_AS_TEXT.test(field)) return field || null;
  return numberIn(field, place, {}, () => {
    const mark = convention()[field.includes(",") ? "comma" : "point"];
    if (mark) return mark;
    throw badInput(
      `${place()}: ${field} is ambiguous, as nothing in the file shows its decimal mark. Write it without a thousands separator, or with a fourth decimal.`,
    );
  });
}
