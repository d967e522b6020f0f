import { Area } from "../../sheets/area";
import type { Workbook } from "../../taskpane/workbook";
import { inBatch, rangeOf } from "./batch";
import { addLineChart } from "./chart";
import { enteredForm, readingOf, writeContent } from "./contents";
import { hostName, isDark } from "./host";
import { definitionIn } from "./names";

const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

function areaOf(range: Excel.Range): Area {
  return new Area(range.rowIndex, range.columnIndex, range.rowCount, range.columnCount);
}

function onSheet<T>(
  name: string,
  work: (sheet: Excel.Worksheet, context: Excel.RequestContext) => T | Promise<T>,
): Promise<T> {
  return inBatch((context) => work(context.workbook.worksheets.getItem(name), context));
}

function saveSetting(key: string, value: string): Promise<void> {
  const { settings } = Office.context.document;
  settings.set(key, value);
  return new Promise((resolve, reject) =>
    settings.saveAsync(({ status, error }) =>
      status === Office.AsyncResultStatus.Succeeded ? resolve() : reject(new Error(error.message)),
    ),
  );
}

/** The open workbook, through Office.js. Call it once Office is ready. */
export function excelWorkbook(): Workbook {
  return {
    host: hostName(),
    selection: () =>
      inBatch(async (context) => {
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
      inBatch(async (context) => {
        const sheets = context.workbook.worksheets.load("items/name");
        await context.sync();
        return sheets.items.map(({ name }) => name);
      }),
    addSheet: (name) => inBatch((context) => void context.workbook.worksheets.add(name)),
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
        await context.sync();
        return readingOf(range.values, range.formulas);
      }),
    write: (name, content) => onSheet(name, (sheet) => writeContent(sheet, content)),
    edit: (name, edits) =>
      onSheet(name, (sheet) => {
        for (const { row, column, content } of edits) {
          rangeOf(sheet, new Area(row, column)).formulas = [[enteredForm(content)]];
        }
      }),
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
    addChart: (name, chart) =>
      onSheet(name, (sheet, context) => addLineChart(context, sheet, chart)),
    loadSetting: (key) => Office.context.document.settings.get(key),
    saveSetting,
    isDark,
  };
}
