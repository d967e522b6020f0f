import type { Rows } from "../../cells/cell";
import { formatsOf } from "../../cells/formats";
import { labelOf } from "../../cells/text";
import type { TypedResult } from "../../cells/typed-result";
import { type Area, overlap } from "../../sheets/area";
import { tryFormula } from "../../sheets/formula";
import type { CallForSpill } from "../use-live";
import type { SheetArea, Workbook } from "../workbook";
import { callsOn, meantBy, valueOf } from "./calls";
import { readArea } from "./reading";
import { parametersOf } from "./signatures";

/** Excel takes 255 characters in a format. */
const LONGEST_AXIS_NAME = 80;

/** The corner of a two-way table holds the field's name. This format shows both axes after it. */
function axesFormat(down: string, across: string): string {
  const literal = (text: string): string => text.replaceAll('"', "'").slice(0, LONGEST_AXIS_NAME);
  return `General;-General;General;@" (down: ${literal(down)}, across: ${literal(across)})"`;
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

  const textOf = (parameter: string): string =>
    labelOf(args[parametersOf(found.name).indexOf(parameter)]?.[0]?.[0]);
  if (found.name === "SENSITIVITY" && textOf("columnInput")) {
    formats[0][0] = axesFormat(textOf("rowInput"), textOf("columnInput"));
  }
  const cells = formats.map((row) =>
    Array.from({ length: columns }, (_, c) => ({
      content: null,
      role: "result" as const,
      format: row[c],
    })),
  );
  await workbook.restyle(sheet, [{ row: area.row, column: area.column, cells }], false);
  return { sheet, area };
}
