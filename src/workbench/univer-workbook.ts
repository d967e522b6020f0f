import type { FRange, FWorksheet } from "@univerjs/preset-sheets-core";
import { type ICellData, IUndoRedoService } from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import type { DecimalMark } from "../cells/number";
import { Area, overlap, type Place } from "../sheets/area";
import { sameName } from "../sheets/book/book";
import { sheetPrefix } from "../sheets/tokens";
import { type Block, placedCells, type SheetContent } from "../sheets/sheet";
import type { SheetChart } from "../taskpane/charts/sheet-chart";
import { decimalMarkIn } from "../taskpane/typed-number";
import type { Edit, Reading, SheetArea, Workbook } from "../taskpane/workbook";
import type { Calculation } from "./calculation";
import { cellData, contentData, gridOf, SHEET_SIZE, styleData } from "./cell-data";
import { storeChart } from "./chart-store";
import { setPrintArea } from "./print-area";
import { areaOf, plainValue, spillsOf, valuesIn } from "./reading";
import type { Spreadsheet } from "./spreadsheet";
import type { SavedWork } from "./saved-work";
import { tablesOf } from "./tables";
import { BUSY } from "./values";

/** The pane's view of the workbench. */
export class UniverWorkbook implements Workbook {
  readonly host = "the workbench";
  private steps = 0;
  private isInStep = false;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly calculation: Calculation,
    private readonly work: SavedWork,
  ) {}

  async selection(): Promise<SheetArea> {
    await this.endEditing();
    const sheet = this.spreadsheet.book.getActiveSheet();
    const range = sheet.getActiveRange()?.getRange();
    return { sheet: sheet.getSheetName(), area: range ? areaOf(range) : new Area(0, 0) };
  }

  async select(name: string, area: Area): Promise<void> {
    await this.endEditing();
    const sheet = this.sheet(name).activate();
    this.range(sheet, area).activate();
    const {
      startRow = 0,
      endRow = 0,
      startColumn = 0,
      endColumn = 0,
    } = sheet.getVisibleRange() ?? {};
    const rowShows = area.row >= startRow && area.row + area.rows <= endRow;
    const columnShows = area.column >= startColumn && area.column < endColumn;
    if (rowShows && columnShows) return;
    sheet.scrollToCell(
      rowShows ? startRow : Math.max(0, area.row - 2),
      columnShows ? startColumn : area.column,
    );
  }

  async sheetNames(): Promise<string[]> {
    return this.spreadsheet.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async addSheet(name: string): Promise<void> {
    await this.endEditing();
    this.spreadsheet.book.create(name, SHEET_SIZE.rows, SHEET_SIZE.columns);
  }

  async usedArea(name: string): Promise<Area | undefined> {
    const sheet = this.sheet(name);
    this.calculation.wake(sheet.getSheetId());
    await this.calculation.until(() => this.calculation.isApplied);
    const corners: Place[] = spillsOf(this.spreadsheet, sheet.getSheetId()).map(
      ({ endRow, endColumn }) => ({ row: endRow, column: endColumn }),
    );
    sheet
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, cell) => {
        if (cell?.f || cell?.si || plainValue(cell) !== null) corners.push({ row, column });
      });
    return corners.length === 0 ? undefined : areaUpTo(corners);
  }

  async definitionOf(sheet: string, name: string): Promise<string | undefined> {
    const table = tablesOf(this.spreadsheet).find((one) => sameName(`${one.name}[#All]`, name));
    if (table) return `${sheetPrefix(table.sheet)}${table.area}`;
    const { book } = this.spreadsheet;
    const named = book.getDefinedNames().filter((one) => sameName(one.getName(), name));
    const own = named.find((one) => one.getLocalSheetId() === this.sheet(sheet).getSheetId());
    const found = own ?? named.find((one) => !book.getSheetBySheetId(one.getLocalSheetId() ?? ""));
    return found?.getFormulaOrRefString().replace(/^=/, "");
  }

  /** Waits for the answers that the area's cells await. */
  async read(name: string, area: Area): Promise<Reading> {
    const sheet = this.sheet(name);
    const values = (): Cell[][] => valuesIn(sheet, area);
    const { calculation } = this;
    calculation.wake(sheet.getSheetId());
    await calculation.until(
      () =>
        calculation.isSettled ||
        (calculation.isApplied && !values().some((row) => row.includes(BUSY))),
    );
    const formulas = this.range(sheet, area).getFormulas();
    const spills = spillsOf(this.spreadsheet, sheet.getSheetId()).map(areaOf);
    return {
      values: values(),
      formulas: formulas.map((row) => row.map((text) => text || null)),
      spilled: spills.some((spill) => spill.rows * spill.columns > 1 && overlap(spill, area)),
    };
  }

  async write(name: string, content: SheetContent): Promise<void> {
    await this.set(name, placedCells(content), cellData);
    const sheet = this.sheet(name);
    content.columnWidths?.forEach((width, column) => sheet.setColumnWidth(column, width));
    if (content.printArea) setPrintArea(this.spreadsheet.book, sheet, content.printArea);
  }

  edit(name: string, edits: readonly Edit[]): Promise<void> {
    return this.set(name, edits, ({ content, format }) => ({
      ...contentData(content),
      ...(format && { s: { n: { pattern: format } } }),
    }));
  }

  restyle(name: string, blocks: readonly Block[], wholeLook: boolean): Promise<void> {
    return this.set(name, placedCells({ blocks }), (cell) => {
      const style = styleData(cell);
      return { s: wholeLook ? style : { n: style.n } };
    });
  }

  async asOneStep<Result>(work: (workbook: Workbook) => Promise<Result>): Promise<Result> {
    if (this.isInStep) return work(this);
    await this.endEditing();
    const { injector, book } = this.spreadsheet;
    const group = injector
      .get(IUndoRedoService)
      .beginUndoRedoGroup(book.getId(), `pane ${++this.steps}`, "append");
    this.isInStep = true;
    try {
      return await work(this);
    } finally {
      this.isInStep = false;
      group.dispose();
    }
  }

  onChange(listener: () => void): () => void {
    return this.calculation.subscribe(listener);
  }

  async decimalMark(): Promise<DecimalMark> {
    return decimalMarkIn(navigator.language);
  }

  async insert(
    name: string,
    lines: "rows" | "columns",
    before: number,
    count: number,
  ): Promise<void> {
    await this.endEditing();
    const sheet = this.sheet(name);
    if (lines === "rows") sheet.insertRowsBefore(before, count);
    else sheet.insertColumnsBefore(before, count);
  }

  async addChart(name: string, chart: SheetChart): Promise<void> {
    storeChart(this.spreadsheet.book, name, chart);
  }

  loadSetting(key: string): unknown {
    return this.work.setting(key);
  }

  async saveSetting(key: string, value: string): Promise<void> {
    this.work.saveSetting(key, value);
  }

  /** The workbench's one document is on this device already, and saving it clears no Undo. */
  loadLocal(key: string): unknown {
    return this.work.setting(`${key}.local`);
  }

  saveLocal(key: string, value: string): void {
    this.work.saveSetting(`${key}.local`, value);
  }

  private sheet(name: string): FWorksheet {
    const sheet = this.spreadsheet.book.getSheetByName(name);
    if (!sheet) throw new Error(`The sheet "${name}" is no longer in this workbook.`);
    return sheet;
  }

  /** The sheet grows to hold the area, since Excel's sheets have room for any. */
  private range(sheet: FWorksheet, { row, column, rows, columns }: Area): FRange {
    if (row + rows > sheet.getMaxRows()) sheet.setRowCount(row + rows);
    if (column + columns > sheet.getMaxColumns()) sheet.setColumnCount(column + columns);
    return sheet.getRange(row, column, rows, columns);
  }

  private async set<Placed extends Place>(
    name: string,
    cells: readonly Placed[],
    dataOf: (cell: Placed) => ICellData,
  ): Promise<void> {
    if (cells.length === 0) return;
    await this.endEditing();
    this.range(this.sheet(name), areaUpTo(cells)).setValues(gridOf(cells, dataOf));
  }

  private async endEditing(): Promise<void> {
    const { book } = this.spreadsheet;
    if (book.isCellEditing()) await book.endEditingAsync(true);
  }
}

/** From A1 to the last row and the last column of these places. */
function areaUpTo(places: readonly Place[]): Area {
  const rows = places.reduce((most, { row }) => Math.max(most, row + 1), 1);
  const columns = places.reduce((most, { column }) => Math.max(most, column + 1), 1);
  return new Area(0, 0, rows, columns);
}
