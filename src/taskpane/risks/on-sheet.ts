import { levelFrom, numberIn } from "../../cells/number";
import type { Area } from "../../sheets/area";
import type { Page } from "../../sheets/page";
import { FORMATS } from "../../sheets/sheet";
import { type Inputs, isEdited } from "../linked/model";
import { readLinked } from "../linked/read";
import type { PaneServices } from "../pane-context";
import { argumentOf, referredTo } from "../sheet/calls";
import { fromAnywhere, insertPage, writeBlock } from "../sheet/placing";
import { placeName } from "../sheet/reading";
import { formulaOf } from "../sheet/signatures";
import { shapeOf, sheetFormat } from "../typed-report";
import { callerOf } from "../use-live";
import { RISK_MODEL } from "./model";
import { optionsWith, previewStress, previewTail } from "./preview";

/** Writes a table and a formula under it. `args` are the model's own, as a formula on any sheet writes them. */
type Writer = (page: Page, args: Readonly<Record<string, string | Area>>) => Area;

/** A further result, whose formula refers to the linked model's cells. */
async function insertOnModel(
  pane: PaneServices,
  title: string,
  prepare: (inputs: Inputs) => Promise<Writer>,
): Promise<string | undefined> {
  const { draft } = pane.drafts.get(RISK_MODEL.draft);
  const model = draft.link && (await readLinked(pane, RISK_MODEL, draft.link.call));
  if (!model || isEdited(RISK_MODEL, draft)) {
    throw new Error(
      `The formula will refer to the model’s cells, so press ${model ? "Update" : "Insert at the top"} first.`,
    );
  }
  const { call, cells, form } = model;
  const [risks, copula, options] = ["risks", "copula", "options"].map((name) =>
    fromAnywhere(call.sheet, argumentOf(call, name)),
  );
  const write = await prepare(cells);
  const layOut = (page: Page): Area => {
    page.title(title);
    page.note(`It follows the model on ${call.sheet}.`);
    // ALLOCATE's own option would be refused.
    const hasMethod = form.tables.options[0]?.texts.method;
    const own = hasMethod
      ? writeBlock(page, "Options", optionsWith(cells, { method: "" }))
      : options;
    return write(page, { risks, copula, options: own });
  };
  const sources = [risks, copula, options].flatMap((one) => referredTo(one, call.sheet) ?? []);
  const place = await insertPage(pane, title, layOut, sources);
  return place && `Inserted. The results are in ${placeName(place)}.`;
}

export function insertStress(
  pane: PaneServices,
  risk: string,
  beyond: string,
): Promise<string | undefined> {
  return insertOnModel(pane, "Stress", async (inputs) => {
    const { stresses, report } = await previewStress(callerOf(pane.engine), inputs, risk, beyond);
    const [header, [name]] = stresses;
    return (page, args) => {
      const table = page.table(
        "Stresses",
        [header, [name, levelFrom(numberIn(beyond, "beyond"), "beyond")]],
        { formats: FORMATS.finePercent },
      );
      page.widen(5);
      return page.report(
        "Losses under the stress",
        formulaOf("STRESS", { ...args, stresses: table }),
        shapeOf(report),
      );
    };
  });
}

export function insertTail(pane: PaneServices): Promise<string | undefined> {
  return insertOnModel(pane, "Tail of the total", async (inputs) => {
    const { levels, joint } = await previewTail(callerOf(pane.engine), inputs);
    const [[header], units] = [joint.cells, joint.units()];
    return (page, args) => {
      const table = page.table("", [["levels", ...levels]], {
        header: false,
        formats: FORMATS.percent,
      });
      page.widen(
        ...header.flatMap((text, at) => (typeof text === "string" && text.length > 14 ? at : [])),
      );
      return page.spill("", formulaOf("COMPOSITION", { ...args, levels: table.part(0, 1) }), {
        rows: units.length,
        columns: header.length,
        records: true,
        formats: (row, column) => units[row][column] && sheetFormat(units[row][column]),
      });
    };
  });
}
