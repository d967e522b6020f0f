import { Page } from "../../sheets/page";
import type { PaneServices } from "../pane-context";
import { argumentOf, referredTo } from "../sheet/calls";
import { fromAnywhere } from "../sheet/placing";
import { placeName } from "../sheet/reading";
import { formulaOf, parametersOf } from "../sheet/signatures";
import { isBlock } from "../sheet/tables";
import { planUpdate, type TableUpdate } from "../sheet/update";
import type { Edit, Workbook } from "../workbook";
import { fitReports, standsAlone } from "./fit-reports";
import { type Follower, followersOf, withInputs } from "./followers";
import { type Form, type ModelDraft, type ModelLink, sameInput } from "./form";
import { reportShape, writeInput } from "./lay-out";
import type { LinkedModel, ModelInput } from "./model";
import { followed, inputsOf, linkedDraft, readLinked, readRanges, type SheetModel } from "./read";

/** Gives the formulas new arguments. Cells that the pane holds go to the right of all else. */
async function replaceArguments(
  workbook: Workbook,
  { call: { sheet, cell }, twins }: SheetModel,
  followers: readonly Follower[],
  inputs: readonly ModelInput[],
  form: Form,
): Promise<number> {
  const used = (await workbook.usedArea(sheet)) ?? cell;
  // Reports grow downwards and to the right, so the corner above them stays clear of both.
  const page = new Page({ row: used.row, column: used.column + used.columns + 1 });
  const args = inputs.map((input) => {
    page.beside();
    return [input.name, writeInput(page, input, form)] as const;
  });
  const { blocks } = page.content();
  if (blocks.length > 0) await workbook.write(sheet, { blocks });
  const edits = twins.map(({ name, written, cell: { row, column } }) => {
    const kept = parametersOf(name).map((parameter, at) => [parameter, written[at]] as const);
    return {
      row,
      column,
      content: { formula: formulaOf(name, Object.fromEntries([...kept, ...args])) },
    };
  });
  // All are read before any is written, since a read waits for the calculation that a write starts.
  const bySheet = new Map<string, Edit[]>([[sheet, edits]]);
  for (const follower of followers) {
    const { sheet: on, area } = follower;
    const seen = args.map(
      ([name, one]) => [name, on === sheet ? String(one) : fromAnywhere(sheet, one)] as const,
    );
    const formula = withInputs(
      (await workbook.read(on, area)).formulas[0][0] ?? "",
      follower,
      seen,
    );
    const edit = { row: area.row, column: area.column, content: { formula } };
    bySheet.set(on, [...(bySheet.get(on) ?? []), edit]);
  }
  for (const [on, cells] of bySheet) await workbook.edit(on, cells);
  return twins.length + followers.length;
}

/**
 * Writes the pane's changes to the linked sheet. Resolves with the number of cells written, their
 * sheets and the model as it then stands, unless the user cancels.
 */
export async function updateModel(
  pane: PaneServices,
  model: LinkedModel,
  stored: ModelDraft & { link: ModelLink },
): Promise<{ written: number; sheets: string[]; draft: ModelDraft } | undefined> {
  const read = async (link: ModelLink["call"]): Promise<SheetModel> => {
    const found = await readLinked(pane, model, link);
    if (found) return found;
    throw new Error(
      `The model is no longer where it was on ${link.sheet}. Insert it afresh, or select it and load it again.`,
    );
  };
  const before = await read(stored.link.call);
  const draft = followed(model, stored, before);
  const { form, link: { loaded, inserted } = stored.link } = draft;
  const changed = model.inputs.filter((input) => !sameInput(input, form, loaded));
  const { sheet } = before.call;
  if (changed.length === 0)
    return { written: 0, sheets: [sheet], draft: linkedDraft(before, inserted) };
  const inputs = inputsOf(model, form, await readRanges(pane, form.ranges), before);
  await reportShape(pane, model.reports[0].name, inputs);

  const updates: TableUpdate[] = [];
  const replaced: ModelInput[] = [];
  for (const input of changed) {
    const { name, kind } = input;
    const argument = argumentOf(before.call, name);
    const place = referredTo(argument, before.call.sheet);
    const isTable = kind && !form.ranges[name] && !loaded.ranges[name];
    // A block without values is not the same as none.
    if (isTable && place && !(isBlock(kind.spec) && inputs[name].length === 0)) {
      updates.push({ kind, place, before: loaded.tables[name], after: form.tables[name] ?? [] });
    } else replaced.push(input);
  }
  const names = replaced.map(({ name }) => name).join(" and ");
  for (const call of replaced.length > 0 ? before.twins : []) {
    if (await standsAlone(pane.workbook, call)) continue;
    throw new Error(
      `Update cannot give the formula in ${placeName({ sheet: call.sheet, area: call.cell })} other ${names}, since it holds more than one call. Insert writes the model afresh.`,
    );
  }
  const formulas = replaced.length > 0 ? before.twins : [];
  const followers = replaced.length > 0 ? await followersOf(pane.workbook, model, before.call) : [];
  const places = [...formulas.map(({ cell }) => ({ sheet, area: cell })), ...followers];
  const write = await planUpdate(
    pane,
    updates,
    places.map((place) => `${placeName(place)} will take other ${names}`),
  );
  if (!write) return undefined;
  await pane.drafts.saveToDocument(model.draft, draft);
  return pane.workbook.asOneStep(async (workbook) => {
    // Arguments go first, so that the new references follow any rows that are inserted.
    let written =
      replaced.length > 0 ? await replaceArguments(workbook, before, followers, replaced, form) : 0;
    const link = replaced.length > 0 ? (await read(before.link)).link : before.link;
    written += await write(workbook);
    const now = await read(link);
    await fitReports({ ...pane, workbook }, { before, now }, inserted ?? false);
    const sheets = [...new Set([sheet, ...followers.map((one) => one.sheet)])];
    return { written, sheets, draft: linkedDraft(now, inserted) };
  });
}
