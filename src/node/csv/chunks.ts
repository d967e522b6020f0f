import { readSync } from "node:fs";
import { badInput } from "../../core/failure";

export const [TAB, LINE_FEED, RETURN, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** Whole rows of a file, which one thread parses at a time. */
export interface Chunk {
  readonly offset: number;
  readonly length: number;
  readonly firstRow: number;
  readonly rows: number;
}

/** How a file's rows and fields end, as bytes. */
export interface Marks {
  readonly separator: number;
  readonly lineEnd: number;
}

/** Fills the buffer from `offset`, as far as the file goes, and gives the part filled. */
export function readAt(file: number, buffer: Buffer, offset: number): Buffer {
  let filled = 0;
  for (let count = 1; count > 0 && filled < buffer.length; filled += count) {
    count = readSync(file, buffer, filled, buffer.length - filled, offset + filled);
  }
  return buffer.subarray(0, filled);
}

/** The position after the quotation mark that closes the one at `open`; -1 if there is none. */
export function afterQuoted(bytes: Uint8Array, open: number, end: number): number {
  for (let at = open + 1; at < end; at++) {
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at;
  }
  return -1;
}

function opensField(bytes: Buffer, quote: number, { separator, lineEnd }: Marks): boolean {
  let at = quote - 1;
  while (separator !== SPACE && bytes[at] === SPACE) at--;
  return at < 0 || bytes[at] === separator || bytes[at] === lineEnd;
}

/** The complete rows in these bytes, and where the last of them ends. A quoted line end is none. */
export function wholeRows(bytes: Buffer, marks: Marks): { rows: number; length: number } {
  const next = (byte: number, from: number): number => {
    const at =
      bytes[from + 1] === byte && bytes[from] !== byte ? from + 1 : bytes.indexOf(byte, from);
    return at < 0 ? Infinity : at;
  };
  let [rows, length] = [0, 0];
  let quote = next(QUOTE, 0);
  for (let end = next(marks.lineEnd, 0); end < Infinity;) {
    if (quote > end) {
      rows++;
      length = end + 1;
      end = next(marks.lineEnd, length);
      continue;
    }
    const after = opensField(bytes, quote, marks)
      ? afterQuoted(bytes, quote, bytes.length)
      : quote + 1;
    if (after < 0) break;
    if (after > end) end = next(marks.lineEnd, after);
    quote = next(QUOTE, after);
  }
  return { rows, length };
}

/** Cuts a file into chunks of up to `size` bytes. `check` hears of the rows so far, and may refuse. */
export function chunksOf(
  file: number,
  start: number,
  size: number,
  marks: Marks,
  source: string,
  check: (rows: number) => void,
): Chunk[] {
  const buffer = Buffer.allocUnsafe(size);
  const chunks: Chunk[] = [];
  for (let offset = start, firstRow = 0; ;) {
    const bytes = readAt(file, buffer, offset);
    const { rows, length } = wholeRows(bytes, marks);
    if (bytes.length < size) {
      const last = {
        offset,
        length: bytes.length,
        firstRow,
        rows: rows + +(length < bytes.length),
      };
      check(firstRow + last.rows);
      return [...chunks, last];
    }
    if (rows === 0) {
      throw badInput(
        `${source}, row ${firstRow + 1}: the row has no end, or a quotation mark is not closed.`,
      );
    }
    chunks.push({ offset, length, firstRow, rows });
    offset += length;
    check((firstRow += rows));
  }
}
