import { Area } from "../../sheets/area";
import type { Workbook } from "../../taskpane/workbook";
import { type Batch, batchIn, inBatch, rangeOf, supports } from "./batch";
import { addChart } from "./chart";
import { changeEvents } from "./changes";
import { enteredForm, readingOf, restyleBlocks, writeContent } from "./contents";
import { decimalMark, hostName, isDark } from "./host";
import { definitionIn } from "./names";
import { settings } from "./settings";

const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

function areaOf(range: Excel.Range): Area {
  return new Area(range.rowIndex, range.columnIndex, range.rowCount, range.columnCount);
}

function workbookOn(batch: Batch, onChange: Workbook["onChange"]): Workbook {
  const onSheet = <T>(
    name: string,
    work: (sheet: Excel.Worksheet, context: Excel.RequestContext) => T | Promise<T>,
  ): Promise<T> => batch((context) => work(context.workbook.worksheets.getItem(name), context));
  return {
    host: hostName(),
    selection: () =>
      batch(async (context) => {
        const range = context.workbook.getSelectedRange().load(BOUNDS);
        const sheet = range.worksheet.load("name");
        await context.sync();
        return { sheet: sheet.name, area: areaOf(range) };
      }),
    select: (name, area) =>
      onSheet(name, (sheet) => {
        sheet.activate();
        rangeOf(sheet, area).select();
      }),
    sheetNames: () =>
      batch(async (context) => {
        const sheets = context.workbook.worksheets.load("items/name");
        await context.sync();
        return sheets.items.map(({ name }) => name);
      }),
    addSheet: (name) => batch((context) => void context.workbook.worksheets.add(name)),
    usedArea: (name) =>
      onSheet(name, async (sheet, context) => {
        const range = sheet.getUsedRangeOrNullObject(true).load(BOUNDS);
        await context.sync();
        return range.isNullObject ? undefined : areaOf(range);
      }),
    definitionOf: (name, defined) =>
      onSheet(name, (sheet, context) => definitionIn(context, sheet, defined)),
    read: (name, area) =>
      onSheet(name, async (sheet, context) => {
        const range = rangeOf(sheet, area).load(["values", "formulas"]);
        if (supports("1.12")) range.load("hasSpill");
        await context.sync();
        const reading = readingOf(range.values, range.formulas);
        // It is null if only some of the cells are part of a spill.
        return supports("1.12") ? { ...reading, spilled: range.hasSpill !== false } : reading;
      }),
    write: (name, content) => onSheet(name, (sheet) => writeContent(sheet, content)),
    edit: (name, edits) =>
      onSheet(name, (sheet) => {
        for (const { row, column, content, format } of edits) {
          const cell = rangeOf(sheet, new Area(row, column));
          if (format) cell.numberFormat = [[format]];
          cell.formulas = [[enteredForm(content)]];
        }
      }),
    restyle: (name, blocks, wholeLook) =>
      onSheet(name, (sheet) => restyleBlocks(sheet, blocks, wholeLook)),
    asOneStep: (work) =>
      batch === inBatch
        ? inBatch((context) => work(workbookOn(batchIn(context), onChange)), true)
        : work(workbookOn(batch, onChange)),
    insert: (name, lines, before, count) =>
      onSheet(name, (sheet) => {
        if (lines === "rows") {
          const rows = rangeOf(sheet, new Area(before, 0, count, 1));
          rows.getEntireRow().insert("Down");
        } else {
          const columns = rangeOf(sheet, new Area(0, before, 1, count));
          columns.getEntireColumn().insert("Right");
        }
      }),
    addChart: (name, chart) => onSheet(name, (sheet, context) => addChart(context, sheet, chart)),
    ...settings,
    onChange,
    decimalMark,
    isDark,
  };
}

/** The open workbook, through Office.js. Call it once Office is ready. */
export function excelWorkbook(): Workbook {
  return workbookOn(inBatch, changeEvents());
}
