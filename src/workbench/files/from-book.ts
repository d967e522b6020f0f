import {
  BooleanNumber,
  CellValueType,
  DateSystem,
  type ICellData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/presets";
import { grouped } from "../../cells/text";
import { CATALOGUE } from "../../functions/catalogue";
import type { Book, BookFormula, Sheet } from "../../sheets/book/book";
import { FormulaCell } from "../../sheets/book/formula-cell";
import { eachCell } from "../../sheets/book/grid";
import { withWrittenIntersections } from "../../sheets/book/intersection";
import type { CellStyle } from "../../sheets/book/style";
import { isError, type Value } from "../../sheets/value";
import { typedFormula } from "../../sheets/xlsx/stored-formula";
import { contentData, SHEET_SIZE } from "../cell-data";
import { rangeOf } from "../reading";
import { tableAsName } from "../tables";
import { univerStyle } from "./styles";

/** Beyond this, Univer and the browser's storage grow too slow to work with. */
export const MAX_CELLS = 2_000_000;

/** Room below and beside the cells, for spills. */
const SPARE = { rows: 1000, columns: 26 };

const CONGLO_NAMES = CATALOGUE.map(({ name }) => name);

export function checkSize(cells: number, fileName: string): void {
  if (cells <= MAX_CELLS) return;
  throw new Error(
    `${fileName} has ${grouped(cells)} cells, and the workbench takes ${grouped(MAX_CELLS)}. The conglo command takes more.`,
  );
}

function valueData(value: Value): ICellData {
  if (isError(value)) return { v: value.code };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  const { v, t } = contentData(value);
  return { v, t };
}

function formulaText(book: Book, sheet: Sheet, formula: BookFormula): string {
  const cell = new FormulaCell(book, sheet, formula);
  const isPlain = formula.kind === "plain" && !cell.spills && cell.isReadable;
  return typedFormula(
    isPlain ? withWrittenIntersections(formula.text, cell) : formula.text,
    CONGLO_NAMES,
  );
}

/** All of a sheet but its id. Cells name their styles by position. */
export function sheetData(book: Book, sheet: Sheet): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  const reach = {
    rows: Math.max(sheet.values.rows, sheet.styles.rows),
    columns: Math.max(sheet.values.columns, sheet.styles.columns),
  };
  sheet.values.forEach((value, row, column) => ((cellData[row] ??= {})[column] = valueData(value)));
  const formulas = [...sheet.formulas.values()].filter(({ kind }) => kind !== "data table");
  // Stored results would block the spills that made them.
  for (const { area } of formulas) eachCell(area, (row, column) => delete cellData[row]?.[column]);
  for (const formula of formulas) {
    (cellData[formula.row] ??= {})[formula.column] = { f: formulaText(book, sheet, formula) };
    reach.rows = Math.max(reach.rows, formula.row + 1);
    reach.columns = Math.max(reach.columns, formula.column + 1);
  }
  sheet.styles.forEach(
    (style, row, column) => (((cellData[row] ??= {})[column] ??= {}).s = `s${style}`),
  );

  const columnCount = Math.max(SHEET_SIZE.columns, reach.columns + SPARE.columns);
  const columnData: IWorksheetData["columnData"] = {};
  for (const { first, last, pixels, style, isHidden } of sheet.columns) {
    for (let column = first; column <= last && column < columnCount; column++) {
      columnData[column] = {
        w: pixels,
        s: style ? `s${style}` : undefined,
        hd: Number(isHidden ?? false),
      };
    }
  }
  const rowData: IWorksheetData["rowData"] = {};
  for (const [row, h] of sheet.rowHeights) rowData[row] = { h, ia: BooleanNumber.FALSE };
  for (const row of sheet.hiddenRows) rowData[row] = { ...rowData[row], hd: BooleanNumber.TRUE };
  const { row = 0, column = 0 } = sheet.frozen ?? {};
  return {
    name: sheet.name,
    hidden: Number(sheet.isHidden),
    showGridlines: Number(sheet.hasGridLines),
    rowCount: Math.max(SHEET_SIZE.rows, reach.rows + SPARE.rows),
    columnCount,
    freeze: { xSplit: column, ySplit: row, startRow: row || -1, startColumn: column || -1 },
    mergeData: sheet.merged.map(rangeOf),
    cellData,
    columnData,
    rowData,
  };
}

/** A file's workbook as Univer describes one. */
export function univerData(
  book: Book,
  styles: readonly CellStyle[],
  fileName: string,
): Partial<IWorkbookData> {
  let cells = 0;
  for (const { values } of book.sheets) values.forEach(() => cells++);
  checkSize(cells, fileName);
  const idOf = (name: string): string =>
    `sheet-${book.sheets.findIndex((sheet) => sheet.name === name)}`;
  const names = [
    ...book.names
      .filter(
        ({ name, sheet }) =>
          !/^_xl/i.test(name) && (!sheet || book.sheets.some((one) => one.name === sheet)),
      )
      .map(({ name, sheet, formula }) => ({
        name,
        formulaOrRefString: typedFormula(formula, CONGLO_NAMES),
        ...(sheet && { localSheetId: idOf(sheet) }),
      })),
    ...book.sheets.flatMap(({ name, tables }) =>
      tables.map((table) => tableAsName({ ...table, sheet: name })),
    ),
  ].map((name, at) => [
    `name-${at}`,
    { id: `name-${at}`, localSheetId: "AllDefaultWorkbook", ...name },
  ]);
  const sheets = book.sheets.map((sheet) => ({ id: idOf(sheet.name), ...sheetData(book, sheet) }));
  return {
    id: "conglo",
    name: "Conglo",
    dateSystem: book.datesFrom1904 ? DateSystem.Date1904 : DateSystem.Date1900,
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    styles: Object.fromEntries(styles.map((style, at) => [`s${at}`, univerStyle(style)])),
    resources: [
      { name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(Object.fromEntries(names)) },
    ],
  };
}
