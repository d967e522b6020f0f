import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { checkStoreSize } from "../../cells/data/stand-in";
import { type ColumnStore, withoutBlankEnd } from "../../cells/data/store";
import { CurrencyCheck } from "../../cells/number";
import { badInput } from "../../core/failure";
import { times } from "../../core/numerics/arrays";
import { sharedColumn } from "../../core/sampling/given-scenarios";
import { chunksOf, LINE_FEED, type Marks, readAt, RETURN, wholeRows } from "./chunks";
import { decodeText } from "../../sheets/csv/decode";
import { conventionsOf, placeIn } from "../../sheets/csv/fields";
import type { Plan } from "./parse-chunk";
import { type Parsed, parseShare, type Work } from "./share";
import { dialectOf, splitFields, type Warn } from "../../sheets/csv/split";

export interface Streaming {
  /** Threads that run `worker.ts`, to parse beside this one. */
  readonly helpers: readonly Worker[];
  readonly warn: Warn;
  onProgress?(fraction: number): void;
  readonly chunkBytes?: number;
}

/** The separator, the decimal marks and the width are judged from the start of the file. */
const HEAD_BYTES = 2 ** 17;
const HEAD_ROWS = 100;
const CHUNK_BYTES = 2 ** 21;

type Layout = Omit<Plan, "columns"> & { readonly start: number };

function layoutOf(file: number, source: string, warn: Warn, size: number = HEAD_BYTES): Layout {
  const head = readAt(file, Buffer.allocUnsafe(size), 0);
  const lineEnd = head.includes(LINE_FEED) || !head.includes(RETURN) ? LINE_FEED : RETURN;
  const isWhole = head.length < size;
  const lines = decodeText(
    isWhole ? head : head.subarray(0, head.lastIndexOf(lineEnd) + 1 || size),
    source,
  );
  const { separator = ",", isDeclared } = dialectOf(lines, () => undefined);
  const marks: Marks = { separator: separator.charCodeAt(0), lineEnd };
  const mark = head.toString("hex", 0, 3) === "efbbbf" ? 3 : 0;
  const { rows, length } = wholeRows(head.subarray(mark), marks);
  if (!isWhole && rows < HEAD_ROWS && size < CHUNK_BYTES)
    return layoutOf(file, source, warn, CHUNK_BYTES);
  const fields = splitFields(
    decodeText(isWhole ? head : head.subarray(0, mark + length), source),
    source,
    warn,
  );
  const width = fields.rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  const start = isDeclared ? head.indexOf(lineEnd) + 1 : mark;
  return { ...marks, source, start, conventions: times(width, conventionsOf(fields)) };
}

function storeFrom({ source, columns }: Plan, parsed: Parsed[]): ColumnStore {
  const texts = columns.map(() => new Map<number, string>());
  const currencies = columns.map(() => new CurrencyCheck());
  for (const found of parsed.sort((a, b) => a.chunk - b.chunk)) {
    if ("fault" in found) throw badInput(found.fault);
    found.texts.forEach((text, at) => texts[found.columns[at]].set(found.rows[at], text));
    for (const { row, column, field } of found.amounts)
      currencies[column].add(field, placeIn(source, row, column));
  }
  const stored = columns.map((numbers, column) => ({ numbers, texts: texts[column] }));
  return withoutBlankEnd({ height: columns[0].length, columns: stored });
}

/**
 * A CSV file in UTF-8 or Windows-1252 as columns, by the rules of `readCsv`, without its text ever
 * being in memory. One pass counts the rows, and in a second all the threads take chunks in turn.
 */
export async function streamCsv(
  file: number,
  source: string,
  streaming: Streaming,
): Promise<ColumnStore> {
  const { helpers, warn, onProgress, chunkBytes = CHUNK_BYTES } = streaming;
  const { start, ...layout } = layoutOf(file, source, warn);
  const width = layout.conventions.length;
  const chunks = chunksOf(file, start, chunkBytes, layout, source, (rows) =>
    checkStoreSize(source, rows, width),
  );
  const last = chunks[chunks.length - 1];
  const plan = { ...layout, columns: times(width, () => sharedColumn(last.firstRow + last.rows)) };
  const work: Work = { file, plan, chunks, counters: new Int32Array(new SharedArrayBuffer(8)) };
  const shares = helpers.map(async (helper) => {
    helper.postMessage(work);
    return (await once(helper, "message"))[0] as Parsed[];
  });
  const own = parseShare(work, (taken) => onProgress?.(taken / chunks.length));
  return storeFrom(plan, [own, ...(await Promise.all(shares))].flat());
}
