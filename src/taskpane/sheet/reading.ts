import type { Rows } from "../../cells/cell";
import { grouped } from "../../cells/text";
import { Area, overlap } from "../../sheets/area";
import type { Reading, SheetArea, Workbook } from "../workbook";

const MAX_CELLS = 2_000_000;

/** Excel on the web refuses an answer of over 5 MB. */
const CELLS_AT_ONCE = 50_000;

export function placeName({ sheet, area }: SheetArea): string {
  return `${sheet}!${area.relative}`;
}

export async function readArea(workbook: Workbook, { sheet, area }: SheetArea): Promise<Reading> {
  if (area.rows * area.columns > MAX_CELLS) {
    const name = placeName({ sheet, area });
    throw new Error(`${name} is too large: the pane reads up to ${grouped(MAX_CELLS)} cells.`);
  }
  const step = Math.ceil(CELLS_AT_ONCE / area.columns);
  const parts: Reading[] = [];
  for (let row = 0; row < area.rows; row += step) {
    parts.push(await workbook.read(sheet, area.part(row, 0, Math.min(step, area.rows - row))));
  }
  return {
    values: parts.flatMap(({ values }) => values),
    formulas: parts.flatMap(({ formulas }) => formulas),
    spilled: parts.some(({ spilled }) => spilled),
  };
}

/** The island of filled cells around one cell, within `values`. */
function islandAround(values: Rows, row: number, column: number): Area {
  let [top, bottom, left, right] = [row, row, column, column];
  const filled = (r: number, c: number): boolean => values[r]?.[c] != null;
  const rowHas = (r: number): boolean => {
    for (let c = left; c <= right; c++) if (filled(r, c)) return true;
    return false;
  };
  const columnHas = (c: number): boolean => {
    for (let r = top; r <= bottom; r++) if (filled(r, c)) return true;
    return false;
  };
  do {
    while (rowHas(top - 1)) top--;
    while (rowHas(bottom + 1)) bottom++;
    while (columnHas(left - 1)) left--;
    while (columnHas(right + 1)) right++;
  } while (rowHas(top - 1) || rowHas(bottom + 1));
  return new Area(top, left, bottom - top + 1, right - left + 1);
}

export interface Selected extends SheetArea {
  readonly values: Rows;
}

/** The selected cells. Whole columns stop at their last entry; one cell stands for its table. */
export async function readSelection(workbook: Workbook, wanted: string): Promise<Selected> {
  const { sheet, area: selected } = await workbook.selection();
  const used = await workbook.usedArea(sheet);
  let area = used && overlap(selected, used);
  if (used && area && selected.rows * selected.columns === 1) {
    const { values } = await readArea(workbook, { sheet, area: used });
    const island = islandAround(values, area.row - used.row, area.column - used.column);
    area = used.part(island.row, island.column, island.rows, island.columns);
  }
  const values = area ? (await readArea(workbook, { sheet, area })).values : [];
  if (!area || values.every((row) => row.every((cell) => cell === null))) {
    throw new Error(`${placeName({ sheet, area: selected })} is empty. Select ${wanted} first.`);
  }
  return { sheet, area, values };
}
