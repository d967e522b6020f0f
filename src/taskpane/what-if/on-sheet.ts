import { Area } from "../../sheets/area";
import { Page } from "../../sheets/page";
import { type Block, quoted } from "../../sheets/sheet";
import { formatFor } from "../report";
import type { SheetArea, Workbook } from "../workbook";
import { type Curves, type Subject, valuesOf } from "./model";

const CHART = { rows: 15, columns: 6 };

/** Writes under all that the formula's sheet holds, so that its references serve as they are. */
export async function insertSensitivity(
  workbook: Workbook,
  { call, written }: Subject,
  { field, along, lines, grid, names }: Curves,
): Promise<SheetArea> {
  const { sheet } = call;
  const used = await workbook.usedArea(sheet);
  const top = used ? used.row + used.rows + 1 : 0;
  const page = new Page({ row: top, column: 0 });
  const title = `${field || call.name} against ${along.address}`;
  const axes = [along, lines].flatMap((sweep) => {
    if (!sweep) return ['""', '""'];
    const heading = sweep === along ? `Sensitivity: ${title}` : "";
    const row = page.table(heading, [[sweep.address, ...valuesOf(sweep)]], { header: false });
    return [row.cell(0, 0), row.part(0, 1)].map(String);
  });
  const args = written.map((text) => text || '""');
  const formula = `=CONGLO.SENSITIVITY(${[quoted(call.name), quoted(field), ...axes, ...args].join()})`;
  const area = page.spill("", formula, {
    rows: grid.length,
    columns: grid[0].length,
    formats: (row, column) => (row > 0 && column > 0 ? formatFor(field) : undefined),
  });
  const over = new Area(area.row + area.rows + 1, 0, CHART.rows, CHART.columns);
  // A line under the chart makes the next table start below it too.
  const closing: Block = {
    row: over.row + over.rows,
    column: 0,
    cells: [
      [{ content: "Edit the blue values, and the table and the chart follow.", role: "note" }],
    ],
  };
  await workbook.write(sheet, { blocks: [...page.content().blocks, closing] });
  await workbook.addChart?.(sheet, {
    title,
    xTitle: along.address,
    data: area,
    seriesNames: names,
    over,
  });
  // The end and then the start, so that as much as fits scrolls into view.
  for (const row of [closing.row, top]) await workbook.select(sheet, new Area(row, 0));
  return { sheet, area };
}
