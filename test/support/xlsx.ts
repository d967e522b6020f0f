import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { Area } from "../../src/sheets/area";
import { findTarget } from "../../src/sheets/book/addresses";
import { readBook } from "../../src/sheets/xlsx/read";

export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const escape = (text: string) => text.replace(/[&<]/g, (one) => (one === "&" ? "&amp;" : "&lt;"));

/** `f` holds the attributes of the formula's element, and `c` those of the cell's. */
export type TestCell =
  | number
  | string
  | boolean
  | { formula: string; stored?: number; f?: string; c?: string }
  | { error: string };

function cellXml(address: string, cell: TestCell): string {
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === "string") {
    if (cell.startsWith("=")) return cellXml(address, { formula: cell.slice(1) });
    return `<c r="${address}" t="inlineStr"><is><t>${escape(cell)}</t></is></c>`;
  }
  if ("error" in cell) return `<c r="${address}" t="e"><v>${cell.error}</v></c>`;
  const { formula, stored = "", f = "", c = "" } = cell;
  return `<c r="${address}" ${c}><f ${f}>${escape(formula)}</f><v>${stored}</v></c>`;
}

/** A sheet from its cells by address. Text that starts with = is a formula with no stored value. */
export function sheetXml(cells: Record<string, TestCell>, after = ""): string {
  const rows: string[][] = [];
  for (const [address, cell] of Object.entries(cells)) {
    const { row, column } = Area.parse(address);
    (rows[row] ??= [])[column] = cellXml(address, cell);
  }
  const data = rows.map((row, at) => `<row r="${at + 1}">${row.join("")}</row>`).join("");
  return `<worksheet xmlns="${MAIN}"><dimension ref="A1"/><sheetData>${data}</sheetData>${after}</worksheet>`;
}

/** Rows of values as cells by address. */
export function block(corner: string, rows: (TestCell | null)[][]): Record<string, TestCell> {
  const start = Area.parse(corner);
  const cells = rows.flatMap((row, r) => row.map((cell, c) => [start.cell(r, c).relative, cell]));
  return Object.fromEntries(cells.filter(([, cell]) => cell !== null));
}

function relationships(targets: [kind: string, target: string][]) {
  const lines = targets.map(
    ([kind, target], at) =>
      `<Relationship Id="rId${at}" Type="${RELATED}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships>${lines.join("")}</Relationships>`;
}

export interface More {
  /** Keyed `Name`, or `0!Name` for a name of the first sheet. */
  names?: Record<string, string>;
  /** XML at the end of the workbook's part. */
  settings?: string;
  strings?: string;
  /** The attributes and columns of a table on the last sheet. */
  table?: [attributes: string, ...columns: string[]];
  parts?: Record<string, string>;
}

/** A workbook written by hand, with no help from the code under test. */
export function xlsx(sheets: Record<string, string | Record<string, TestCell>>, more: More = {}) {
  const tabs = Object.keys(sheets).map(
    (name, at) => `<sheet name="${escape(name)}" r:id="rId${at}"/>`,
  );
  const names = Object.entries(more.names ?? {}).map(([key, formula]) => {
    const [name, sheet] = key.split("!").reverse();
    return `<definedName name="${name}"${sheet ? ` localSheetId="${sheet}"` : ""}>${escape(formula)}</definedName>`;
  });
  const [table, ...columns] = more.table ?? [];
  return zipped({
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATED}"><sheets>${tabs.join("")}</sheets><definedNames>${names.join("")}</definedNames>${more.settings ?? ""}</workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...tabs.map((_, at): [string, string] => ["worksheet", `/xl/worksheets/s${at}.xml`]),
      ["sharedStrings", "strings.xml"],
      ["sheetMetadata", "metadata.xml"],
    ]),
    "xl/strings.xml": `<sst>${more.strings ?? ""}</sst>`,
    ...Object.fromEntries(
      Object.values(sheets).map((sheet, at) => [
        `xl/worksheets/s${at}.xml`,
        typeof sheet === "string" ? sheet : sheetXml(sheet),
      ]),
    ),
    ...(table && {
      [`xl/worksheets/_rels/s${tabs.length - 1}.xml.rels`]: relationships([["table", "../t.xml"]]),
      "xl/t.xml": `<table ${table}>${columns.map((name) => `<tableColumn name="${name}"/>`).join("")}</table>`,
    }),
    ...more.parts,
  });
}

export function zipped(parts: Record<string, string>) {
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}

export function partsIn(bytes: Uint8Array): Record<string, string> {
  return Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]),
  );
}

/** Gives the file's stored values at an address: one value, or rows. Errors read as their codes. */
export function valuesOf(bytes: Uint8Array) {
  const { book } = readBook(bytes, "book.xlsx");
  return (address: string) => {
    const { sheet, area } = findTarget(book, address).range;
    const rows = sheet.values.read(area).map((row) => row.map((one) => one?.["code"] ?? one));
    return rows.flat().length === 1 ? rows[0][0] : rows;
  };
}
