import type { Spill } from "../../cells/cell";
import { RECORD_LABELS } from "../../cells/spill";
import { FORMATS } from "../../sheets/sheet";
import { blockOf } from "../copula/model";
import { typedBlock } from "../copula/on-sheet";
import type { PaneServices } from "../pane-context";
import { referredTo } from "../sheet/calls";
import { insertPage, writeBlock } from "../sheet/placing";
import { rowsOf } from "../sheet/tables";
import { columnLabels, shapeOf } from "../typed-report";
import { callerOf } from "../use-live";
import type { SheetArea } from "../workbook";
import {
  previewAllocation,
  previewTail,
  RISK_OPTIONS,
  type RiskModel,
  type RiskSettings,
  tailLevels,
} from "./model";

function compositionFormat(
  tail: Spill,
  risks: number,
  row: number,
  column: number,
): string | undefined {
  if (row === 0 || row >= tail.length) return undefined;
  const isShare = column >= 3 + risks && column < 3 + 2 * risks;
  return column === 0 || isShare ? FORMATS.percent : FORMATS.amount;
}

/** The formulas refer to the risks where they are. Resolves with the allocation's place. */
export async function insertAllocation(
  pane: PaneServices,
  model: RiskModel,
  settings: RiskSettings,
): Promise<SheetArea | undefined> {
  const call = callerOf(pane.engine);
  const { source, names } = model;
  const [report, { joint }, block] = await Promise.all([
    previewAllocation(call, model, settings),
    previewTail(call, model, settings),
    settings.choice && blockOf(call, settings.choice),
  ]);
  const inputs = [source.risks, source.copula].flatMap(
    (one) => referredTo(one, source.sheet) ?? [],
  );
  return insertPage(
    pane,
    "Allocation",
    (page) => {
      page.title("Capital allocation");
      page.note(
        `The risks are those of ${source.origin}. Edit them, or any blue cell, and the results follow.`,
      );
      for (const header of [joint[0], ["", "", "", ...columnLabels(report)]]) {
        header.forEach((text, at) => String(text).length > 14 && page.width(at, 160));
      }
      const options = writeBlock(page, "Options", rowsOf(RISK_OPTIONS, [settings.options]));
      const copula = block
        ? writeBlock(page.beside(), "Copula", typedBlock(block))
        : source.copula || '""';
      const area = page.report(
        "Euler allocation",
        `=CONGLO.ALLOCATE(${source.risks},${copula},"",${options})`,
        shapeOf(report),
      );
      const levels = page.table("The total's tail", [["levels", ...tailLevels(model)]], {
        header: false,
        formats: FORMATS.percent,
      });
      page.spill(
        "",
        `=CONGLO.COMPOSITION(${source.risks},${copula},${levels.part(0, 1)},${options})`,
        {
          rows: joint.length + RECORD_LABELS.length,
          columns: joint[0].length,
          formats: (row, column) => compositionFormat(joint, names.length, row, column),
        },
      );
      return area;
    },
    inputs,
  );
}
