import type { Cell, Rows } from "../cell";
import { BadAddress } from "../field";
import { isNumeric, markOnDemand, numberIn, shiftPoint } from "../number";
import { positionsOf } from "../text";
import type { InputKind } from "./input-kinds";

/** An address, with the name of the argument in which the user gave it. */
export interface InputAddress {
  readonly place: string;
  readonly address: string;
}

/** A cell that an address sets. */
export interface TargetCell {
  readonly row: number;
  readonly column: number;
  /**
   * `zero as text`: the number 0 would pass for a blank here. `per cent`: the cell is in a matrix
   * typed in per cent. `blank`: the cell would contradict the new value.
   */
  readonly writes?: "zero as text" | "per cent" | "blank";
}

/** What an address picks in one range. */
export interface Target {
  /** The range, with any absent column or option added. */
  readonly cells: Rows;
  readonly targets: readonly TargetCell[];
  /** Why the model would not read the value, if it would not. */
  readonly unread?: string;
  /** Whether the value may make its row read other columns. */
  readonly isSwitch?: boolean;
  readonly kind: InputKind;
}

/** A cell that holds a number, with its address in a view. */
export interface ListedCell {
  readonly address: string;
  readonly cell: TargetCell;
  readonly kind: InputKind;
}

/** One way to see a range: as a table, a block, a matrix or a vector. */
export interface AddressView {
  /** `column` is absent from an address without a colon. */
  find(rows: readonly string[], column?: string): Target | undefined;
  /** The valid addresses, for a message. */
  describe(): string;
  /** The addresses that now hold a number. */
  list(): ListedCell[];
}

/** The position of each label, or undefined if one is missing. `numbered` lets 2 mean the second. */
export function positionsOfAll(
  wanted: readonly string[],
  labels: readonly string[],
  numbered: boolean = false,
): number[] | undefined {
  const positions: number[] = [];
  for (const label of wanted) {
    const found = positionsOf(label, labels);
    if (found.length > 1) {
      throw new BadAddress(
        `"${label}" labels ${found.length} rows. Give each a name of its own, in a "name" column.`,
      );
    }
    const number = numbered && /^\d+$/.test(label) ? Number(label) : 0;
    if (found.length === 0 && !(number >= 1 && number <= labels.length)) return undefined;
    positions.push(found[0] ?? number - 1);
  }
  return positions;
}

/** The range with blanks added, so that it has at least this many columns. */
export function widened(cells: Rows, width: number): Cell[][] {
  return cells.map((row) => [...row, ...Array<Cell>(Math.max(0, width - row.length)).fill(null)]);
}

function written(value: Cell, { writes }: TargetCell): Cell {
  if (writes === "blank") return null;
  if (writes === "zero as text") return value === 0 ? "0" : value;
  if (writes !== "per cent" || !isNumeric(value)) return value;
  const number = numberIn(value, "value");
  return Math.abs(number) <= 1 ? shiftPoint(number, 2) : number;
}

/** The number that a cell holds, in the terms in which `withValue` takes one. */
export function numberAt(
  cells: Rows,
  { row, column, writes }: TargetCell,
  place: string,
): number | undefined {
  if (!isNumeric(cells[row][column])) return undefined;
  const mark = markOnDemand(() => cells.map((line) => line[column]));
  const value = numberIn(cells[row][column], place, {}, mark);
  return writes === "per cent" ? shiftPoint(value, -2) : value;
}

/** One value for all of an address's cells, or a rule that gives each its own. */
export type NewValue = Cell | ((present: number) => number);

/** A copy with the value in those targets. Untouched rows are shared. */
export function withValue(cells: Rows, targets: readonly TargetCell[], value: NewValue): Rows {
  const rows = cells.slice();
  for (const target of targets) {
    const row = rows[target.row].slice();
    if (typeof value === "function" && target.writes !== "blank") {
      const present = numberAt(cells, target, "");
      if (present !== undefined) row[target.column] = written(value(present), target);
    } else {
      row[target.column] = written(typeof value === "function" ? null : value, target);
    }
    rows[target.row] = row;
  }
  return rows;
}
