import type { Area } from "../../sheets/area";
import type { Page, ReportShape } from "../../sheets/page";
import type { PaneServices } from "../pane-context";
import { refined } from "../preview";
import { columnLabels, rowLabels, shapeOf } from "../typed-report";
import { contentsOf, writeBlock } from "../sheet/placing";
import { inOrder } from "../sheet/signatures";
import { columnFormat, isBlock, rowsOf } from "../sheet/tables";
import { callerOf } from "../use-live";
import type { Form } from "./form";
import type { Inputs, ModelInput } from "./model";

/** The room and formats that the function's report needs. It refuses what the function refuses. */
export async function reportShape(
  { engine }: PaneServices,
  name: string,
  inputs: Inputs,
): Promise<ReportShape & { headings: string[]; labels: string[] }> {
  const call = callerOf(engine);
  const report = await refined(call, { options: inputs.options ?? [], variables: 0 }, (options) =>
    call.typed(name, ...inOrder(name, { ...inputs, options })),
  );
  return { ...shapeOf(report), headings: columnLabels(report), labels: rowLabels(report) };
}

/** With the empty row under it, a row added at the table's end is inside the reference. */
function withSpareRow(table: Area): Area {
  return table.part(0, 0, table.rows + 1);
}

/** Writes one input, unless it stays where it is. Gives the argument that refers to it. */
export function writeInput(page: Page, input: ModelInput, form: Form): Area | string {
  const { name, heading, kind, hasHeader, beside } = input;
  const range = form.ranges[name];
  if (range && "reference" in range) return range.reference;
  const entries = form.tables[name] ?? [];
  if (!range && (!kind || (entries.length === 0 && kind.usual.length < 2))) return "";
  if (!range && kind && rowsOf(kind, entries).length === 0) return "";
  if (beside) page.beside();
  if (range && hasHeader) return withSpareRow(page.table(heading, contentsOf(range.cells)));
  if (range || !kind) return writeBlock(page, heading, range?.cells ?? []);
  const filled = entries.map(({ texts }) => {
    const given = Object.entries(texts).filter(([, text]) => text.trim() !== "");
    return { texts: { ...texts, ...kind.blanks, ...Object.fromEntries(given) } };
  });
  const rows = rowsOf(kind, filled);
  if (isBlock(kind.spec)) return writeBlock(page, heading, rows);
  const formats = rows[0].map((column) => columnFormat(kind, String(column)));
  const spelled = rows.map((row, r) =>
    row.map(
      (cell, c) => cell ?? (kind.neverBlank?.(filled[r - 1], String(rows[0][c])) ? "none" : null),
    ),
  );
  return withSpareRow(page.table(heading, spelled, { formats }));
}
