import type { Cell, Rows } from "../../cells/cell";
import { type DecimalMark, decimalMarkOf, isNumeric, numberIn } from "../../cells/number";
import { badInput } from "../../core/failure";
import { decodeText } from "./decode";
import { splitFields, type Warn } from "./split";

const ERROR_VALUE = /^#(N\/A|VALUE!|DIV\/0!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|BUSY!)$/;

/** `'0` is the deliberate zero, and `007` is a code. */
const KEPT_AS_TEXT = /^('|0\d+$)/;

/** Excel uses a comma for lists where the decimal mark is a point, and a semicolon elsewhere. */
function impliedMark(field: string, separator: string | undefined): DecimalMark | undefined {
  if (field.includes(",")) return separator === ";" ? "," : undefined;
  return separator === ";" || separator === "\t" ? undefined : ".";
}

/**
 * The cells of a CSV file as Excel saves it in any locale. `1,234` and `1.234` follow the decimal
 * mark that their column shows, else that of the file, else the one that the separator implies.
 */
export function readCsv(bytes: Buffer, source: string, warn: Warn): Rows {
  const { rows, separator } = splitFields(decodeText(bytes, source), source, warn);
  const marks = new Map<number | "file", DecimalMark | undefined>();
  const markOf = (part: number | "file"): DecimalMark | undefined => {
    if (!marks.has(part)) {
      const fields = part === "file" ? rows.flat() : rows.map((row) => row[part] ?? null);
      marks.set(part, decimalMarkOf(fields));
    }
    return marks.get(part);
  };

  const cellOf = (field: string, row: number, column: number): Cell => {
    const place = (): string => `${source}, row ${row + 1}, column ${column + 1}`;
    if (ERROR_VALUE.test(field)) throw badInput(`${place()}: found the error ${field}.`);
    // Undoes the mark with which formula-like text is written.
    if (/^'[=+\-@]/.test(field)) return field.slice(1);
    if (!isNumeric(field) || KEPT_AS_TEXT.test(field)) return field || null;
    return numberIn(field, place, {}, () => {
      const mark = markOf(column) ?? markOf("file") ?? impliedMark(field, separator);
      if (mark) return mark;
      throw badInput(
        `${place()}: ${field} is ambiguous, as nothing in the file shows its decimal mark. Write it without a thousands separator, or with a fourth decimal.`,
      );
    });
  };
  return rows.map((fields, row) => fields.map((field, column) => cellOf(field, row, column)));
}
