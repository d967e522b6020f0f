import {
  ERROR_TYPE_SET,
  type ErrorType,
  FormulaDataModel,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import { CellValueType, DateSystem, type ICellData } from "@univerjs/presets";
import { Area, overlap } from "../../sheets/area";
import { type Book, type DefinedName, sameName, Sheet } from "../../sheets/book/book";
import { cellKey } from "../../sheets/book/grid";
import { StyleList } from "../../sheets/book/style";
import type { Value } from "../../sheets/value";
import { storedFormula } from "../../sheets/xlsx/stored-formula";
import { nameInFile } from "../print-area";
import { areaOf, plainValue } from "../reading";
import type { Spreadsheet } from "../spreadsheet";
import { type PlacedTable, tablesOf } from "../tables";
import { fileStyle } from "./styles";

/** The names in which the workbench keeps the pane's charts. */
const CHART_NAME = /^Chart_\d+_[a-z]+$/;

function valueOf(cell: ICellData): Value {
  const value = plainValue(cell);
  const isError = cell.t !== CellValueType.FORCE_STRING && ERROR_TYPE_SET.has(value as ErrorType);
  if (isError) return { code: String(value) };
  return cell.t === CellValueType.NUMBER && value !== null ? Number(value) : value;
}

/** The workbench's sheets as a `Book`. Every formula is a dynamic array that has yet to spill. */
export class BookCopy {
  readonly book: Book;
  readonly styles = new StyleList();
  /** What the workbench holds that the copy does not. */
  readonly lost = new Set<string>();
  private readonly tables: PlacedTable[];
  private readonly stylePositions = new Map<unknown, number>();

  constructor(private readonly spreadsheet: Spreadsheet) {
    const { book } = spreadsheet;
    this.tables = tablesOf(spreadsheet).filter(({ name, columns }) => {
      const areDistinct =
        new Set(columns.map((column) => column.toUpperCase())).size === columns.length;
      if (!areDistinct) this.lost.add(`the table ${name}, since two of its columns have one name`);
      return areDistinct;
    });
    this.book = {
      sheets: book.getSheets().map((sheet) => this.sheet(sheet)),
      names: this.names(),
      datesFrom1904: book.getWorkbook().getSnapshot().dateSystem === DateSystem.Date1904,
      mayBeStale: true,
    };
  }

  private stored(formula: string, own?: string): string {
    const isTable = (name: string): boolean =>
      this.tables.some((table) => sameName(table.name, name));
    return storedFormula(formula, { isTable, own });
  }

  private names(): DefinedName[] {
    const { book } = this.spreadsheet;
    return book.getDefinedNames().flatMap((defined) => {
      const name = defined.getName();
      const isChart = CHART_NAME.test(name) && defined.getComment()?.startsWith("{");
      if (isChart) this.lost.add("the pane's charts, which can be saved as pictures");
      if (isChart || this.tables.some((table) => table.name === name)) return [];
      const sheet = book.getSheetBySheetId(defined.getLocalSheetId() ?? "")?.getSheetName();
      const formula = this.stored(defined.getFormulaOrRefString());
      return { name: sheet ? nameInFile(name) : name, sheet, formula };
    });
  }

  private style(key: ICellData["s"]): number | undefined {
    if (key && !this.stylePositions.has(key)) {
      const style = this.spreadsheet.book.getWorkbook().getStyles().get(key) ?? {};
      if (style.tr?.a || style.tr?.v) this.lost.add("the rotation of text");
      this.stylePositions.set(key, this.styles.positionOf(fileStyle(style)));
    }
    return this.stylePositions.get(key);
  }

  private sheet(source: FWorksheet): Sheet {
    const { book, injector } = this.spreadsheet;
    const sheet = new Sheet(source.getSheetName());
    const {
      rowData,
      columnData,
      columnCount,
      defaultColumnWidth,
      mergeData,
      freeze,
      hidden,
      showGridlines,
    } = source.getSheet().getSnapshot();
    sheet.isHidden = Boolean(hidden);
    sheet.hasGridLines = Boolean(showGridlines);
    sheet.frozen = { row: freeze.ySplit, column: freeze.xSplit };
    sheet.merged.push(...mergeData.map(areaOf));
    sheet.tables.push(...this.tables.filter((table) => table.sheet === sheet.name));
    for (const [row, { h, hd }] of Object.entries(rowData)) {
      if (h) sheet.rowHeights.set(Number(row), h);
      if (hd) sheet.hiddenRows.add(Number(row));
    }
    for (let column = 0; column < columnCount; column++) {
      const { w: pixels = defaultColumnWidth, s, hd } = columnData[column] ?? {};
      sheet.columns.push({
        first: column,
        last: column,
        pixels,
        style: this.style(s),
        isHidden: Boolean(hd),
      });
    }

    const formulas = injector.get(FormulaDataModel);
    source
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, cell) => {
        if (!cell) return;
        const style = this.style(cell.s ?? rowData[row]?.s ?? columnData[column]?.s);
        if (style) sheet.styles.set(row, column, style);
        if ((cell.p?.body?.textRuns?.length ?? 0) > 1)
          this.lost.add("formatting within a cell's text");
        const value = valueOf(cell);
        const typed =
          cell.f ||
          (cell.si &&
            formulas.getFormulaStringByCell(row, column, source.getSheetId(), book.getId()));
        // An error here may only mean that the answer is awaited.
        if (!typed || typeof value !== "object") sheet.values.set(row, column, value);
        if (!typed) return;
        const area = new Area(row, column);
        const text = this.stored(
          typed,
          sheet.tables.find((table) => overlap(table.area, area))?.name,
        );
        sheet.formulas.set(cellKey(row, column), { row, column, text, kind: "dynamic", area });
      });
    // Excel refuses a table whose header cells are not its columns' names, as text.
    for (const { area, columns, headerRows } of sheet.tables) {
      if (headerRows > 0)
        columns.forEach((name, at) => sheet.values.set(area.row, area.column + at, name));
    }
    return sheet;
  }
}
