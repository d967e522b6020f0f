import type { Cell, Rows } from "../../cells/cell";
import { nameKey } from "../../cells/text";
import { Area, overlap } from "../../sheets/area";
import { withSheet } from "../../sheets/rewrite";
import { Page } from "../../sheets/page";
import { type Content, FORMATS, placedCells, type SheetContent } from "../../sheets/sheet";
import { sheetPrefix } from "../../sheets/tokens";
import type { SheetChart } from "../charts/sheet-chart";
import type { PaneServices } from "../pane-context";
import type { SheetArea, Workbook } from "../workbook";
import { placeName } from "./reading";

const LONGEST_SHEET_NAME = 31;
const NEW_SHEET = "On a new sheet";

/** Part of a formula on this sheet, such as an area, as a formula on any other would write it. */
export function fromAnywhere(sheet: string, written: Area | string): string {
  return withSheet(String(written), sheetPrefix(sheet));
}

/** Values as constants to write. */
export function contentsOf(rows: Rows): Content[][] {
  return rows.map((row) => row.map((cell) => (typeof cell === "boolean" ? String(cell) : cell)));
}

const BLOCK_FORMATS = new Map<Cell, string>([
  ["paths", FORMATS.whole],
  ["level", FORMATS.finePercent],
  ["rate", FORMATS.finePercent],
]);

/** A copula, correlations or options, as cells to edit. */
export function writeBlock(page: Page, heading: string, rows: Rows): Area {
  return page.table(heading, contentsOf(rows), {
    header: false,
    formats: (row) => BLOCK_FORMATS.get(rows[row][0]),
  });
}

/** The name, numbered if a sheet has it already. */
async function freeSheetName(workbook: Workbook, name: string): Promise<string> {
  const taken = new Set((await workbook.sheetNames()).map(nameKey));
  let sheet = name;
  for (let count = 2; taken.has(nameKey(sheet)); count++) {
    const suffix = ` (${count})`;
    sheet = name.slice(0, LONGEST_SHEET_NAME - suffix.length) + suffix;
  }
  return sheet;
}

/** Writes the content on a sheet of its own, numbered if the name is taken, and shows it. */
export async function writeNewSheet(
  workbook: Workbook,
  name: string,
  content: SheetContent,
  chart?: SheetChart,
): Promise<string> {
  const sheet = await freeSheetName(workbook, name);
  await workbook.asOneStep(async (step) => {
    await step.addSheet(sheet);
    await step.write(sheet, content);
    if (chart) await step.addChart?.(sheet, chart);
  });
  await workbook.select(sheet, new Area(0, 0));
  return sheet;
}

/** A page laid out at the selection's corner, before it is written. */
interface Proof extends SheetArea {
  readonly content: SheetContent;
  /** The rectangle around all of it. */
  readonly extent: Area;
}

function proofAt({ sheet, area: corner }: SheetArea, layOut: (page: Page) => Area): Proof {
  const page = new Page(corner);
  const area = layOut(page);
  // Column widths belong to whatever else is on the sheet.
  const content = { blocks: page.content().blocks };
  const reach = (side: "row" | "column"): number =>
    placedCells(content).reduce((most, cell) => Math.max(most, cell[side] - corner[side] + 1), 1);
  return { sheet, area, content, extent: corner.part(0, 0, reach("row"), reach("column")) };
}

/** What it would replace, a cell at a time. */
async function inTheWay(workbook: Workbook, { sheet, content, extent }: Proof): Promise<string[]> {
  const { values, formulas } = await workbook.read(sheet, extent);
  return placedCells(content).flatMap(({ row, column }) => {
    const [r, c] = [row - extent.row, column - extent.column];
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
 * `inputs` are cells that its formulas read, which it therefore never offers to replace.
 * `beforeWriting` is the moment to save a draft to the document: any later would clear the Undo.
 */
export async function insertPage(
  pane: PaneServices,
  name: string,
  layOut: (page: Page) => Area,
  inputs: readonly SheetArea[] = [],
  beforeWriting?: (place: SheetArea) => Promise<void>,
): Promise<SheetArea | undefined> {
  const { workbook } = pane;
  // With a chart or several ranges selected, a new sheet is still on offer.
  const selection = await workbook.selection().catch(() => undefined);
  const proof = selection && proofAt(selection, layOut);
  const covers = ({ sheet, area }: SheetArea): boolean =>
    sheet === proof?.sheet && overlap(area, proof.extent) !== undefined;
  const here = inputs.some(covers) ? undefined : proof;
  const choice = await pane.ask({
    title: "Insert where?",
    text: "Conglo writes ordinary cells and live formulas, which work with the pane closed.",
    choices: here
      ? [NEW_SHEET, `At ${placeName({ sheet: here.sheet, area: here.extent.cell(0, 0) })}`]
      : [NEW_SHEET],
  });
  if (choice === undefined) return undefined;
  if (choice === NEW_SHEET || !here) {
    const page = new Page();
    const area = layOut(page);
    const sheet = await freeSheetName(workbook, name);
    await beforeWriting?.({ sheet, area });
    return { sheet: await writeNewSheet(workbook, sheet, page.content()), area };
  }
  const occupied = await inTheWay(workbook, here);
  if (!(await mayReplace(pane, occupied, "These cells are not empty."))) return undefined;
  await beforeWriting?.(here);
  await workbook.write(here.sheet, here.content);
  return { sheet: here.sheet, area: here.area };
}
