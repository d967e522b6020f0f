import equal from "fast-deep-equal/es6";
import * as v from "valibot";
import { FORM_ROW, ROWS } from "../drafts/schemas";
import { CALL_LINK } from "../sheet/call-link";
import { fromAnywhere } from "../sheet/placing";
import type { SheetArea } from "../workbook";
import { type FormRow, sameEntries, type TableKind } from "../sheet/tables";

/** An input that the pane does not edit: cells that it holds, or an argument that it follows. */
const GIVEN_RANGE = v.union([
  v.object({ cells: ROWS }),
  v.object({ sheet: v.string(), reference: v.string() }),
]);

/** A model's inputs, by parameter. A range stands in for a table of the same name. */
const FORM = v.object({
  tables: v.record(v.string(), v.array(FORM_ROW)),
  ranges: v.record(v.string(), v.optional(GIVEN_RANGE)),
});

const MODEL_DRAFT = v.object({
  form: FORM,
  link: v.optional(
    v.object({
      /** New at each Insert, Load and Update, so that no earlier reading is taken for this link's. */
      id: v.number(),
      call: CALL_LINK,
      /** As the sheet stood when it was last read. */
      loaded: FORM,
      /** The cells of its small ranges, which stand in if the sheet is deleted or its Insert undone. */
      copies: v.optional(v.record(v.string(), ROWS)),
      /** Whether Insert wrote the sheet, so that Update may restyle its results. */
      inserted: v.optional(v.boolean()),
    }),
  ),
});

export type GivenRange = v.InferOutput<typeof GIVEN_RANGE>;
export type Form = v.InferOutput<typeof FORM>;
export type ModelDraft = v.InferOutput<typeof MODEL_DRAFT>;
export type ModelLink = NonNullable<ModelDraft["link"]>;

export function withTable(form: Form, name: string, rows: readonly FormRow[]): Form {
  return { ...form, tables: { ...form.tables, [name]: [...rows] } };
}

export function withRange(form: Form, name: string, range: GivenRange | undefined): Form {
  const others = Object.fromEntries(Object.entries(form.ranges).filter(([key]) => key !== name));
  return { ...form, ranges: range ? { ...others, [name]: range } : others };
}

export function sameInput(input: { name: string; kind?: TableKind }, a: Form, b: Form): boolean {
  const { name, kind } = input;
  if (!kind || a.ranges[name] || b.ranges[name]) return equal(a.ranges[name], b.ranges[name]);
  return sameEntries(kind, a.tables[name] ?? [], b.tables[name] ?? []);
}

/** The schema of a draft whose form cannot do without these tables. */
export function draftWith(tables: readonly string[]): v.GenericSchema<unknown, ModelDraft> {
  return v.pipe(
    MODEL_DRAFT,
    v.check(
      ({ form }) =>
        tables.every((name) => name in form.tables) && form.tables.options?.length !== 0,
    ),
  );
}

export function rangeAt({ sheet, area }: SheetArea): GivenRange {
  return { sheet, reference: fromAnywhere(sheet, area) };
}

/** Where an input that the pane does not edit comes from, in words. */
export function origin(range: GivenRange | undefined): string {
  return range && "reference" in range
    ? `from ${range.reference.replace(/['$]/g, "")}`
    : "held in the pane";
}
