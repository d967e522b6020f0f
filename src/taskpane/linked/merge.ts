import { changedColumns, type FormRow, identityOf, type TableKind } from "../sheet/tables";
import { type Form, sameInput, withRange, withTable } from "./form";
import type { ModelInput } from "./model";

/** One table or model three times: as last read, as edited in the pane, as now on the sheet. */
interface Versions<Value> {
  readonly before: Value;
  readonly edited: Value;
  readonly now: Value;
}

/** What the pane shows next, and what it takes to be on the sheet. */
interface Merged<Value> {
  readonly form: Value;
  readonly loaded: Value;
}

/** `edited` is undefined for a row that was removed in the pane. */
function mergeRow(
  kind: TableKind,
  before: FormRow | undefined,
  edited: FormRow | undefined,
  now: FormRow,
): { form?: FormRow; loaded: FormRow } {
  const differing = changedColumns(kind, now, edited);
  const pending = changedColumns(kind, before, edited).filter((one) => differing.includes(one));
  const onSheet = [...changedColumns(kind, before, now), ...(before?.editedOnSheet ?? [])];
  const editedOnSheet = (edited ? pending : differing).filter((one) => onSheet.includes(one));
  const loaded = editedOnSheet.length > 0 ? { ...now, editedOnSheet } : now;
  if (!edited) return { loaded };
  // A field that reads the same keeps its spelling, since the user may be typing in it.
  const kept = Object.entries(edited.texts).filter(
    ([column]) => pending.includes(column) || !differing.includes(column),
  );
  const texts = { ...now.texts, ...Object.fromEntries(kept) };
  for (const column of pending) if (!(column in edited.texts)) texts[column] = "";
  return { form: { source: now.source, texts }, loaded };
}

export function mergeRows(
  kind: TableKind,
  { before, edited, now }: Versions<readonly FormRow[]>,
): Merged<FormRow[]> {
  const from = (rows: readonly FormRow[], { source }: FormRow): FormRow | undefined =>
    source === undefined ? undefined : rows.find((row) => row.source === source);
  const added = new Set(edited.filter((row) => !from(before, row)));
  const rows = now.map((row, at) => {
    // A row that stands where another has gone is that one, renamed.
    const gone = before.length === now.length && !from(now, before[at]) ? before[at] : undefined;
    const was = from(before, row) ?? gone;
    if (was) return mergeRow(kind, was, from(edited, was), row);
    const twin = [...added].find((one) => identityOf(kind, one) === identityOf(kind, row));
    if (twin) added.delete(twin);
    return twin ? mergeRow(kind, undefined, twin, row) : { form: row, loaded: row };
  });
  return {
    form: [...rows.flatMap(({ form }) => form ?? []), ...added],
    loaded: rows.map(({ loaded }) => loaded),
  };
}

/**
 * Takes the sheet's changes into the form, and keeps the pane's own. A cell that both have changed
 * keeps the pane's text and is marked, so that Update asks before it writes there.
 */
export function mergeForms(inputs: readonly ModelInput[], versions: Versions<Form>): Merged<Form> {
  const { before, edited, now } = versions;
  let [form, loaded] = [now, now];
  for (const input of inputs) {
    const { name, kind } = input;
    const [was, mine, theirs] = [before, edited, now].map(({ tables }) => tables[name] ?? []);
    const isTable = [before, edited, now].every(({ ranges }) => !ranges[name]);
    // Rows that were only just inserted do not know their source yet.
    const wasRead = was.every(({ source }) => source !== undefined);
    if (kind && isTable && wasRead) {
      const rows = mergeRows(kind, { before: was, edited: mine, now: theirs });
      form = withTable(form, name, rows.form);
      loaded = withTable(loaded, name, rows.loaded);
    } else if (!sameInput(input, edited, before) && !sameInput(input, edited, now)) {
      form = withRange(withTable(form, name, mine), name, edited.ranges[name]);
    }
  }
  return { form, loaded };
}
