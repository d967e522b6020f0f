import { times } from "../../core/numerics/arrays";
import type { Cell, Rows } from "../cell";

export interface StoredColumn {
  /** NaN where the cell is no number. */
  readonly numbers: Float64Array;
  /** The cells that are neither numbers nor blank, by ascending row. */
  readonly texts: Map<number, string | boolean>;
}

/** A range held by column, so that a million rows take no more room than their numbers. */
export interface ColumnStore {
  readonly height: number;
  readonly columns: readonly StoredColumn[];
  /** True if the first row is known to be the header, and the rest to be data. */
  readonly isHeaded?: boolean;
}

export function cellAt({ numbers, texts }: StoredColumn, row: number): Cell {
  const value = numbers[row];
  return value === value ? value : (texts.get(row) ?? null);
}

export function rowAt({ columns }: ColumnStore, row: number): Cell[] {
  return columns.map((column) => cellAt(column, row));
}

export function withoutBlankEnd(store: ColumnStore): ColumnStore {
  let { height } = store;
  while (height > 0 && store.columns.every((column) => cellAt(column, height - 1) === null))
    height--;
  return { ...store, height };
}

export type Allocate = (length: number) => Float64Array;

export function storeOf(
  cells: Rows,
  allocate: Allocate = (length) => new Float64Array(length),
): ColumnStore {
  const height = cells.length;
  const width = cells[0]?.length ?? 0;
  const numbers = times(width, () => allocate(height));
  const texts = times(width, () => new Map<number, string | boolean>());
  for (let r = 0; r < height; r++) {
    const row = cells[r];
    for (let c = 0; c < width; c++) {
      // Unlike an index, `at` leaves a row of numbers unboxed.
      const cell = row.at(c);
      if (typeof cell === "number") numbers[c][r] = cell + 0;
      else {
        numbers[c][r] = NaN;
        if (cell != null) texts[c].set(r, cell);
      }
    }
  }
  return { height, columns: numbers.map((column, c) => ({ numbers: column, texts: texts[c] })) };
}

/** Up to `most` positions from `start` to before `end`, evenly spread. */
export function spread(start: number, end: number, most: number): number[] {
  const count = Math.max(0, Math.min(most, end - start));
  return times(count, (at) => start + Math.floor((at * (end - start)) / count));
}
