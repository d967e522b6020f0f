import { Area } from "../../sheets/area";
import { sameName, Sheet } from "../../sheets/book/book";
import { readCsv } from "../../sheets/csv/read";
import { MAX_UNPACKED_BYTES } from "../../sheets/xlsx/archive";
import { extrasOf } from "../../sheets/xlsx/extras";
import { readBook } from "../../sheets/xlsx/read";
import { readStyles } from "../../sheets/xlsx/read-styles";
import { addInsOf } from "../../sheets/xlsx/store";
import { ADD_IN } from "../../version";
import { ask, headedList } from "./ask";
import { checkSize, MAX_CELLS, sheetData, univerData } from "./from-book";
import { type FileHost, type Origin, ORIGIN_KEY } from "./host";
import { saveWorkbook } from "./save";

const MAX_TAB_LENGTH = 31;

/** Ample for as many cells as the workbench takes. */
const MAX_CSV_BYTES = 50 * MAX_CELLS;

async function bytesOf(file: File, limit: number): Promise<Uint8Array> {
  if (file.size > limit)
    throw new Error(`${file.name} is larger than the limit of ${limit / 1e6} MB.`);
  return new Uint8Array(await file.arrayBuffer());
}

async function openWorkbook(host: FileHost, file: File): Promise<void> {
  const { frame, work } = host;
  const { data, origin } = await frame.during(`Reading ${file.name}`, async () => {
    const read = readBook(await bytesOf(file, MAX_UNPACKED_BYTES), file.name, true);
    if (read.book.sheets.length === 0) throw new Error(`${file.name} has no worksheet.`);
    const addIns = addInsOf(read.archive);
    const others = [...addIns.keys()].some((id) => id !== ADD_IN.id) ? ["other add-ins"] : [];
    const origin: Origin = {
      name: file.name,
      lost: [...extrasOf(read), ...others],
      store: addIns.get(ADD_IN.id),
    };
    return { data: univerData(read.book, readStyles(read), file.name), origin };
  });

  const [replace, saveFirst] = [
    work.holdsWork ? "Replace my work" : "Open",
    "Save my sheets first",
  ];
  const warnings = [
    ...(work.holdsWork
      ? ["It takes the place of the sheets and drafts that are now in the workbench."]
      : []),
    ...headedList(
      "The workbench leaves these out. The file itself is not changed.",
      origin.lost,
      Infinity,
    ),
  ];
  const choices = work.holdsWork ? [saveFirst, replace] : [replace];
  const choice =
    warnings.length > 0 ? await ask(`Open ${file.name}`, warnings, ...choices) : replace;
  if (choice === "") return;
  if (choice === saveFirst) {
    // A page cannot tell when a download has arrived, so the user says so.
    const saved = "Your browser has been given the saved file. Go on once it has kept it.";
    if (!(await saveWorkbook(host)) || !(await ask(`Open ${file.name}`, [saved], "Open"))) return;
  }
  const activeSheet = data.sheetOrder!.find((id) => !data.sheets![id].hidden) ?? "";
  if (await work.replace({ book: data, activeSheet }, [[ORIGIN_KEY, JSON.stringify(origin)]]))
    location.reload();
}

/** The file's name, as far as a tab can have it, and numbered if it is taken. */
function tabName(fileName: string, taken: readonly string[]): string {
  const stem =
    fileName
      .replace(/\.\w+$/, "")
      .replace(/[:\\/?*[\]']/g, " ")
      .trim() || "Data";
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` ${number}`;
    const name = stem.slice(0, MAX_TAB_LENGTH - suffix.length).trim() + suffix;
    if (!taken.some((one) => sameName(one, name))) return name;
  }
}

async function importCsv({ frame, spreadsheet, workbook }: FileHost, file: File): Promise<void> {
  const doubts: string[] = [];
  await frame.during(`Reading ${file.name}`, async () => {
    const rows = readCsv(await bytesOf(file, MAX_CSV_BYTES), file.name, (doubt) =>
      doubts.push(doubt),
    );
    checkSize(
      rows.reduce((count, row) => count + row.length, 0),
      file.name,
    );
    const sheet = new Sheet(tabName(file.name, await workbook.sheetNames()));
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => sheet.values.set(row, column, cell)),
    );
    if (sheet.values.rows === 0) throw new Error(`${file.name} is empty.`);
    const data = { ...sheetData({ sheets: [sheet], names: [] }, sheet), defaultColumnWidth: 110 };
    spreadsheet.book.insertSheet(sheet.name, { sheet: data });
    await workbook.select(sheet.name, new Area(0, 0));
  });
  if (doubts.length > 0) frame.warn(doubts.join(" "));
}

/** A text file becomes a new sheet. Anything else must be a workbook. */
export function openFile(host: FileHost, file: File): Promise<void> {
  return /\.(csv|tsv|txt)$/i.test(file.name) ? importCsv(host, file) : openWorkbook(host, file);
}
