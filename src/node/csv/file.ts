import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { Worker } from "node:worker_threads";
import type { Rows } from "../../cells/cell";
import { argumentFrom } from "../../cells/data/stand-in";
import { times } from "../../core/numerics/arrays";
import { workerCount } from "../engine";
import { readAt } from "./chunks";
import { utf16Order } from "../../sheets/csv/decode";
import { readCsv } from "../../sheets/csv/read";
import type { Warn } from "../../sheets/csv/split";
import { streamCsv } from "./stream";

export interface Listener {
  readonly warn: Warn;
  onProgress?(fraction: number): void;
}

/** A longer file is streamed into columns. */
const MAX_SMALL_BYTES = 2 ** 20;
/** A thread takes about as long to start as this many bytes take to parse. */
const BYTES_PER_HELPER = 2 ** 24;

type Bytes = AsyncIterable<Buffer | string>;

/** Streaming reads a file twice and in several places at once, which a pipe cannot offer. */
async function throughFile(bytes: Bytes, source: string, listener: Listener): Promise<Rows> {
  const folder = await mkdtemp(path.join(tmpdir(), "conglo-"));
  try {
    const copy = path.join(folder, "data.csv");
    await pipeline(bytes, createWriteStream(copy));
    return await readCsvFile(copy, source, listener);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function* asUtf8(bytes: AsyncIterable<Buffer>, encoding: string): Bytes {
  const decoder = new TextDecoder(encoding);
  for await (const piece of bytes) yield decoder.decode(piece, { stream: true });
}

/** As `readCsvFile`, for a pipe. */
export async function readCsvStream(
  stream: AsyncIterable<Buffer>,
  source: string,
  listener: Listener,
): Promise<Rows> {
  const pieces = stream[Symbol.asyncIterator]();
  const head: Buffer[] = [];
  for (let size = 0; size <= MAX_SMALL_BYTES; size += head[head.length - 1].length) {
    const piece = await pieces.next();
    if (piece.done) return readCsv(Buffer.concat(head), source, listener.warn);
    head.push(piece.value);
  }
  async function* whole(): Bytes {
    yield* head;
    yield* { [Symbol.asyncIterator]: () => pieces };
  }
  return throughFile(whole(), source, listener);
}

/** A CSV file of any size as an argument. */
export async function readCsvFile(name: string, source: string, listener: Listener): Promise<Rows> {
  const file = await open(name);
  let helpers: Worker[] = [];
  try {
    const status = await file.stat();
    if (status.isFIFO())
      return await readCsvStream(file.createReadStream({ autoClose: false }), source, listener);
    if (status.size <= MAX_SMALL_BYTES)
      return readCsv(await file.readFile(), source, listener.warn);
    const order = utf16Order(readAt(file.fd, Buffer.alloc(4096), 0));
    if (order) return await throughFile(asUtf8(createReadStream(name), order), source, listener);
    const count = Math.min(workerCount() - 1, Math.floor(status.size / BYTES_PER_HELPER));
    helpers = times(
      count,
      () => new Worker(path.join(__dirname, "csv-worker.js"), { execArgv: [] }),
    );
    return argumentFrom(await streamCsv(file.fd, source, { ...listener, helpers }));
  } finally {
    await Promise.all(helpers.map((helper) => helper.terminate()));
    await file.close();
  }
}
