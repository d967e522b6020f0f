import { createHash, randomUUID } from "node:crypto";
import { chmod, open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { grouped } from "../../cells/text";
import { invoke } from "../../functions/invoke";
import { Recalculation } from "../../sheets/book/recalculation";
import { MAX_UNPACKED_BYTES } from "../../sheets/xlsx/archive";
import { type BookFile, readBook } from "../../sheets/xlsx/read";
import { nodeEngine } from "../engine";

export interface OpenWorkbook extends BookFile {
  /** Of the very bytes that were read. */
  readonly sha256: string;
}

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export async function openWorkbook(file: string): Promise<OpenWorkbook> {
  const unreadable = ({ code }: NodeJS.ErrnoException): never => {
    throw new Error(
      `The file ${file} ${code === "ENOENT" ? "does not exist" : `cannot be read (${code})`}.`,
    );
  };
  const found = await stat(file).catch(unreadable);
  if (!found.isFile())
    throw new Error(`${file} is ${found.isDirectory() ? "a folder" : "no file"}.`);
  if (found.size > MAX_UNPACKED_BYTES) {
    throw new Error(`${file} is larger than the limit of ${grouped(MAX_UNPACKED_BYTES / 1e6)} MB.`);
  }
  // V8 would let the heap grow to four times what a large workbook needs before it collects.
  setFlagsFromString("--heap-growing-percent=50");
  const bytes = await readFile(file).catch(unreadable);
  return { ...readBook(bytes, file), sha256: sha256(bytes) };
}

export function recalculationOf({ book }: BookFile): Recalculation {
  return new Recalculation(book, (name, args) => invoke(nodeEngine(), name, args));
}

/** Refuses, before any work is done, a place where no file can be written. */
export async function checkDestination(file: string): Promise<void> {
  const [found, folder] = await Promise.all(
    [file, path.dirname(file)].map((one) => stat(one).catch(() => undefined)),
  );
  if (found && !found.isFile())
    throw new Error(`--out ${file} is ${found.isDirectory() ? "a folder" : "no file"}.`);
  if (!folder?.isDirectory())
    throw new Error(`--out ${file}: there is no folder ${path.dirname(file)}.`);
}

/** At every moment the file is either the old one or the whole new one. */
export async function writeAtomically(file: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const draft = path.join(path.dirname(target), `.conglo-${randomUUID()}.tmp`);
  try {
    const mode = (await stat(target).catch(() => undefined))?.mode;
    const handle = await open(draft, "wx", mode);
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    if (mode !== undefined) await chmod(draft, mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`${file} cannot be written (${code}). If it is open in Excel, close it.`, {
      cause: error,
    });
  }
}
