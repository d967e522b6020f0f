import type { Rows } from "../../cells/cell";
import { formatsOf } from "../../cells/formats";
import type { TypedResult } from "../../cells/typed-result";
import { Area, overlap } from "../../sheets/area";
import { tryFormula } from "../../sheets/formula";
import { type CellFormula, formula } from "../../sheets/sheet";
import type { CallForSpill } from "../use-live";
import type { SheetArea, Workbook } from "../workbook";
import { callsOn, meantBy, type SheetCall, valueOf } from "./calls";
import { readArea } from "./reading";
import { parametersOf } from "./signatures";

/** What a two-way table's corner cannot say, since it holds the field's name. */
export function axesCaption(down: string, across: string): CellFormula {
  return formula(`="Down: "&${down}&". Across: "&${across}`);
}

/** Puts the caption in the empty cell above the table, or else under it. */
async function nameAxes(workbook: Workbook, call: SheetCall, table: Area): Promise<void> {
  const { sheet } = call;
  const [down, across] = ["rowInput", "columnInput"].map(
    (name) => call.written[parametersOf(call.name).indexOf(name)],
  );
  for (const row of [table.row - 1, table.row + table.rows].filter((one) => one >= 0)) {
    const area = new Area(row, table.column);
    const { values, formulas } = await workbook.read(sheet, area);
    if (String(values[0][0]).startsWith("Down: ")) return;
    if (values[0][0] !== null || formulas[0][0]) continue;
    return workbook.edit(sheet, [{ row, column: area.column, content: axesCaption(down, across) }]);
  }
}

/** Formats that stay right for the cells of this function's result as its figures change. */
export function cellFormats(name: string, result: TypedResult): (string | undefined)[][] {
  const formats = formatsOf(result.cells);
  if (name !== "TORNADO") return formats;
  // Its rows change places, and an amount must never land in a ratio's format.
  const bars = result.body().length;
  return formats.map((row, r) =>
    row.map((format, c) => (r <= bars && c <= 2 ? undefined : format)),
  );
}

/** Gives each figure of the selected formula's result the number format of its unit. */
export async function formatReport(workbook: Workbook, call: CallForSpill): Promise<SheetArea> {
  const selection = await workbook.selection();
  const { sheet, area: selected } = selection;
  const reaches = ({ row, column }: Area): boolean =>
    row < selected.row + selected.rows && column < selected.column + selected.columns;
  const above = (await callsOn(workbook, sheet)).filter(({ cell }) => reaches(cell));
  const unselected = "Select a cell of a Conglo formula's result, then try again.";
  // Without its arguments, a formula is meant for its own cells, not for those that it reads.
  const meant = meantBy(
    above.map((one) => ({ ...one, args: [] })),
    selection,
  );
  const found = above.find(({ cell }) => cell === meant?.cell);
  if (!found) throw new Error(unselected);
  const { formulas, values } = await readArea(workbook, { sheet, area: found.cell });
  if (tryFormula(formulas[0][0]!.slice(1))?.kind !== "call") {
    throw new Error(
      `The formula in ${found.cell.relative} does more than call ${found.name}, so its unit is not known.`,
    );
  }
  if (/^#[A-Z]/.test(String(values[0][0]))) {
    throw new Error(
      `${found.cell.relative} shows ${values[0][0]}. Format it once it has its result.`,
    );
  }
  const args: Rows[] = await Promise.all(
    found.args.map((text) => valueOf({ workbook, call }, text, sheet)),
  );
  const result = await call.typed(found.name, ...args);
  const formats = cellFormats(found.name, result);
  const columns = Math.max(...formats.map(({ length }) => length));
  const area = found.cell.part(0, 0, formats.length, columns);
  if (!overlap(area, selected)) throw new Error(unselected);
  if (formats.flat().every((format) => format === undefined)) {
    throw new Error(`${found.name} gives plain numbers, which have no unit to format.`);
  }

  const cells = formats.map((row) =>
    Array.from({ length: columns }, (_, c) => ({
      content: null,
      role: "result" as const,
      format: row[c],
    })),
  );
  const across = args[parametersOf(found.name).indexOf("columnInput")]?.[0]?.[0];
  await workbook.asOneStep(async (step) => {
    await step.restyle(sheet, [{ row: area.row, column: area.column, cells }], false);
    if (across) await nameAxes(step, found, area);
  });
  return { sheet, area };
}
