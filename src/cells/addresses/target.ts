import type { Cell, Rows } from "../cell";
import { BadAddress } from "../field";
import { isNumeric, numberIn, shiftPoint } from "../number";
import { positionsOf } from "../text";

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
}

/** One way to see a range: as a table, a block, a matrix or a vector. */
export interface AddressView {
  /** `column` is absent from an address without a colon. */
  find(rows: readonly string[], column?: string): Target | undefined;
  /** The valid addresses, for a message. */
  describe(): string;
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

/** A copy with the value in those targets. Untouched rows are shared. */
export function withValue(cells: Rows, targets: readonly TargetCell[], value: Cell): Rows {
  const rows = cells.slice();
  for (const target of targets) {
    const row = rows[target.row].slice();
    row[target.column] = written(value, target);
    rows[target.row] = row;
  }
  return rows;
}
