import { type BlockSpec, locatePairs, readBlock } from "../../cells/block";
import type { Cell, Rows } from "../../cells/cell";
import { isCommentHeading, mayBeBlank, occupied } from "../../cells/grid";
import { toRows } from "../../cells/host-values";
import { findKeyword } from "../../cells/keyword";
import {
  type DecimalMark,
  decimalMarkOf,
  isNumeric,
  numberIn,
  shiftPoint,
} from "../../cells/number";
import { readTable } from "../../cells/table";
import { locateTable, type TableLayout, type TableSpec } from "../../cells/table-layout";
import { nameKey } from "../../cells/text";
import type { Place } from "../../sheets/area";
import { FORMATS } from "../../sheets/sheet";
import { inputOf } from "../report";
import { fromTyped } from "../typed-number";

/** A row of a table, or all of a block, as the text in the pane's fields. */
export interface FormRow {
  /** Which of the sheet's entries it was loaded from. */
  readonly source?: string;
  readonly texts: Readonly<Record<string, string>>;
  /** Columns that were changed on the sheet while the pane held a change of its own there. */
  readonly editedOnSheet?: string[];
}

/** An input that the pane edits: a table, or a block, which is like one row on its side. */
export interface TableKind {
  /** The parameter that takes it. */
  readonly name: string;
  readonly spec: TableSpec<string> | BlockSpec<string>;
  /** The columns that are written even when they are empty. */
  readonly usual: readonly string[];
  /** The columns by which a row is recognised after the sheet has changed. */
  readonly identity: readonly string[];
  /** The columns that hold names or keywords, which are never read as numbers. */
  readonly words: readonly string[];
  readonly percentages: readonly string[];
  /** What Insert writes for a blank, which older Excel would send as 0. */
  readonly blanks?: Readonly<Record<string, string>>;
  /** The columns, where the table has them, in which Insert writes `none` for this row's blank. */
  neverBlank?(entry: FormRow, column: string): boolean;
  /** The number format of its other figures, if they are not all amounts. */
  readonly format?: string;
}

export interface PlacedEntry extends FormRow {
  readonly source: string;
  /** Within the range, for each column that it has. */
  readonly places: ReadonlyMap<string, Place>;
}

export function isBlock(spec: TableKind["spec"]): spec is BlockSpec<string> {
  return "labels" in spec;
}

function textOf(kind: TableKind, column: string, cell: Cell | undefined): string {
  if (typeof cell !== "number") return String(cell ?? "");
  // A link to a blank cell gives 0, which the functions do not take for a name.
  if (cell === 0 && kind.words.includes(column)) return "";
  const value = Number(cell.toPrecision(15));
  const asPercentage = kind.percentages.includes(column) && (column !== "level" || value < 1);
  return asPercentage ? `${shiftPoint(value, 2)}%` : String(value);
}

/** Text that spells no number stays text, for the worksheet function to read or to refuse. */
export function contentOf(kind: TableKind, column: string, typed = ""): number | string | null {
  const text = typed.trim();
  if (text === "") return null;
  if (kind.words.includes(column) || !isNumeric(text)) return text;
  try {
    const value = numberIn(text, column);
    return value === 0 && kind.spec.ambiguousZero?.[column] ? "0" : value;
  } catch {
    return text;
  }
}

/** People often leave the corner above the names blank. */
function withCorner(cells: Rows, heading: string): Rows {
  const {
    rows: [top],
    columns: [left],
  } = occupied(cells);
  if (top === undefined || !mayBeBlank(cells[top][left])) return cells;
  return cells.map((row, r) => row.map((cell, c) => (r === top && c === left ? heading : cell)));
}

/** In an open table, the user's own headings count as columns too. */
export function layoutOf(cells: Rows, spec: TableSpec<string>): TableLayout {
  let layout = locateTable(cells, spec);
  if (spec.open && layout.header < 0)
    layout = locateTable(withCorner(cells, spec.required[0]), spec);
  const added = [...layout.added].map(([column, [position]]) => [column, position] as const);
  layout = { ...layout, columns: new Map([...layout.columns, ...added]) };
  if (!spec.open || layout.header < 0) return layout;
  const taken = new Set(layout.columns.values());
  const own = cells[layout.header].flatMap((heading, at) =>
    taken.has(at) || mayBeBlank(heading) || isCommentHeading(heading)
      ? []
      : [[String(heading), at] as const],
  );
  return { ...layout, columns: new Map([...layout.columns, ...own]) };
}

/** Whether the cells have a header with every column that this table needs. */
export function holdsTable({ name, spec }: TableKind, values: Rows): boolean {
  if (isBlock(spec)) return false;
  const { columns } = locateTable(toRows(name, values), spec);
  return spec.required.every((column) => columns.has(column));
}

export function identityOf({ identity }: TableKind, { texts }: FormRow): string {
  return identity.map((column) => nameKey(texts[column] ?? "")).join(";");
}

function placesIn(cells: Rows, spec: TableKind["spec"]): Map<string, Place>[] {
  if (isBlock(spec)) {
    const known = locatePairs(cells, spec.labels).flatMap(({ label, row, column }) => {
      const key = findKeyword(label, spec.labels);
      return key === undefined ? [] : [[key, { row, column }] as const];
    });
    return [new Map(known)];
  }
  const { columns, rows } = layoutOf(cells, spec);
  return rows.map((row) => new Map([...columns].map(([key, column]) => [key, { row, column }])));
}

/** Finds the entries as the worksheet functions do, among titles, synonyms and totals. */
export function entriesIn(kind: TableKind, values: Rows): PlacedEntry[] {
  const cells = toRows(kind.name, values);
  const seen = new Map<string, number>();
  const entries = placesIn(cells, kind.spec);
  /** As the functions do, a column settles how its numbers are spelled, and so does a block. */
  const markOf = (key: string): DecimalMark | undefined => {
    const peers = entries.flatMap((places) =>
      isBlock(kind.spec) ? [...places.values()] : (places.get(key) ?? []),
    );
    return decimalMarkOf(peers.map(({ row, column }) => cells[row][column] ?? null));
  };
  const settled = (key: string, cell: Cell | undefined): Cell | undefined => {
    if (typeof cell !== "string" || kind.words.includes(key) || !isNumeric(cell)) return cell;
    const mark = markOf(key);
    return mark ? fromTyped(cell, mark) : cell;
  };
  return entries.map((places) => {
    const texts = Object.fromEntries(
      [...places].map(([key, { row, column }]) => [
        key,
        textOf(kind, key, settled(key, cells[row][column])),
      ]),
    );
    const identity = identityOf(kind, { texts });
    seen.set(identity, (seen.get(identity) ?? 0) + 1);
    return { source: `${identity};${seen.get(identity)}`, texts, places };
  });
}

/** Refuses a heading that the worksheet functions would refuse, rather than drop its column. */
export function loadedEntries(kind: TableKind, values: Rows): FormRow[] {
  const input = inputOf(kind.name, values);
  if (isBlock(kind.spec)) readBlock(input, kind.spec);
  else if (!kind.spec.open && occupied(input.cells).columns.length > 1) readTable(input, kind.spec);
  return entriesIn(kind, values).map(({ source, texts }) => ({ source, texts }));
}

/** The entries as a tidy table or block, for a worksheet function or for the sheet. */
export function rowsOf(kind: TableKind, entries: readonly FormRow[]): (number | string | null)[][] {
  const { spec } = kind;
  const known = Object.keys(isBlock(spec) ? spec.labels : spec.columns);
  const columns = [
    ...new Set([...known, ...entries.flatMap(({ texts }) => Object.keys(texts))]),
  ].filter(
    (column) => kind.usual.includes(column) || entries.some(({ texts }) => texts[column]?.trim()),
  );
  const rows = entries.map(({ texts }) =>
    columns.map((column) => contentOf(kind, column, texts[column])),
  );
  return isBlock(spec) ? columns.map((label, at) => [label, rows[0][at]]) : [columns, ...rows];
}

export function withText(entry: FormRow, column: string, text: string): FormRow {
  return { ...entry, texts: { ...entry.texts, [column]: text } };
}

/** The columns in which the two differ by more than their spelling. */
export function changedColumns(kind: TableKind, before?: FormRow, after?: FormRow): string[] {
  return Object.keys({ ...before?.texts, ...after?.texts }).filter(
    (column) =>
      contentOf(kind, column, before?.texts[column]) !==
      contentOf(kind, column, after?.texts[column]),
  );
}

export function columnFormat(
  { percentages, format = FORMATS.amount }: TableKind,
  column: string,
): string {
  return percentages.includes(column) ? FORMATS.finePercent : format;
}

export function sameEntries(
  kind: TableKind,
  a: readonly FormRow[],
  b: readonly FormRow[],
): boolean {
  const same = (entry: FormRow, at: number): boolean =>
    changedColumns(kind, entry, b[at]).length === 0;
  return a.length === b.length && a.every(same);
}
