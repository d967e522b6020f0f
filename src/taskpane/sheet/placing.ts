import type { Rows } from "../../cells/cell";
import { nameKey } from "../../cells/text";
import { Area } from "../../examples/area";
import { Page } from "../../examples/page";
import { type Content, placedCells, type SheetContent } from "../../examples/sheet";
import type { PaneServices } from "../pane-context";
import type { SheetArea, Workbook } from "../workbook";

const LONGEST_SHEET_NAME = 31;
const NEW_SHEET = "On a new sheet";

/** The area as a formula on any sheet refers to it. */
export function referenceTo({ sheet, area }: SheetArea): string {
  return `'${sheet.replaceAll("'", "''")}'!${area}`;
}

export function placeName({ sheet, area }: SheetArea): string {
  return `${sheet}!${area.relative}`;
}

/** Values as constants to write. */
export function contentsOf(rows: Rows): Content[][] {
  return rows.map((row) => row.map((cell) => (typeof cell === "boolean" ? String(cell) : cell)));
}

/** Writes the content on a sheet of its own, numbered if the name is taken, and shows it. */
export async function writeNewSheet(
  workbook: Workbook,
  name: string,
  content: SheetContent,
): Promise<string> {
  const taken = new Set((await workbook.sheetNames()).map(nameKey));
  let sheet = name;
  for (let count = 2; taken.has(nameKey(sheet)); count++) {
    const suffix = ` (${count})`;
    sheet = name.slice(0, LONGEST_SHEET_NAME - suffix.length) + suffix;
  }
  await workbook.addSheet(sheet);
  await workbook.write(sheet, content);
  await workbook.select(sheet, new Area(0, 0));
  return sheet;
}

/** What the content would replace, a cell at a time. */
async function inTheWay(
  workbook: Workbook,
  sheet: string,
  content: SheetContent,
): Promise<string[]> {
  const cells = placedCells(content);
  const [first] = cells;
  const reach = (side: "row" | "column"): number =>
    cells.reduce((most, cell) => Math.max(most, cell[side] - first[side] + 1), 1);
  const area = new Area(first.row, first.column, reach("row"), reach("column"));
  const { values, formulas } = await workbook.read(sheet, area);
  return cells.flatMap(({ row, column }) => {
    const [r, c] = [row - area.row, column - area.column];
    const held = formulas[r][c] ?? values[r][c];
    return held === null ? [] : [`${new Area(row, column).relative}: ${String(held).slice(0, 60)}`];
  });
}

/** Whether the cells, each described in a line, may be replaced. None need no asking. */
export async function mayReplace(
  { ask }: PaneServices,
  cells: readonly string[],
  text: string,
): Promise<boolean> {
  if (cells.length === 0) return true;
  const title = `Replace ${cells.length === 1 ? "1 cell" : `${cells.length} cells`}?`;
  return (
    (await ask({ title, text, details: cells, choices: ["Replace"], risky: true })) !== undefined
  );
}

/**
 * Asks where to put what `layOut` makes, and asks again before it replaces anything. Resolves
 * with where the area that `layOut` returns went, or with undefined if the user cancelled.
 */
export async function insertPage(
  pane: PaneServices,
  name: string,
  layOut: (page: Page) => Area,
): Promise<SheetArea | undefined> {
  const { workbook } = pane;
  // With a chart or several ranges selected, a new sheet is still on offer.
  const selection = await workbook.selection().catch(() => undefined);
  const corner = selection && { ...selection, area: selection.area.cell(0, 0) };
  const choice = await pane.ask({
    title: "Insert where?",
    text: "Conglo writes ordinary cells and live formulas, which work with the pane closed.",
    choices: corner ? [NEW_SHEET, `At ${placeName(corner)}`] : [NEW_SHEET],
  });
  if (choice === undefined) return undefined;
  if (choice === NEW_SHEET || !corner) {
    const page = new Page();
    const area = layOut(page);
    return { sheet: await writeNewSheet(workbook, name, page.content()), area };
  }
  const page = new Page(corner.area);
  const area = layOut(page);
  // Column widths belong to whatever else is on the sheet.
  const content = { blocks: page.content().blocks };
  const occupied = await inTheWay(workbook, corner.sheet, content);
  if (!(await mayReplace(pane, occupied, "These cells are not empty."))) return undefined;
  await workbook.write(corner.sheet, content);
  return { sheet: corner.sheet, area };
}
