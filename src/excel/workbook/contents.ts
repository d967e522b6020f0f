import type { Cell } from "../../cells/cell";
import { Area } from "../../sheets/area";
import { isFormula, LOOKS } from "../../sheets/sheet";
import type { Block, Content, SheetCell, SheetContent } from "../../sheets/sheet";
import type { Reading } from "../../taskpane/workbook";
import { rangeOf, supports } from "./batch";

const POINTS_PER_PIXEL = 0.75;

/**
 * Excel reads what it is given as if it were typed, so `=1+1`, `1-2` and `TRUE` would become a
 * formula, a date and a boolean. A leading apostrophe keeps text as text, and is not part of it.
 */
export function enteredForm(content: Content): number | string {
  if (isFormula(content)) return content.formula;
  // Null would leave the cell as it is.
  if (content === null || content === "") return "";
  return typeof content === "string" ? `'${content}` : content;
}

/** For a constant, Excel repeats the value in `formulas`, even if it is text that starts with =. */
export function readingOf(values: Cell[][], formulas: Cell[][]): Reading {
  return {
    values: values.map((row) => row.map((value) => (value === "" ? null : value))),
    formulas: formulas.map((row, r) =>
      row.map((text, c) =>
        typeof text === "string" && text.startsWith("=") && text !== values[r][c] ? text : null,
      ),
    ),
    // A value that is neither typed nor its own formula's comes from a spill.
    spilled: formulas.some((row, r) => row.some((text, c) => text === "" && values[r][c] !== "")),
  };
}

const ALIGNMENTS = { left: "Left", right: "Right" } as const;

function applyLook({ format }: Excel.Range, { role, align }: SheetCell): void {
  const { color, fill, bold = false, italic = false, size = 11 } = LOOKS[role];
  format.font.color = color;
  format.font.bold = bold;
  format.font.italic = italic;
  format.font.size = size;
  format.horizontalAlignment = align ? ALIGNMENTS[align] : "General";
  if (fill) format.fill.color = fill;
  else format.fill.clear();
}

/** Rectangles of one look, each as long as it can be, since every request costs Excel time. */
function patches(cells: readonly (readonly SheetCell[])[]): Area[] {
  const looks = cells.map((row) => row.map((cell) => `${cell.role} ${cell.align}`));
  const runsOf = (keys: readonly string[]): [start: number, length: number][] => {
    const starts = keys.flatMap((key, at) => (key === keys[at - 1] ? [] : [at]));
    return starts.map((start, at) => [start, (starts[at + 1] ?? keys.length) - start]);
  };
  return runsOf(looks.map(String)).flatMap(([row, rows]) =>
    runsOf(looks[row]).map(([column, columns]) => new Area(row, column, rows, columns)),
  );
}

function areaOf({ row, column, cells }: Block): Area {
  return new Area(row, column, cells.length, cells[0].length);
}

export function restyleBlocks(
  sheet: Excel.Worksheet,
  blocks: readonly Block[],
  wholeLook: boolean,
): void {
  for (const block of blocks) {
    const [area, { cells }] = [areaOf(block), block];
    rangeOf(sheet, area).numberFormat = cells.map((line) =>
      line.map((cell) => cell.format ?? "General"),
    );
    for (const patch of wholeLook ? patches(cells) : []) {
      const part = area.part(patch.row, patch.column, patch.rows, patch.columns);
      applyLook(rangeOf(sheet, part), cells[patch.row][patch.column]);
    }
  }
}

function fitToA4(sheet: Excel.Worksheet, area: Area): void {
  if (!supports("1.9")) return;
  sheet.showGridlines = false;
  const layout = sheet.pageLayout;
  layout.paperSize = "A4";
  layout.orientation = "Portrait";
  layout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 1 };
  layout.setPrintArea(rangeOf(sheet, area));
}

export function writeContent(sheet: Excel.Worksheet, content: SheetContent): void {
  // Formats go first: a cell that is formatted as text would not take a formula.
  restyleBlocks(sheet, content.blocks, true);
  for (const block of content.blocks) {
    rangeOf(sheet, areaOf(block)).formulas = block.cells.map((line) =>
      line.map((cell) => enteredForm(cell.content)),
    );
  }
  content.columnWidths?.forEach((pixels, column) => {
    rangeOf(sheet, new Area(0, column)).format.columnWidth = pixels * POINTS_PER_PIXEL;
  });
  if (content.printArea) fitToA4(sheet, content.printArea);
}
