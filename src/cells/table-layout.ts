import type { InputKind } from "./addresses/input-kinds";
import type { Cell, Rows } from "./cell";
import { isUnit } from "./data/cell-kinds";
import { isTotalLabel, mayBeBlank, meansNothing } from "./grid";
import { findKeyword, type Vocabulary } from "./keyword";
import { isFigure, isLabel } from "./number";

/** A kind of named table. */
export interface TableSpec<Column extends string = string> {
  readonly columns: Vocabulary<Column>;
  readonly required: readonly NoInfer<Column>[];
  /** The column that names a row in messages and addresses, or a function of the row's texts. */
  readonly label: NoInfer<Column> | ((text: (column: NoInfer<Column>) => string) => string);
  /** Columns in which the number 0 is refused, each with what to type for a blank. */
  readonly ambiguousZero?: Readonly<Partial<Record<NoInfer<Column>, string>>>;
  /** Columns that say the same thing, so that setting one by its address clears the others. */
  readonly alternatives?: readonly (readonly NoInfer<Column>[])[];
  /** Headings that are passed over without a note, such as those that a fit adds. */
  readonly ignored?: readonly string[];
  /** True if the other headings are the user's own names, which `Table.others` then lists. */
  readonly open?: boolean;
  /** True if a last row called "total" is an entry like any other. */
  readonly hasNoTotal?: boolean;
  readonly added?: AddedColumns;
  /** Where a column's name does not tell what it holds. No column means one of the user's own. */
  kindOf?(column: string | undefined, text: (column: string) => string): InputKind | undefined;
}

/**
 * Columns that a table gained after its release, when their headings were comments. They play no part
 * in finding the table, and its reader decides on which rows they count and notes the rest.
 */
export interface AddedColumns {
  /** For messages. */
  readonly names: readonly string[];
  named(heading: string): string | undefined;
  /** Why a row does not read that column, if it does not. `text` gives the row's cells. */
  whyUnread(column: string, text: (column: string) => string): string | undefined;
  /** The columns that decide which others a row reads. */
  readonly switches: readonly string[];
  /** The columns that would override each one, and so are cleared when its address sets it. */
  readonly clears?: Readonly<Record<string, readonly string[]>>;
}

/** It infers the labels' type. List each kind of table in `models/specs.ts` too. */
export function defineTable<Column extends string>(spec: TableSpec<Column>): TableSpec<Column> {
  return spec;
}

/** Where a table's parts lie in its range. */
export interface TableLayout<Column extends string = string> {
  readonly header: number;
  readonly columns: ReadonlyMap<Column, number>;
  /** The positions of each added column, which may be repeated where it is a comment. */
  readonly added: ReadonlyMap<string, readonly number[]>;
  /** Positions of the rows that hold entries. */
  readonly rows: readonly number[];
  /** The position of a row of units under the header, if there is one. */
  readonly units?: number;
}

/** A header may come after this many rows of titles. */
const TITLE_ROWS = 10;

/** The column that a heading names, with or without a unit in brackets. */
export function columnNamed<Column extends string>(
  heading: Cell,
  spec: TableSpec<Column>,
): Column | undefined {
  if (typeof heading !== "string") return undefined;
  return findKeyword(heading, spec.columns) ?? findKeyword(withoutUnit(heading), spec.columns);
}

export function addedColumnNamed(
  heading: Cell,
  { added }: Pick<TableSpec, "added">,
): string | undefined {
  if (typeof heading !== "string" || !added) return undefined;
  return added.named(heading) ?? added.named(withoutUnit(heading).trim());
}

export function withoutUnit(heading: string): string {
  return heading.replace(/[([][^()[\]]*[)\]]$/, "");
}

/** The row near the top that names the most columns. */
export function findHeader<Column extends string>(
  cells: Rows,
  spec: TableSpec<Column>,
): { header: number; columns: Map<Column, number> } {
  let best = { header: -1, columns: new Map<Column, number>() };
  for (let r = 0, seen = 0; r < cells.length && seen <= TITLE_ROWS; r++) {
    if (cells[r].every(mayBeBlank)) continue;
    seen++;
    const columns = new Map<Column, number>();
    cells[r].forEach((heading, position) => {
      const column = columnNamed(heading, spec);
      if (column === undefined) return;
      // A synonym that is also an added column, as `entity` is, gives way to any other heading.
      const earlier = columns.get(column);
      const givesWay = earlier === undefined || addedColumnNamed(cells[r][earlier], spec);
      if (givesWay) columns.set(column, position);
    });
    if (columns.size > best.columns.size) best = { header: r, columns };
    if (columns.size > 2 && spec.required.every((column) => columns.has(column))) break;
  }
  return best;
}

/** Leaves out a closing `Total` row, and any footnotes under it. */
function withoutTotal(cells: Rows, rows: number[], columns: readonly number[]): number[] {
  for (let at = rows.length - 1; at > 0; at--) {
    const row = cells[rows[at]];
    const texts = columns.map((column) => row[column]).filter(isLabel);
    const first = texts[0] ?? row.find(isLabel);
    const captioned = texts.length === 1 && /^total\b/i.test(String(first));
    // "Total assets" is a sum, whereas "Total Re" with all its columns filled in is a firm.
    const sparse = columns.some(
      (column) => mayBeBlank(row[column]) && rows.slice(0, at).every((r) => cells[r][column]),
    );
    if ((isTotalLabel(first) || (captioned && sparse)) && !isReferredTo(cells, rows, at, first)) {
      return rows.slice(0, at);
    }
    if (texts.length > 1 || row.some(isFigure)) break;
  }
  return rows;
}

/** A name that other rows refer to, as to their parent, is no total. */
function isReferredTo(cells: Rows, rows: readonly number[], at: number, name?: Cell): boolean {
  const key = String(name).toLowerCase();
  return rows.slice(0, at).some((r) => cells[r].some((cell) => String(cell).toLowerCase() === key));
}

function holdsUnits(row: Rows[number], columns: readonly number[]): boolean {
  const filled = columns
    .map((column) => row[column])
    .filter((cell) => !mayBeBlank(cell) && !meansNothing(cell));
  return filled.every((cell) => isUnit(cell) && !isFigure(cell));
}

/** Finds the header and the entries among titles, blanks and totals. It refuses nothing. */
export function locateTable<Column extends string>(
  cells: Rows,
  spec: TableSpec<Column>,
): TableLayout<Column> {
  const { header, columns } = findHeader(cells, spec);
  if (header < 0) return { header, columns, added: new Map(), rows: [] };
  if (typeof spec.label === "string" && !columns.has(spec.label)) {
    // People often leave the corner above the names blank.
    const corner = Math.min(...columns.values()) - 1;
    const named = corner >= 0 && cells.slice(header + 1).some((row) => isLabel(row[corner]));
    if (named && mayBeBlank(cells[header][corner])) columns.set(spec.label, corner);
  }
  const known = [...columns.values()].sort((a, b) => a - b);
  const rows: number[] = [];
  for (let r = header + 1; r < cells.length; r++) {
    if (!known.every((column) => mayBeBlank(cells[r][column]))) rows.push(r);
  }
  const added = new Map<string, number[]>();
  cells[header].forEach((heading, position) => {
    const column = known.includes(position) ? undefined : addedColumnNamed(heading, spec);
    if (column !== undefined) added.set(column, [...(added.get(column) ?? []), position]);
  });
  const units = rows.length > 1 && holdsUnits(cells[rows[0]], known) ? rows.shift() : undefined;
  return {
    header,
    columns,
    added,
    rows: spec.hasNoTotal ? rows : withoutTotal(cells, rows, known),
    units,
  };
}

/** The name by which messages and addresses know a row; "" if it has none. */
export function rowLabel<Column extends string>(
  row: Rows[number],
  { columns }: TableLayout<Column>,
  { label }: TableSpec<Column>,
): string {
  const text = (column: Column): string => {
    const cell = row[columns.get(column) ?? -1];
    return mayBeBlank(cell) ? "" : String(cell);
  };
  return typeof label === "string" ? text(label) : label(text);
}
