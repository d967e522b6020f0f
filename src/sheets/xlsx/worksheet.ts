import { Area } from "../area";
import { type ComputedCell, filledArea } from "../compute-sheet";
import { withAnchorArrays, withCallsRenamed } from "../rewrite";
import { isFormula } from "../sheet";
import type { Styles } from "./styles";
import { escaped, SPREADSHEET, tag } from "./xml";

/** The width of a digit of Calibri 11, which is the unit of column widths. */
const DIGIT_PIXELS = 7;

/** As Excel saves a formula: add-in functions go by their ids, and there is no leading `=`. */
export function storedFormula(formula: string): string {
  const renamed = withCallsRenamed(
    formula.slice(1),
    (name) => `_xldudf_CONGLO_${name.replaceAll(".", "_")}`,
  );
  return withAnchorArrays(renamed, "_xlfn.ANCHORARRAY");
}

function cellXml(cell: ComputedCell, styles: Styles): string {
  const { content, value } = cell;
  const common = { r: new Area(cell.row, cell.column).relative, s: styles.indexOf(cell) };
  if (value === null) return tag("c", common);
  if (typeof content === "string") {
    const text = tag("t", { "xml:space": "preserve" }, escaped(content));
    return tag("c", { ...common, t: "inlineStr" }, tag("is", {}, text));
  }
  const t = typeof value === "string" ? "str" : undefined;
  const cached = tag("v", {}, escaped(String(value)));
  if (!isFormula(content)) return tag("c", { ...common, t }, cached);

  const text = escaped(storedFormula(content.formula));
  // A call is always a dynamic array to Excel, even where its result is one number.
  const isDynamic = content.spill !== undefined || text.includes("_xldudf_");
  const array = isDynamic ? { t: "array", ref: filledArea(cell).relative } : {};
  return tag("c", { ...common, t, cm: isDynamic ? 1 : undefined }, tag("f", array, text), cached);
}

export function worksheetXml(
  cells: readonly ComputedCell[],
  columnWidths: readonly number[],
  styles: Styles,
): string {
  const rows = new Map<number, string[]>();
  for (const cell of [...cells].sort((a, b) => a.row - b.row || a.column - b.column)) {
    rows.set(cell.row, [...(rows.get(cell.row) ?? []), cellXml(cell, styles)]);
  }
  const columns = columnWidths.map((pixels, at) =>
    tag("col", {
      min: at + 1,
      max: at + 1,
      width: (pixels / DIGIT_PIXELS).toFixed(2),
      customWidth: 1,
    }),
  );
  return tag(
    "worksheet",
    { xmlns: SPREADSHEET },
    tag("sheetPr", {}, tag("pageSetUpPr", { fitToPage: 1 })),
    tag("sheetViews", {}, tag("sheetView", { showGridLines: 0, workbookViewId: 0 })),
    columns.length > 0 ? tag("cols", {}, ...columns) : "",
    tag("sheetData", {}, ...[...rows].map(([row, xml]) => tag("row", { r: row + 1 }, ...xml))),
    tag("pageSetup", { paperSize: 9, fitToHeight: 0 }),
  );
}
