import { copulaBlock, parameterLabel } from "../../cells/models/copulas/copula";
import { familyLabel } from "../../cells/models/copulas/family";
import { COPULA_BLOCK, familyRow } from "../../cells/models/copulas/layout";
import { matrixSpill } from "../../cells/matrix";
import type { Spill } from "../../cells/cell";
import type { TypedResult } from "../../cells/typed-result";
import { Area } from "../../sheets/area";
import type { Page } from "../../sheets/page";
import { FORMATS } from "../../sheets/sheet";
import { COPULA_DRAFT, type CopulaDraft } from "./draft";
import type { PaneServices } from "../pane-context";
import { shapeOf } from "../typed-report";
import { argumentOf, callsOn, meantBy, referredTo, type SheetCall } from "../sheet/calls";
import { insertPage, writeBlock } from "../sheet/placing";
import { readArea, readSelection, type Selected } from "../sheet/reading";
import { loadedEntries, type TableKind } from "../sheet/tables";
import { planUpdate } from "../sheet/update";
import { callerOf } from "../use-live";
import type { SheetArea } from "../workbook";
import {
  blockOf,
  choiceOf,
  type DefaultsPreview,
  previewDefaults,
  type Probabilities,
  specOf,
} from "./model";

export const BLOCK: TableKind = {
  name: "copula",
  spec: COPULA_BLOCK,
  usual: [],
  identity: [],
  words: ["family"],
  percentages: [],
};

/** The draft that shows these cells, linked to them if they are a block. */
export function draftOf(draft: CopulaDraft, { sheet, area, values }: Selected): CopulaDraft {
  const { family, rotation, parameter, df, dfs, vine } = specOf(values);
  if (dfs)
    throw new Error(
      "This t copula has a df for each risk, so it is edited on the sheet. The Risks view can use it.",
    );
  if (vine)
    throw new Error("This is a vine, which is edited on the sheet. The Risks view can use it.");
  const matrix = typeof parameter === "object" ? matrixSpill(parameter) : undefined;
  const link =
    familyRow(values) < 0
      ? undefined
      : { sheet, area: { ...area }, loaded: loadedEntries(BLOCK, values)[0], matrix };
  const given = typeof parameter === "number" ? { strength: String(parameter) } : {};
  return {
    ...draft,
    ...(parameter === undefined ? {} : { givenBy: "parameter", ...given }),
    ...{ family, rotation, matrix, link },
    df: String(df ?? draft.df),
  };
}

/** The selected copula; failing that, the one that the nearest formula reads from a range. */
export async function loadCopula(
  { workbook }: PaneServices,
  draft: CopulaDraft,
): Promise<CopulaDraft> {
  let selected: Selected | undefined;
  try {
    selected = await readSelection(workbook, "a copula block or a correlation matrix");
    return draftOf(draft, selected);
  } catch (error) {
    const selection = await workbook.selection();
    const isMeant =
      selection.area.rows * selection.area.columns > 1 || familyRow(selected?.values ?? []) >= 0;
    const copulaOf = (call: SheetCall): SheetArea | undefined =>
      referredTo(argumentOf(call, "copula"), call.sheet);
    const call = meantBy((await callsOn(workbook, selection.sheet)).filter(copulaOf), selection);
    const place = call && copulaOf(call);
    if (isMeant || !place) throw error;
    return draftOf(draft, { ...place, values: (await readArea(workbook, place)).values });
  }
}

async function linkTo(
  pane: PaneServices,
  draft: CopulaDraft,
  place: SheetArea,
): Promise<CopulaDraft> {
  const { values } = await readArea(pane.workbook, place);
  const { link } = draftOf(draft, { ...place, values });
  return { ...draft, link };
}

/** With one number it has the same three rows for every family, so that the family can change. */
export function typedBlock(block: Spill): Spill {
  const spec = specOf(block);
  if (typeof spec.parameter === "object") return copulaBlock(spec);
  return [
    ["family", familyLabel(spec)],
    ["parameter", spec.parameter ?? ""],
    ["df", spec.df ?? ""],
  ];
}

function layOut(page: Page, preview: DefaultsPreview, tails: TypedResult | undefined): Area {
  page.title("Copula");
  page.note("Edit any blue cell and the results follow.");
  page.width(1, 130);
  const copula = writeBlock(page, "Copula", typedBlock(preview.block));
  const probabilities = page.table(
    "Default probabilities",
    [["entity", "probability"], ...preview.probabilities],
    { formats: FORMATS.finePercent },
  );
  const formula = `=CONGLO.JOINTDEFAULT(${probabilities.part(1, 0)},${copula})`;
  page.report("Number of defaults", formula, shapeOf(preview.report));
  if (tails) page.beside().report("Tail dependence", `=CONGLO.TAILDEP(${copula})`, shapeOf(tails));
  return copula;
}

/** Resolves with the draft linked to the new block, unless the user cancels. */
export async function insertCopula(
  pane: PaneServices,
  draft: CopulaDraft,
  probabilities?: Probabilities,
): Promise<CopulaDraft | undefined> {
  const call = callerOf(pane.engine);
  const preview = await previewDefaults(call, draft, probabilities);
  const tails = choiceOf(draft).matrix ? undefined : await call.typed("TAILDEP", preview.block);
  const place = await insertPage(
    pane,
    "Copula",
    (page) => layOut(page, preview, tails),
    [],
    (at) => {
      const { link } = draftOf(draft, { ...at, values: typedBlock(preview.block) });
      return pane.drafts.saveToDocument(COPULA_DRAFT, { ...draft, link });
    },
  );
  return place && linkTo(pane, draft, place);
}

export async function updateCopula(
  pane: PaneServices,
  draft: CopulaDraft,
  { sheet, area, loaded, matrix }: NonNullable<CopulaDraft["link"]>,
): Promise<{ written: number; draft: CopulaDraft } | undefined> {
  const spec = specOf(await blockOf(callerOf(pane.engine), choiceOf(draft)));
  const { parameter } = spec;
  const wanted = typeof parameter === "object" ? matrixSpill(parameter) : undefined;
  if (JSON.stringify(wanted) !== JSON.stringify(matrix)) {
    throw new Error(
      "Update cannot change a matrix. Edit it on the sheet, or insert the copula afresh.",
    );
  }
  const shown = (value: unknown): string =>
    typeof value === "number" ? String(Number(value.toPrecision(15))) : "";
  const label = "parameter" in loaded.texts ? "parameter" : parameterLabel(spec.family);
  const texts = {
    ...loaded.texts,
    ...(matrix ? {} : { theta: "", rho: "", [label]: shown(parameter) }),
    family: familyLabel(spec),
    rotation: "",
    df: shown(spec.df),
  };
  const place = { sheet, area: new Area(area.row, area.column, area.rows, area.columns) };
  const after = [{ ...loaded, texts }];
  const write = await planUpdate(pane, [{ kind: BLOCK, place, before: [loaded], after }]);
  if (!write) return undefined;
  await pane.drafts.saveToDocument(COPULA_DRAFT, draft);
  const written = await pane.workbook.asOneStep(write);
  const added = Object.entries(texts).filter(([key, text]) => text && !(key in loaded.texts));
  const grown = { sheet, area: place.area.part(0, 0, area.rows + added.length) };
  return { written, draft: await linkTo(pane, draft, grown) };
}
