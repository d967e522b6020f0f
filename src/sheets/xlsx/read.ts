import { Area } from "../area";
import { type Book, type DefinedName, Sheet, type Table } from "../book/book";
import { Archive, isOn, type ReadAttributes } from "./archive";
import { RichText, SheetReader } from "./read-sheet";
import { plainText } from "./xml";

/** A workbook, with what is needed to write changes back to its file. */
export interface BookFile {
  readonly book: Book;
  readonly archive: Archive;
  readonly workbookPath: string;
  readonly sheetPaths: ReadonlyMap<Sheet, string>;
  /** The names of the elements, other than cells, that the workbook and its sheets hold. */
  readonly features: ReadonlySet<string>;
}

function findWorkbook(archive: Archive): string {
  const { path } = archive.relationships("").find(({ kind }) => kind === "officeDocument") ?? {};
  if (path?.endsWith(".bin")) archive.refuse("is a binary workbook (.xlsb). Save it as .xlsx.");
  if (path) return path;
  const isOpenDocument = archive.has("content.xml");
  return archive.refuse(
    `is not an .xlsx workbook${isOpenDocument ? " but an OpenDocument file. Save it as .xlsx" : ""}.`,
  );
}

function readStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const text = new RichText();
  archive.read(path, {
    open: (name) => text.open(name),
    close: (name, inner) => (name === "si" ? strings.push(text.take()) : text.close(name, inner)),
  });
  return strings;
}

function readTable(archive: Archive, path: string): Table {
  let table: ReadAttributes | undefined;
  const columns: string[] = [];
  archive.read(path, {
    open(name, attributes) {
      table ??= attributes();
      if (name === "tableColumn") columns.push(plainText(attributes().name ?? ""));
    },
  });
  const { name = "", displayName = name, ref = "", headerRowCount, totalsRowCount } = table ?? {};
  return {
    name: displayName,
    area: Area.parse(ref),
    headerRows: Number(headerRowCount ?? 1),
    totalsRows: Number(totalsRowCount ?? 0),
    columns,
  };
}

/**
 * Reads an .xlsx or .xlsm file, or throws an error that says why it cannot. ExcelJS drops the mark
 * of a dynamic array, and on a million cells takes twice the time and four times the memory.
 */
export function readBook(
  bytes: Uint8Array,
  fileName: string,
  withStyles: boolean = false,
): BookFile {
  const archive = new Archive(bytes, fileName);
  const workbookPath = findWorkbook(archive);
  const tabs: ReadAttributes[] = [];
  const names: DefinedName[] = [];
  const elements = new Map<string, ReadAttributes>();
  archive.read(workbookPath, {
    open(name, attributes) {
      // An extension has a second workbookPr.
      elements.set(name, { ...(name === "workbookPr" && elements.get(name)), ...attributes() });
      if (name === "sheet") tabs.push(attributes());
    },
    close(element, formula) {
      if (element !== "definedName") return;
      const { name = "", localSheetId } = elements.get(element)!;
      const sheet = localSheetId && plainText(tabs[Number(localSheetId)]?.name ?? "");
      if (sheet !== "") names.push({ name, sheet, formula: plainText(formula).replace(/^=/, "") });
    },
  });
  if (tabs.length === 0) archive.refuse("is not an .xlsx workbook: it has no sheets.");

  const related = archive.relationships(workbookPath);
  const stringsPath = related.find(({ kind }) => kind === "sharedStrings")?.path ?? "";
  const strings = archive.has(stringsPath) ? readStrings(archive, stringsPath) : [];
  const datesFrom1904 = isOn(elements.get("workbookPr")?.date1904);
  const features = new Set(elements.keys());
  const sheetPaths = new Map<Sheet, string>();
  for (const { id, name = "", state = "visible" } of tabs) {
    const { kind, path } =
      related.find((one) => one.id === id) ??
      archive.refuse(`is damaged: it lacks the sheet ${name}.`);
    if (kind !== "worksheet") continue;
    if ([...sheetPaths.values()].includes(path))
      archive.refuse(`is damaged: it uses ${path} twice.`);
    const sheet = new Sheet(plainText(name));
    sheet.isHidden = state !== "visible";
    const reader = new SheetReader(sheet, { strings, datesFrom1904, withStyles });
    archive.read(path, reader);
    for (const feature of reader.features) features.add(feature);
    const tables = archive.relationships(path).filter((one) => one.kind === "table");
    sheet.tables.push(...tables.map((table) => readTable(archive, table.path)));
    sheetPaths.set(sheet, path);
  }

  const { fullCalcOnLoad, calcMode, calcCompleted, fullPrecision } = elements.get("calcPr") ?? {};
  const book: Book = {
    sheets: [...sheetPaths.keys()],
    names,
    datesFrom1904,
    mayBeStale: isOn(fullCalcOnLoad) || calcMode === "manual" || !isOn(calcCompleted ?? "1"),
    roundsAsDisplayed: !isOn(fullPrecision ?? "1"),
  };
  return { book, archive, workbookPath, sheetPaths, features };
}
