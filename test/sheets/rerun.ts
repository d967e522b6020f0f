import {
  errorsOf,
  notesOn,
  outOfDateNotes,
  unusedInputNotes,
} from "../../src/sheets/book/findings";
import { setInput } from "../../src/sheets/book/inputs";
import { Recalculation } from "../../src/sheets/book/recalculation";
import { patchedFile } from "../../src/sheets/xlsx/patch";
import { readBook } from "../../src/sheets/xlsx/read";
import { call } from "../support/call";
import { valuesOf } from "../support/xlsx";

/** What `conglo run` does. `at` reads the file that it wrote. */
export async function rerun(source: Uint8Array, ...settings: string[]) {
  const file = readBook(source, "book.xlsx");
  const recalculation = new Recalculation(file.book, (name, args) => call(name, ...args));
  const notes = settings.flatMap((setting) => setInput(recalculation, setting));
  await recalculation.run();
  const bytes = patchedFile(file, recalculation);
  notes.push(...[unusedInputNotes, outOfDateNotes, notesOn].flatMap((find) => find(recalculation)));
  const errors = errorsOf(recalculation).map((one) =>
    `${one.cell} ${one.error} ${one.message ?? ""}`.trim(),
  );
  return { bytes, at: valuesOf(bytes), errors, notes, recalculation };
}
