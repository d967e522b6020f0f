import type { Cell } from "../cell";
import { mayBeBlank } from "../grid";
import { shown } from "../text";
import { kindOf } from "./cell-kinds";
import type { ClassifiedColumn } from "./columns";
import { cellAt, type ColumnStore, rowAt, spread, type StoredColumn } from "./store";
import { isLevelLabel, namesBaseCase, namesResult, summaryLabel } from "./wording";

/** So many rows at either end may be settings or results. */
const MOST_STRAYS = 5;
/** Fewer rows than this set no pattern. */
const FEWEST_ALIKE = 5;
const LABELS_SAMPLED = 50;

/** The rows used, counted from one end. */
interface End {
  readonly count: number;
  rowAt(depth: number): number;
}

/** What `Sim 1`, `Sim 2` or `Case A`, `Case B` have in common; undefined for a plain name. */
function stemOf(label: Cell): string | undefined {
  return /^(\D*)\d/.exec(`${label}`)?.[1] ?? /^(.+ )\p{Lu}$/u.exec(`${label}`)?.[1];
}

/** Why the outermost label may be no scenario's, judged against those further in. */
function oddness(column: StoredColumn, end: End, isTop: boolean): string | undefined {
  const labelAt = (depth: number): Cell => cellAt(column, end.rowAt(depth));
  const label = labelAt(0);
  if (typeof label !== "string" || (isTop && namesBaseCase(label))) return undefined;
  const edge = Math.min(MOST_STRAYS, Math.floor(end.count / 4));
  const inner = spread(Math.max(1, edge), end.count - edge, LABELS_SAMPLED).map(labelAt);
  if (inner.length === 0 || inner.includes(label)) return undefined;
  const stems = new Set(inner.map(stemOf));
  // P99 may be a policy among others with a code.
  const isCode = /^\p{L}\d+$/u.test(label) && !stems.has(undefined);
  const isResult = (cell: Cell): boolean => namesResult(cell) || isLevelLabel(cell);
  if (isResult(label) && !isCode && !inner.some(isResult))
    return "reads like a result or a setting";
  const areAlike = stems.size === 1 && !stems.has(undefined) && new Set(inner).size > 1;
  const isName = kindOf(label) === "word" && stemOf(label) === undefined;
  return areAlike && isName && end.count > FEWEST_ALIKE
    ? `is not labelled like the other rows, such as ${shown(inner[0])}`
    : undefined;
}

/** Whether the only break in the rows is a blank one that cuts a few off at this end. */
function isApart(store: ColumnStore, end: End): boolean {
  const reach = (depth: number): number => Math.abs(end.rowAt(depth) - end.rowAt(0));
  for (let depth = 1; depth <= MOST_STRAYS && end.count - depth >= FEWEST_ALIKE * depth; depth++) {
    if (reach(depth) === depth) continue;
    const next = end.rowAt(depth - 1) + Math.sign(end.rowAt(depth) - end.rowAt(0));
    const isUnbroken = reach(end.count - 1) - reach(depth) === end.count - 1 - depth;
    return isUnbroken && rowAt(store, next).every((cell) => cell === null);
  }
  return false;
}

/** A caption to the right of the last row, in a column that holds nothing else. */
function captionBeside(columns: readonly StoredColumn[], row: number): Cell | undefined {
  return columns
    .filter(({ texts }) => texts.size === 1)
    .map((column) => cellAt(column, row))
    .find((cell) => namesResult(cell) || summaryLabel(cell)?.isPlain);
}

/**
 * An objection to a first or last row that may be a setting or a result, as `SCR` is. Where text
 * labels the rows, it could name a scenario too, so it is not skipped unasked. `name` ends in the
 * word for a row.
 */
export function strayRow(
  name: string,
  store: ColumnStore,
  columns: readonly ClassifiedColumn[],
  rows: Int32Array,
): string | undefined {
  const count = rows.length;
  const lead = columns.find(({ role }) => role !== "empty");
  if (!lead || count < 3) return undefined;
  const objection = (row: number, label: Cell, why: string, remedy: string): string =>
    `${name} ${row + 1}: ${shown(label)} ${why}. Leave it out of the range, or ${remedy} if it is data.`;
  const ends: End[] = [
    { count, rowAt: (depth) => rows[depth] },
    { count, rowAt: (depth) => rows[count - 1 - depth] },
  ];
  const labels = store.columns[lead.position];
  for (const end of lead.role === "risk" ? [] : ends) {
    const row = end.rowAt(0);
    const label = cellAt(labels, row);
    if (mayBeBlank(label) || typeof label !== "string") continue;
    const why = oddness(labels, end, end === ends[0]);
    if (why) return objection(row, label, why, "label it like the others");
    if (kindOf(label) === "word" && stemOf(label) === undefined && isApart(store, end))
      return objection(row, label, "stands apart from the other rows", "close the gap");
  }
  const last = rows[count - 1];
  const texts = columns.filter(({ role, heading }) => role === "text" && heading === "");
  const beside = texts.filter((one) => one !== lead).map(({ position }) => store.columns[position]);
  const caption = captionBeside(beside, last);
  return caption ? objection(last, caption, "reads like a result", "clear that cell") : undefined;
}
