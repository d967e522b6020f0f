import Papa from "papaparse";
import { isNumeric } from "../../cells/number";
import { badInput } from "../../core/failure";

/** Told of a reading that the file leaves open. */
export type Warn = (doubt: string) => void;

export interface Fields {
  readonly rows: readonly (readonly string[])[];
  /** Undefined for a single column, which does not show it. */
  readonly separator: string | undefined;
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

function separatorOf(text: string, warn: Warn): string | undefined {
  const evidence = SEPARATORS.map((separator) => evidenceFor(separator, text));
  const most = Math.max(...evidence);
  if (most === 0) return undefined;
  const best = SEPARATORS[evidence.indexOf(most)];
  return best === "," && isColumnOfDecimalCommas(text, warn) ? ";" : best;
}

export function splitFields(whole: string, source: string, warn: Warn): Fields {
  const [declaration = "", declared] = DECLARED.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const separator = declared ?? separatorOf(text, (doubt) => warn(`${source}: ${doubt}`));
  const delimiter = separator ?? ",";
  // People type a space after the separator, which would hide the quote that follows it.
  const tight = text.replace(/"[^"]*"|(^|[,;\t|]) +(?=")/gm, (all, mark) => mark ?? all);
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: "\n" });
  const [error] = errors;
  if (error) {
    throw badInput(
      `${source}, row ${(error.row ?? 0) + 1}: a quotation mark is not closed, or text follows the closing one.`,
    );
  }
  return { rows: data.map((row) => row.map((field) => field.trim())), separator };
}
