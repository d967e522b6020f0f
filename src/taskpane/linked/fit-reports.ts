import equal from "fast-deep-equal/es6";
import { RECORD_LABELS } from "../../cells/spill";
import type { Area } from "../../sheets/area";
import { Page } from "../../sheets/page";
import type { PaneServices } from "../pane-context";
import { argumentOf, callsIn, type SheetCall } from "../sheet/calls";
import type { SheetArea, Workbook } from "../workbook";
import { reportShape } from "./lay-out";
import type { SheetModel } from "./read";

/** Whether the cell holds this call and nothing else. */
export async function standsAlone(
  workbook: Workbook,
  { sheet, cell }: SheetCall,
): Promise<boolean> {
  const formula = (await workbook.read(sheet, cell)).formulas[0][0] ?? "";
  const [{ name, args }] = callsIn(formula);
  const bare = (text: string): string => text.replace(/\s/g, "").toUpperCase();
  return bare(formula) === bare(`=CONGLO.${name}(${args.join()})`);
}

/** Whether the new last rows of a report hold anything but that report. */
async function isBlocked(workbook: Workbook, { sheet, area }: SheetArea): Promise<boolean> {
  const { values, formulas } = await workbook.read(sheet, area);
  const hasSpilled = values.at(-1)?.[0] === RECORD_LABELS.at(-1);
  return (
    formulas.flat().some(Boolean) || (!hasSpilled && values.flat().some((cell) => cell !== null))
  );
}

/**
 * Gives each report whose shape has changed its room and its formats. `wholeLook` is for a sheet
 * that Insert wrote: on any other, the fonts and fills are the user's.
 */
export async function fitReports(
  pane: PaneServices,
  { before, now }: { before: SheetModel; now: SheetModel },
  wholeLook: boolean,
): Promise<void> {
  const { workbook } = pane;
  const widths = ({ cells }: SheetModel): number[] =>
    Object.values(cells).map((rows) => rows[0]?.length ?? 0);
  // From the bottom up, so that inserted rows move no formula that is still to come.
  for (const call of [...now.twins].reverse()) {
    const { name, sheet, cell } = call;
    const picksField = !["", '""'].includes(argumentOf(call, "field"));
    if (picksField || !(await standsAlone(workbook, call))) continue;
    const [old, shape] = await Promise.all(
      [before, now].map(({ cells }) => reportShape(pane, name, cells).catch(() => undefined)),
    );
    // An inserted column runs through the reports too, and moves their formats along.
    const isSame = equal(
      [old?.rows, old?.parts, widths(before)],
      [shape?.rows, shape?.parts, widths(now)],
    );
    if (!shape || isSame) continue;
    const page = new Page(cell);
    const spill: Area = page.report("", "=", shape);
    const added = shape.rows.length - (old ?? shape).rows.length;
    const end = spill.part(spill.rows - added, 0);
    if (added > 0 && (await isBlocked(workbook, { sheet, area: end }))) {
      await workbook.insert(sheet, "rows", end.row, added);
    }
    await workbook.restyle(sheet, page.content().blocks, wholeLook);
  }
}
