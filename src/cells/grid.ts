import { badInput } from "../core/failure";
import { times } from "../core/numerics/arrays";
import type { Cell, Input, Rows } from "./cell";
import { grouped, keywordKey } from "./text";

/** Older Excel sends 0 for a blank. The text "0" is always deliberate. */
export function mayBeBlank(cell: Cell | undefined): boolean {
  return cell == null || cell === 0;
}

/** Whether an argument that takes a table, a block or a keyword was left out. */
export function isLeftOut({ cells }: Pick<Input, "cells">): boolean {
  return cells.every((row) => row.every(mayBeBlank));
}

export function cellCount(ranges: readonly Rows[]): number {
  return ranges.reduce((total, cells) => total + cells.length * (cells[0]?.length ?? 0), 0);
}

export function transposed(rows: Rows): Cell[][] {
  return times(rows[0]?.length ?? 0, (column) => rows.map((row) => row[column]));
}

/** Positions of the rows and the columns that hold something. */
export function occupied(
  cells: Rows,
  isBlank: (cell: Cell) => boolean = mayBeBlank,
): { rows: number[]; columns: number[] } {
  const rows: number[] = [];
  const columns: number[] = [];
  for (let r = 0; r < cells.length; r++) if (!cells[r].every(isBlank)) rows.push(r);
  for (let c = 0; c < (cells[0]?.length ?? 0); c++) {
    if (rows.some((r) => !isBlank(cells[r][c]))) columns.push(c);
  }
  return { rows, columns };
}

/** Row by row. `flat` is far slower over a large range. */
export function filledCells(cells: Rows): Exclude<Cell, null>[] {
  const filled: Exclude<Cell, null>[] = [];
  for (const row of cells) for (const cell of row) if (cell !== null) filled.push(cell);
  return filled;
}

/** The one value of an argument, or null if it is left out. */
export function singleCell({ name, cells }: Input): Cell {
  if (cells.length === 1 && cells[0].length === 1) return cells[0][0];
  const values = filledCells(cells);
  if (values.length > 1) {
    throw badInput(`${name}: found ${values.length} values; it takes a single one.`);
  }
  return values[0] ?? null;
}

export function isTotalLabel(cell: Cell | undefined): boolean {
  return typeof cell === "string" && /^(?:(?:grand|group)?totals?|sum)$/.test(keywordKey(cell));
}

/** A heading under which people write whatever they like. */
export function isCommentHeading(cell: Cell | undefined): boolean {
  return (
    typeof cell === "string" &&
    /^(?:comment|note|remark|description|source|reference)s?$/.test(keywordKey(cell))
  );
}

/** As people, R, pandas, SAS, databases, Bloomberg and statistical offices write it. */
const NOTHING =
  /^(?:[-\u2013\u2014\u2026.]+|:|n\.? ?\/?[ad]\.?|k\. ?a\.|none|null|\(null\)|-?nan|<na>|\\N|#N\/A (?:N\/A|N\.A\.|field not applicable))$/i;

/** Text that stands for "nothing here". */
export function meansNothing(cell: Cell | undefined): boolean {
  return typeof cell === "string" && NOTHING.test(cell);
}

/** Whether a table that may be absent was left out, or given as a word such as "none". */
export function isAbsent(input: Input): boolean {
  return isLeftOut(input) || (input.cells.length === 1 && input.cells[0].every(meansNothing));
}

/** Refuses more than `most` of something: "rows", "values". */
export function checkLimit(name: string, count: number, things: string, most: number): void {
  if (count <= most) return;
  throw badInput(`${name}: found ${grouped(count)} ${things}; the limit is ${grouped(most)}.`);
}
