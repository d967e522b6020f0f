import { times } from "../../core/numerics/arrays";
import type { PaneServices } from "../pane-context";
import type { SheetArea, Workbook } from "../workbook";
import { mayReplace } from "./placing";
import { type Change, type Lines, notInPlace, TableRange } from "./table-range";
import { changedColumns, contentOf, type FormRow, type TableKind } from "./tables";

export interface TableUpdate {
  readonly kind: TableKind;
  /** Undefined if the formula does not read this input from a range. */
  readonly place: SheetArea | undefined;
  /** As they were loaded. */
  readonly before: readonly FormRow[];
  readonly after: readonly FormRow[];
}

function changesIn({ kind, before, after }: TableUpdate): Change[] {
  const between = (was: FormRow | undefined, now: FormRow | undefined): Change[] =>
    changedColumns(kind, was, now).map((column) => ({
      entry: (was ?? now)!,
      column,
      content: contentOf(kind, column, now?.texts[column]),
    }));
  const twin = (entry: FormRow, among: readonly FormRow[]): FormRow | undefined =>
    among.find(({ source }) => source !== undefined && source === entry.source);
  return [
    ...before.flatMap((was) => between(was, twin(was, after))),
    ...after.flatMap((now) => (twin(now, before) ? [] : between(undefined, now))),
  ];
}

/**
 * Writes only the cells that were changed in the pane, and asks first if one of them holds a
 * formula or has been edited on the sheet. New rows and columns are inserted, never written over
 * others. Resolves with the way to write, which counts the cells, or with undefined if the user
 * declined. `otherLosses` are asked about with the rest.
 */
export async function planUpdate(
  pane: PaneServices,
  updates: readonly TableUpdate[],
  otherLosses: readonly string[] = [],
): Promise<((workbook: Workbook) => Promise<number>) | undefined> {
  const work = updates.flatMap((update) => {
    const { kind, place, before } = update;
    const changes = changesIn(update);
    if (changes.length === 0) return [];
    if (!place) throw notInPlace(kind, "the formula does not read that input from a range");
    return [{ changes, range: new TableRange(pane.workbook, kind, before, place) }];
  });
  await Promise.all(work.map(({ range }) => range.read()));
  const losses = work.flatMap(({ range, changes }) => range.losses(changes));
  const warning = "Your changes in the pane would replace these cells on the sheet.";
  if (!(await mayReplace(pane, [...losses, ...otherLosses], warning))) return undefined;

  return async (workbook) => {
    let written = 0;
    for (const { range, changes } of work) {
      const grow = async (lines: Lines, count: number): Promise<number[]> => {
        if (count <= 0) return [];
        const { sheet, area } = range.place;
        const last = area[lines] - 1;
        const before = (lines === "rows" ? area.row : area.column) + last;
        await workbook.insert(sheet, lines, before, count);
        for (const other of work) other.range.follow(sheet, lines, before, count);
        return times(count, (at) => last + at);
      };
      written += await range.write(workbook, changes, grow);
    }
    return written;
  };
}
