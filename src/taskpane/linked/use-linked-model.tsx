import equal from "fast-deep-equal/es6";
import { type ReactElement, useEffect, useMemo } from "react";
import { type ModelActions, updatedMessage } from "../controls/model-bar";
import { useDraft } from "../drafts/use-draft";
import { type PaneServices, usePane } from "../pane-context";
import { placeName } from "../sheet/reading";
import { type CallForSpill, type Live, useLive } from "../use-live";
import { useSheetRead } from "../use-sheet-read";
import type { Form, ModelDraft } from "./form";
import { insertModel } from "./insert";
import { type Inputs, isEdited, type LinkedModel } from "./model";
import { followed, inputsOf, loadModel, readLinked, readRanges, withoutSheet } from "./read";
import { updateModel } from "./update";

/** A model's arguments, or why there are none, or that they are being read. */
export interface ModelInputs {
  readonly inputs?: Inputs;
  readonly error?: string;
  readonly busy: boolean;
}

export interface OpenModel extends ModelInputs {
  readonly form: Form;
  setForm(form: Form): void;
  /** Whether the form is what the linked sheet holds. */
  readonly isOnSheet: boolean;
  /** For `ModelBar`. */
  readonly actions: ModelActions;
  /** Says so if the draft cannot be read or saved. */
  readonly notice: ReactElement | undefined;
}

/** Puts another draft in the model's place. It asks first if that loses changes. */
export async function replaceDraft(
  { drafts, ask }: PaneServices,
  model: LinkedModel,
  next: ModelDraft,
): Promise<boolean> {
  const text = "The model in the pane has changes that are on no sheet. They will be lost.";
  const question = { title: "Discard your changes?", text, choices: ["Discard"], risky: true };
  if (isEdited(model, drafts.get(model.draft).draft) && !(await ask(question))) return false;
  drafts.set(model.draft, next);
  return true;
}

/** A model's draft, kept in step with the sheet that it is linked to. */
export function useLinkedModel(model: LinkedModel): OpenModel {
  const pane = usePane();
  const { draft, setDraft, notice } = useDraft(model.draft);
  const { link } = draft;
  const ownRanges = Object.entries(draft.form.ranges).filter(
    ([name, range]) => range && "reference" in range && !equal(range, link?.loaded.ranges[name]),
  );
  const subject = { id: link?.id, ranges: Object.fromEntries(ownRanges) };
  const live = useSheetRead(async () => {
    const sheet = link && (await readLinked(pane, model, link.call));
    const ranges = await readRanges(
      pane,
      link && !sheet ? withoutSheet(draft).ranges : subject.ranges,
    );
    return { subject, sheet, ranges };
  }, subject);
  const reading = equal(live.value?.subject, subject) ? live.value : undefined;
  const isLost = link !== undefined && reading !== undefined && !reading.sheet;
  const form = useMemo(() => (isLost ? withoutSheet(draft) : draft.form), [isLost, draft]);

  useEffect(() => {
    const latest = pane.drafts.get(model.draft).draft;
    if (!reading?.sheet || latest.link?.id !== reading.subject.id) return;
    const next = followed(model, latest, reading.sheet);
    if (!equal(next, latest)) pane.drafts.set(model.draft, next);
  }, [pane, model, reading]);
  const inputs = useMemo(
    () => reading && inputsOf(model, form, reading.ranges, reading.sheet),
    [model, form, reading],
  );

  const edited = isEdited(model, draft);
  const actions: ModelActions = {
    link: link && {
      sheet: link.call.sheet,
      state: live.error ? "unread" : isLost ? "lost" : edited ? "edited" : "same",
    },
    revision: form,
    async insert() {
      const inserted = await insertModel(pane, model, form);
      if (inserted) setDraft(inserted.draft);
      return inserted && `Inserted. The results are in ${placeName(inserted.place)}.`;
    },
    async load() {
      const loaded = await loadModel(pane, model, form);
      if (!(await replaceDraft(pane, model, loaded))) return undefined;
      return loaded.link
        ? `Loaded the model on ${loaded.link.call.sheet}.`
        : "Loaded the table alone, since no formula on this sheet uses it.";
    },
    update:
      link &&
      (async () => {
        const updated = await updateModel(pane, model, { form, link });
        if (updated) setDraft(updated.draft);
        return updated && updatedMessage(updated.written, updated.sheets.join(" and "));
      }),
  };
  return {
    form,
    setForm: (now) => setDraft({ ...pane.drafts.get(model.draft).draft, form: now }),
    isOnSheet: link !== undefined && !isLost && !edited,
    ...{ actions, notice, inputs, error: live.error, busy: live.busy },
  };
}

/** A result that follows the model's arguments, in the pane and on the sheet. */
export function useModelResult<Value>(
  { inputs, error, busy }: ModelInputs,
  compute: (
    call: CallForSpill,
    inputs: Inputs,
    showEarly: (value: Value) => void,
  ) => Promise<Value>,
): Live<Value> {
  const live = useLive<null, Value>(
    (call, _, showEarly) =>
      inputs ? compute(call, inputs, showEarly) : new Promise(() => undefined),
    null,
    inputs,
  );
  if (error !== undefined) return { error, busy, retry: live.retry };
  return { ...live, busy: busy || live.busy };
}
