import Papa from "papaparse";
import { isNumeric } from "../../cells/number";
import { badInput, type Failure } from "../../core/failure";

/** Told of a reading that the file leaves open. */
export type Warn = (doubt: string) => void;

interface Dialect {
  /** Undefined for a single column, which does not show it. A space stands for any run of them. */
  readonly separator: string | undefined;
  /** Whether a first line such as `sep=;` gave it. */
  readonly isDeclared: boolean;
}

export interface Fields extends Dialect {
  readonly rows: readonly (readonly string[])[];
}

/** The earlier wins a tie, because a comma may be a decimal mark and a tab is never content. */
const SEPARATORS = ["\t", ";", ",", "|"];
const DECLARED = /^"?sep=(.)"?[,;\t ]*\n/i;
const ROWS_SAMPLED = 200;

/** How much of a table the separator makes of the text: rows that it splits, numbers that it frees. */
function evidenceFor(separator: string, text: string): number {
  const { data } = Papa.parse<string[]>(text, { delimiter: separator, preview: ROWS_SAMPLED });
  const split = data.filter((row) => row.length > 1);
  return split.length + split.flat().filter((field) => isNumeric(field.trim())).length;
}

/** Where the list separator is a semicolon, Excel saves one column as bare lines such as 0,25. */
function isColumnOfDecimalCommas(text: string, warn: Warn): boolean {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  const withComma = lines.filter((line) => line.includes(","));
  if (!withComma.every((line) => isNumeric(line) && /^[^,]*\d,\d[^,]*$/.test(line))) return false;
  // Two columns of whole numbers would have no thousands marks or leading zeros, and no short line.
  if (withComma.some((line) => /,0\d|^-?[1-9]\d{0,2}[.\u00a0\u202f]\d{3}.*,/.test(line))) {
    return true;
  }
  if (withComma.some((line) => /[ .]/.test(line.replace(/\s*[%€]$/, "")))) return false;
  if (withComma.length < lines.length || lines.every((line) => /^-?0,/.test(line))) return true;
  warn(`a line such as ${lines[0]} is read as two numbers. For one, add the first line sep=;`);
  return false;
}

/** R's write.table and NumPy's savetxt put spaces between fields, whereas 1 250 is one number. */
function isSpaced(text: string): boolean {
  const lines = text.split("\n", ROWS_SAMPLED).flatMap((line) => line.trim() || []);
  const spaced = lines.filter((line) => {
    const fields = line.match(/"[^"]*"(?= |$)|[^ ]+/g)!;
    const numbers = fields.filter((field) => /^-?\d*\.?\d+(?:e[-+]?\d+)?$/i.test(field));
    const others = fields.filter((field) => !/^".*"$|^NA$|^nan$|^\d{4}-\d\d-\d\d$/i.test(field));
    return (
      fields.length > 1 &&
      numbers.length > 0 &&
      numbers.length === others.length &&
      !isNumeric(line)
    );
  });
  return 2 * spaced.length > lines.length;
}

function separatorOf(text: string, warn: Warn): string | undefined {
  if (isSpaced(text)) return " ";
  const evidence = SEPARATORS.map((separator) => evidenceFor(separator, text));
  const most = Math.max(...evidence);
  if (most === 0) return undefined;
  const best = SEPARATORS[evidence.indexOf(most)];
  return best === "," && isColumnOfDecimalCommas(text, warn) ? ";" : best;
}

export function dialectOf(text: string, warn: Warn): Dialect {
  const declared = DECLARED.exec(text)?.[1];
  return { separator: declared ?? separatorOf(text, warn), isDeclared: declared !== undefined };
}

export function unclosedQuote(source: string, row: number): Failure {
  return badInput(
    `${source}, row ${row + 1}: a quotation mark is not closed, or text follows the closing one.`,
  );
}

export function splitFields(whole: string, source: string, warn: Warn): Fields {
  const dialect = dialectOf(whole, (doubt) => warn(`${source}: ${doubt}`));
  const text = whole.replace(DECLARED, "");
  const delimiter = dialect.separator ?? ",";
  // People type a space after the separator, which would hide the quote that follows it.
  const quoted = new RegExp(
    `(^|[${delimiter.replace(/[\\^\]]/, "\\$&")}]) *("[^"]*"(?:"[^"]*")*)`,
    "gm",
  );
  const tight =
    delimiter === " "
      ? text.replace(/"[^"]*"|(^| ) +/gm, (all, mark) => mark ?? all)
      : text.replace(quoted, "$1$2");
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: "\n" });
  if (errors.length > 0) throw unclosedQuote(source, errors[0].row ?? 0);
  return { ...dialect, rows: data.map((row) => row.map((field) => field.trim())) };
}
