import type { Rows } from "../../cells/cell";
import { cellCount } from "../../cells/grid";
import type { PaneServices } from "../pane-context";
import { callsNamed, findCall, type FoundCall, linkTo } from "../sheet/call-link";
import { argumentOf, meantBy, touches, valueOf } from "../sheet/calls";
import { fromAnywhere } from "../sheet/placing";
import { readSelection } from "../sheet/reading";
import { loadedEntries, rowsOf } from "../sheet/tables";
import { callerOf } from "../use-live";
import {
  type Form,
  type GivenRange,
  type ModelDraft,
  type ModelLink,
  sameInput,
  withRange,
} from "./form";
import { mergeForms } from "./merge";
import { functionsOf, type Inputs, type LinkedModel } from "./model";

/** A model as its sheet holds it. */
export interface SheetModel extends FoundCall {
  readonly form: Form;
  readonly cells: Inputs;
}

export async function cellsOf(
  { workbook, engine }: PaneServices,
  range: GivenRange,
): Promise<Rows> {
  if ("cells" in range) return range.cells;
  return valueOf({ workbook, call: callerOf(engine) }, range.reference, range.sheet);
}

/** Undefined if the linked formula is gone. */
export async function readLinked(
  pane: PaneServices,
  model: LinkedModel,
  link: ModelLink["call"],
): Promise<SheetModel | undefined> {
  const found = await findCall(pane.workbook, link, functionsOf(model));
  if (!found) return undefined;
  const { sheet } = found.call;
  const form: Form = { tables: {}, ranges: {} };
  const cells: Record<string, Rows> = {};
  for (const { name, kind, fits } of model.inputs) {
    const argument = argumentOf(found.call, name);
    const range = { sheet, reference: fromAnywhere(sheet, argument) };
    cells[name] = await cellsOf(pane, range);
    if (kind && (fits?.(cells[name], form) ?? true))
      form.tables[name] = loadedEntries(kind, cells[name]);
    else if (argument !== "" && argument !== '""') form.ranges[name] = range;
  }
  return { ...found, form, cells };
}

const MAX_COPIED_CELLS = 3000;

function copiesOf({ form, cells }: SheetModel): Record<string, Rows> {
  const small = Object.keys(form.ranges).filter(
    (name) => cellCount([cells[name]]) <= MAX_COPIED_CELLS,
  );
  return Object.fromEntries(small.map((name) => [name, cells[name]]));
}

export function linkedDraft(model: SheetModel, inserted?: boolean): ModelDraft {
  const { form, link: call } = model;
  return {
    form,
    link: { id: Math.random(), call, loaded: form, copies: copiesOf(model), inserted },
  };
}

/** The form as it stands without its sheet. */
export function withoutSheet({ form, link }: ModelDraft): Form {
  return Object.entries(link?.copies ?? {})
    .filter(([name]) => link && sameInput({ name }, form, link.loaded))
    .reduce((now, [name, cells]) => withRange(now, name, { cells }), form);
}

/** The draft with the sheet's changes taken in. */
export function followed(model: LinkedModel, draft: ModelDraft, now: SheetModel): ModelDraft {
  if (!draft.link) return draft;
  const versions = { before: draft.link.loaded, edited: draft.form, now: now.form };
  const { form, loaded } = mergeForms(model.inputs, versions);
  return { form, link: { ...draft.link, call: now.link, loaded, copies: copiesOf(now) } };
}

/**
 * The model of the formula at or near the selection. A selected table that no formula uses goes
 * into the form by itself.
 */
export async function loadModel(
  pane: PaneServices,
  model: LinkedModel,
  form: Form,
): Promise<ModelDraft> {
  const { workbook } = pane;
  const selection = await workbook.selection();
  const calls = await callsNamed(workbook, selection.sheet, functionsOf(model));
  let call = meantBy(calls, selection);
  if (!call || !touches(call, selection)) {
    const selected = await readSelection(workbook, "a model").catch(() => undefined);
    // The selection may be a table's title, or the rest of its island.
    const user = selected && calls.find((one) => touches(one, selected));
    const alone = selected && !user && model.withSelected?.(form, selected.values);
    if (alone) return { form: alone };
    call = user ?? call;
  }
  const found = call && (await readLinked(pane, model, linkTo(call, calls)));
  if (found) return linkedDraft(found);
  throw new Error(
    `Found no CONGLO.${model.reports[0].name} formula on ${selection.sheet}. Select one, or one of its inputs.`,
  );
}

export async function readRanges(
  pane: PaneServices,
  ranges: Form["ranges"],
): Promise<Record<string, Rows>> {
  const cells: Record<string, Rows> = {};
  for (const [name, range] of Object.entries(ranges)) {
    if (range) cells[name] = await cellsOf(pane, range);
  }
  return cells;
}

/**
 * The arguments that the form stands for. What is unchanged in the pane is taken from the sheet
 * cell for cell, so the pane's figure is the formula's own.
 */
export function inputsOf(
  model: LinkedModel,
  form: Form,
  ranges: Inputs,
  sheet?: SheetModel,
): Inputs {
  const entries = model.inputs.map((input): [string, Rows] => {
    const { name, kind } = input;
    if (sheet && sameInput(input, form, sheet.form)) return [name, sheet.cells[name]];
    const range = form.ranges[name];
    if (range) return [name, "cells" in range ? range.cells : (ranges[name] ?? [])];
    const rows = form.tables[name] ?? [];
    return [name, kind && rows.length > 0 ? rowsOf(kind, rows) : []];
  });
  return Object.fromEntries(entries);
}
