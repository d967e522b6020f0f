import { findTarget, needsComputing } from "../../sheets/book/addresses";
import { type BookRange, cellAddress } from "../../sheets/book/book";
import { clipped } from "../../sheets/book/evaluate";
import { cellKey, eachCell } from "../../sheets/book/grid";
import type { Recalculation } from "../../sheets/book/recalculation";
import { Area } from "../../sheets/area";
import { tryFormula } from "../../sheets/formula";
import { isError, type Value, type ValueRows } from "../../sheets/value";
import { openWorkbook, recalculationOf } from "./workbook-file";

const WORKBOOK = /^([^]+?\.xl(?:s[xmb]?|t[xm]))(?:!([^]+))?$/i;

/** Several arguments often come from one workbook, which is then read and computed once. */
const opened = new Map<string, Recalculation>();

/** Whether the word is `book.xlsx`, or that with `!` and a range, sheet or name. */
export function namesWorkbook(word: string): boolean {
  return WORKBOOK.test(word) && !/^\s*[[{"]/.test(word);
}

/** A whole sheet is read from its first filled row and column to its last. */
function filledPart({ sheet, area }: BookRange): BookRange {
  let [top, left] = [area.rows - 1, area.columns - 1];
  sheet.values.forEach((_, row, column) => {
    top = Math.min(top, row);
    left = Math.min(left, column);
  });
  const { rows, columns } = sheet.values;
  return {
    sheet,
    area: rows === 0 ? area.cell(0, 0) : new Area(top, left, rows - top, columns - left),
  };
}

async function cellsAt(recalculation: Recalculation, address: string): Promise<Value | ValueRows> {
  const { book } = recalculation;
  const { range, name, isSpill, isSheet } = findTarget(book, address);
  if (!range) {
    const definition = tryFormula(name!.formula);
    if (definition?.kind === "constant") return definition.value;
    throw new Error(`${name!.name} stands for =${name!.formula}, which is no range.`);
  }
  if (recalculation.formulas.size === 0 && needsComputing(book, range)) await recalculation.run();

  const { sheet } = range;
  const cells = recalculation.cellsOf(sheet);
  const anchor = sheet.formulas.get(cellKey(range.area.row, range.area.column));
  if (isSpill && !anchor)
    throw new Error(
      `${cellAddress(sheet, range.area)} holds no formula, so nothing spills from it.`,
    );
  const { area } = clipped(
    book,
    isSpill ? { sheet, area: cells.areaOf(anchor!) } : isSheet ? filledPart(range) : range,
  );
  eachCell(area, (row, column) => {
    const value = sheet.values.get(row, column);
    const formula = value === null || isError(value) ? cells.owners.get(row, column) : undefined;
    const cell = formula && recalculation.formulas.get(formula);
    if (!isError(value) && !cell?.isUnknown) return;
    const found = isError(value) ? value.code : "no value";
    throw new Error(
      `${cellAddress(sheet, { row, column })} holds ${found}. ${cell?.message ?? ""}`.trim(),
    );
  });
  const rows = sheet.values.read(area);
  if (rows.some((row) => row.some((value) => value !== null))) return rows;
  throw new Error("The range is empty. To leave an argument out, write _ in its place.");
}

/** The values that the workbook stores. Formulas that have none are computed first. */
export async function readWorkbookArgument(word: string): Promise<unknown> {
  const [, file, address] = WORKBOOK.exec(word)!;
  const recalculation = opened.get(file) ?? recalculationOf(await openWorkbook(file));
  opened.set(file, recalculation);
  const sheets = recalculation.book.sheets.map(({ name }) => name);
  if (!address && sheets.length !== 1) {
    throw new Error(
      `${file} has the sheets ${sheets.join(", ")}. Say which, as in '${file}!${sheets[0]}'.`,
    );
  }
  return cellsAt(recalculation, address ?? sheets[0]).catch((error: Error) => {
    throw new Error(`${word}: ${error.message}`, { cause: error });
  });
}
