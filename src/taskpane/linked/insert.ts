import { VALUE_COLUMNS } from "../../cells/spill";
import type { Area } from "../../sheets/area";
import type { Page } from "../../sheets/page";
import type { PaneServices } from "../pane-context";
import { callsIn, referredTo } from "../sheet/calls";
import { insertPage } from "../sheet/placing";
import { formulaOf } from "../sheet/signatures";
import type { SheetArea } from "../workbook";
import type { Form, ModelDraft } from "./form";
import { reportShape, writeInput } from "./lay-out";
import type { LinkedModel } from "./model";
import { inputsOf, linkedDraft, readLinked, readRanges } from "./read";

const FIRST_PART = 1 + VALUE_COLUMNS.length;

/** Resolves with where the first report went and the linked draft, unless the user cancels. */
export async function insertModel(
  pane: PaneServices,
  model: LinkedModel,
  form: Form,
): Promise<{ place: SheetArea; draft: ModelDraft } | undefined> {
  const inputs = inputsOf(model, form, await readRanges(pane, form.ranges));
  const reports = model.reports.filter(({ applies }) => applies?.(form) ?? true);
  const shapes = await Promise.all(reports.map(({ name }) => reportShape(pane, name, inputs)));
  // The page is laid out for the selection and for a new sheet; the last is the one written.
  let formulas: string[] = [];
  const layOut = (page: Page): Area => {
    page.title(model.title);
    page.note("Edit any blue cell and the results follow.");
    const args = Object.fromEntries(
      model.inputs.map((input) => [input.name, writeInput(page, input, form)]),
    );
    formulas = reports.map(({ name }) => formulaOf(name, args));
    const [first] = reports.map(({ heading, beside }, at) => {
      const area = (beside ? page.beside() : page).report(heading, formulas[at], shapes[at]);
      shapes[at].headings.forEach((text, part) => page.fit(area.column + FIRST_PART + part, text));
      for (const label of shapes[at].labels) page.fit(area.column, label);
      return area;
    });
    return first;
  };
  const linkOn = (sheet: string): NonNullable<ModelDraft["link"]> => {
    const [{ name, args }] = callsIn(formulas[0]);
    return { id: 0, call: { sheet, name, args: [...args] }, loaded: form, inserted: true };
  };
  const sources = Object.values(form.ranges).flatMap((range) =>
    range && "reference" in range ? (referredTo(range.reference, range.sheet) ?? []) : [],
  );
  const place = await insertPage(pane, model.title, layOut, sources, ({ sheet }) =>
    pane.drafts.saveToDocument(model.draft, { form, link: linkOn(sheet) }),
  );
  if (!place) return undefined;
  const written = await readLinked(pane, model, linkOn(place.sheet).call);
  return { place, draft: written ? linkedDraft(written, true) : { form } };
}
