import { Area } from "../area";
import type { BookFormula, Sheet, Table } from "../book/book";
import { cellKey, eachCell, Grid } from "../book/grid";
import { storedValue } from "./cell";
import {
  cellText,
  counted,
  DIGIT_PIXELS,
  POINT_PIXELS,
  RELATIONSHIPS,
  SPREADSHEET,
  tag,
} from "./xml";

function formulaXml({ kind, area, text }: BookFormula): string {
  return tag("f", kind === "plain" ? {} : { t: "array", ref: area.relative }, cellText(text));
}

function rowsXml(sheet: Sheet): string {
  const { values, styles, formulas, rowHeights, hiddenRows } = sheet;
  // True for a cell that a formula fills.
  const written = new Grid<boolean>();
  for (const grid of [values, styles])
    grid.forEach((_, row, column) => written.set(row, column, false));
  for (const { area } of formulas.values())
    eachCell(area, (row, column) => written.set(row, column, true));

  const rows: string[][] = [];
  for (const row of [...rowHeights.keys(), ...hiddenRows]) rows[row] = [];
  written.forEach((isComputed, row, column) => {
    const formula = formulas.get(cellKey(row, column));
    const { type, xml } = storedValue(values.get(row, column), isComputed);
    const attributes = {
      r: new Area(row, column).relative,
      s: styles.get(row, column) || undefined,
      t: type,
      cm: formula?.kind === "dynamic" ? 1 : undefined,
    };
    (rows[row] ??= []).push(tag("c", attributes, formula ? formulaXml(formula) : "", xml));
  });
  const rowXml = (cells: string[], row: number): string => {
    const pixels = rowHeights.get(row);
    const height = pixels ? { ht: (pixels / POINT_PIXELS).toFixed(2), customHeight: 1 } : {};
    return tag(
      "row",
      { r: row + 1, ...height, hidden: hiddenRows.has(row) ? 1 : undefined },
      cells.join(""),
    );
  };
  return rows.map(rowXml).join("");
}

function viewXml({ frozen, hasGridLines }: Sheet): string {
  const { row = 0, column = 0 } = frozen ?? {};
  const pane = tag("pane", {
    xSplit: column || undefined,
    ySplit: row || undefined,
    topLeftCell: new Area(row, column).relative,
    activePane: `${row ? "bottom" : "top"}${column ? "Right" : "Left"}`,
    state: "frozen",
  });
  const view = { showGridLines: Number(hasGridLines), workbookViewId: 0 };
  return tag("sheetViews", {}, tag("sheetView", view, row + column > 0 ? pane : ""));
}

/** `tableIds` are those by which the sheet refers to its tables' parts. */
export function worksheetXml(sheet: Sheet, tableIds: readonly string[]): string {
  const columns = sheet.columns.map(({ first, last, pixels, style, isHidden }) =>
    tag("col", {
      min: first + 1,
      max: last + 1,
      width: ((pixels ?? 64) / DIGIT_PIXELS).toFixed(2),
      style,
      hidden: isHidden ? 1 : undefined,
      customWidth: 1,
    }),
  );
  const merged = sheet.merged.map(({ relative }) => tag("mergeCell", { ref: relative }));
  const tables = tableIds.map((id) => tag("tablePart", { "r:id": id }));
  return tag(
    "worksheet",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    tag("sheetPr", {}, tag("pageSetUpPr", { fitToPage: 1 })),
    viewXml(sheet),
    columns.length > 0 ? tag("cols", {}, columns.join("")) : "",
    tag("sheetData", {}, rowsXml(sheet)),
    merged.length > 0 ? counted("mergeCells", merged) : "",
    tag("pageSetup", { paperSize: 9, fitToHeight: 0 }),
    tables.length > 0 ? counted("tableParts", tables) : "",
  );
}

export function tableXml(
  { name, area, headerRows, totalsRows, columns }: Table,
  id: number,
): string {
  const size = { ref: area.relative, headerRowCount: headerRows, totalsRowCount: totalsRows };
  // An attribute cannot hold a line break as it is.
  const named = columns.map(
    (column, at) =>
      `<tableColumn id="${at + 1}" name="${cellText(column).replaceAll("\n", "_x000a_")}"/>`,
  );
  return tag(
    "table",
    { xmlns: SPREADSHEET, id, name, displayName: name, ...size },
    counted("tableColumns", named),
    tag("tableStyleInfo", { name: "TableStyleLight1", showRowStripes: 1 }),
  );
}
