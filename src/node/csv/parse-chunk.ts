import { currencyOf } from "../../cells/number";
import { badInput } from "../../core/failure";
import { afterQuoted, type Chunk, type Marks, QUOTE, RETURN, SPACE } from "./chunks";
import { decimalValue, LEADING_ROOM } from "./decimal";
import { decodeSingleBytes } from "../../sheets/csv/decode";
import { cellOf, type Convention, placeIn } from "../../sheets/csv/fields";
import { unclosedQuote } from "../../sheets/csv/split";

const [PLUS, COMMA, MINUS, POINT, ZERO, LOWER_E, LOWER_CASE] = [43, 44, 45, 46, 48, 101, 32];

/** What every thread needs in order to parse any chunk of one file. */
export interface Plan extends Marks {
  readonly source: string;
  readonly conventions: readonly Convention[];
  /** In shared memory. */
  readonly columns: readonly Float64Array[];
}

/** The cells of a chunk that are text, by row and then by column. */
export interface Texts {
  readonly rows: number[];
  readonly columns: number[];
  readonly texts: string[];
  /** Each column's first amount in each currency, which was stored as a number. */
  readonly amounts: { readonly row: number; readonly column: number; readonly field: string }[];
}

/** Reads the plain numbers of a chunk straight from its bytes, and leaves the rest to `cellOf`. */
class ChunkParser {
  readonly found: Texts = { rows: [], columns: [], texts: [], amounts: [] };
  private readonly currencies = new Set<string>();
  /** Each column's decimal mark, and whether three decimals after it are free of doubt. */
  private readonly points: Uint8Array;
  private readonly settled: Uint8Array;

  /** The last of the bytes must be a line end. */
  constructor(
    private readonly plan: Plan,
    private readonly bytes: Buffer,
  ) {
    const commas = plan.conventions.map(({ comma }) => comma === "," && plan.separator !== COMMA);
    this.points = Uint8Array.from(commas, (comma) => (comma ? COMMA : POINT));
    this.settled = Uint8Array.from(
      plan.conventions,
      ({ point }, c) => +(commas[c] || point === "."),
    );
  }

  /** Gives the position after the row. */
  row(start: number, row: number): number {
    const { bytes, points, settled } = this;
    const { columns, separator, lineEnd } = this.plan;
    let at = start;
    for (let column = 0; column < columns.length; column++) {
      while (bytes[at] === SPACE) at++;
      const opening = at;
      const isQuoted = bytes[at] === QUOTE;
      if (isQuoted) at++;
      const isNegative = bytes[at] === MINUS;
      if (isNegative) at++;

      const first = at;
      let leading = 0;
      let trailing = 0;
      let extra = 0;
      let digit: number;
      for (; (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) {
        if (leading < LEADING_ROOM) leading = 10 * leading + digit;
        else {
          trailing = 10 * trailing + digit;
          extra++;
        }
      }
      const wholeDigits = at - first;
      let exponent = 0;
      let isPlain = wholeDigits === 1 || (wholeDigits > 1 && bytes[first] !== ZERO);
      if (bytes[at] === points[column]) {
        const point = ++at;
        for (; (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) {
          if (leading < LEADING_ROOM) leading = 10 * leading + digit;
          else {
            trailing = 10 * trailing + digit;
            extra++;
          }
        }
        exponent = point - at;
        if (exponent === -3 && settled[column] === 0) isPlain = false;
      }
      if ((bytes[at] | LOWER_CASE) === LOWER_E) {
        const sign = bytes[++at];
        if (sign === MINUS || sign === PLUS) at++;
        const from = at;
        let power = 0;
        for (; (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) power = 10 * power + digit;
        if (at === from || at - from > 3) isPlain = false;
        exponent += sign === MINUS ? -power : power;
      }
      if (isQuoted && bytes[at++] !== QUOTE) isPlain = false;
      if (bytes[at] === RETURN && lineEnd !== RETURN) at++;

      const value =
        isPlain && (bytes[at] === separator || bytes[at] === lineEnd)
          ? decimalValue(leading, trailing, extra, exponent)
          : NaN;
      // Adding 0 turns -0 into 0.
      if (value === value) columns[column][row] = (isNegative ? -value : value) + 0;
      else at = this.field(opening, row, column);
      if (bytes[at++] === lineEnd) {
        while (++column < columns.length) columns[column][row] = NaN;
        return at;
      }
    }
    do at = this.field(at, row, columns.length);
    while (bytes[at++] !== lineEnd);
    return at;
  }

  /** Reads any field as a small file's would be read, and gives the position of its end. */
  private field(start: number, row: number, column: number): number {
    const { bytes, found } = this;
    const { source, columns, conventions, separator, lineEnd } = this.plan;
    const closed = bytes[start] === QUOTE ? afterQuoted(bytes, start, bytes.length) : start;
    let end = Math.max(closed, start);
    let isAscii = closed === start;
    for (; bytes[end] !== separator && bytes[end] !== lineEnd; end++) isAscii &&= bytes[end] < 128;
    if (
      closed < 0 ||
      (closed > start && end > closed && bytes.toString("latin1", closed, end).trim())
    ) {
      throw unclosedQuote(source, row);
    }
    const raw = isAscii
      ? bytes.toString("latin1", start, end)
      : closed === start
        ? decodeSingleBytes(bytes.subarray(start, end))
        : decodeSingleBytes(bytes.subarray(start + 1, closed - 1))
            .replaceAll('""', '"')
            .replace(/\r\n?/g, "\n");
    const field = raw.replaceAll("\x1a", "").trim();
    const place = (): string => placeIn(source, row, column);
    if (column === columns.length) {
      if (field === "") return end;
      throw badInput(`${place()}: this row has more fields than the first rows of the file.`);
    }
    const cell = field === "" ? null : cellOf(field, place, () => conventions[column]);
    columns[column][row] = typeof cell === "number" ? cell : NaN;
    if (typeof cell === "string") {
      found.rows.push(row);
      found.columns.push(column);
      found.texts.push(cell);
    } else if (cell !== null) {
      const currency = currencyOf(field);
      if (currency && !this.currencies.has(`${column}${currency}`)) {
        this.currencies.add(`${column}${currency}`);
        found.amounts.push({ row, column, field });
      }
    }
    return end;
  }
}

/** Writes a chunk's numbers into the plan's columns. The bytes must end with a line end. */
export function parseChunk(plan: Plan, { firstRow, rows }: Chunk, bytes: Buffer): Texts {
  const parser = new ChunkParser(plan, bytes);
  for (let row = firstRow, at = 0; row < firstRow + rows; row++) {
    // Only a file that is being written to can fall short of the rows counted.
    if (at >= bytes.length) throw badInput(`${plan.source} changed while it was being read.`);
    at = parser.row(at, row);
  }
  return parser.found;
}
