import { readFile, stat } from "node:fs/promises";
import type { Rows } from "../../cells/cell";
import { badInput } from "../../core/failure";
import { decodeText } from "../../sheets/csv/decode";
import { type Listener, readCsvFile, readCsvStream } from "../csv/file";
import { withProgress } from "./progress";
import { namesWorkbook, readWorkbookArgument } from "./workbook-argument";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const JSON_START = /^\s*[[{"]|^null$/;
const FILE_NAME = /\.(csv|tsv|txt|json)$|^\.{0,2}[\\/]/i;

function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badInput(
      `${source} is not valid JSON: ${(error as Error).message}. A range is written [["a",1],["b",2]].`,
    );
  }
}

async function readArgumentFile(file: string): Promise<unknown> {
  try {
    if (/\.json$/i.test(file)) return parseJson(decodeText(await readFile(file), file), file);
    return await readTable(file, (listener) => readCsvFile(file, file, listener));
  } catch (error) {
    const { code = "", syscall } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const reasons: Record<string, string> = { ENOENT: "does not exist", EISDIR: "is a folder" };
    throw badInput(`The file ${file} ${reasons[code] ?? `cannot be read (${code})`}.`);
  }
}

/** An empty file must not pass for an optional argument that was left out on purpose. */
async function readTable(
  source: string,
  read: (listener: Listener) => Promise<Rows>,
): Promise<Rows> {
  const rows = await withProgress(source, read);
  if (rows.some((row) => row.some((cell) => cell !== null))) return rows;
  throw badInput(`${source} is empty. To leave an argument out, write _ in its place.`);
}

function readStandardInput(): Promise<Rows> {
  const source = "standard input";
  return readTable(source, (listener) => readCsvStream(process.stdin, source, listener));
}

async function isFile(name: string): Promise<boolean> {
  return (await stat(name).catch(() => undefined))?.isFile() ?? false;
}

/** A word of the command line as an argument: `_`, `-`, a number, a file, JSON or text. */
export async function readArgument(word: string, position: number): Promise<unknown> {
  if (word === "_") return null;
  if (word === "-") return readStandardInput();
  if (NUMBER.test(word)) return Number(word);
  if (namesWorkbook(word)) return readWorkbookArgument(word);
  if (FILE_NAME.test(word) || (await isFile(word))) return readArgumentFile(word);
  return JSON_START.test(word) ? parseJson(word, `Argument ${position + 1}`) : word;
}
