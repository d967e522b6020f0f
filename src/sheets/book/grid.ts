import { type Area, FULL_SHEET, type Place } from "../area";

/** A number for each cell of a sheet, rising along each row and then down. */
export function cellKey(row: number, column: number): number {
  return row * FULL_SHEET.columns + column;
}

export function placeOf(key: number): Place {
  return { row: Math.floor(key / FULL_SHEET.columns), column: key % FULL_SHEET.columns };
}

export function eachCell(area: Area, visit: (row: number, column: number) => void): void {
  for (let row = area.row; row < area.row + area.rows; row++) {
    for (let column = area.column; column < area.column + area.columns; column++) {
      visit(row, column);
    }
  }
}

/** Something for each of a sheet's cells, or null. It suits many cells, in rows. */
export class Grid<Item> {
  /** How far the cells that were ever filled reach. */
  rows = 0;
  columns = 0;
  private readonly lines: (Item | null)[][] = [];

  get(row: number, column: number): Item | null {
    // `at` keeps V8 from boxing the numbers of a row once it has met rows with text.
    return this.lines[row]?.at(column) ?? null;
  }

  set(row: number, column: number, item: Item | null): void {
    (this.lines[row] ??= [])[column] = item;
    if (item === null) return;
    if (row >= this.rows) this.rows = row + 1;
    if (column >= this.columns) this.columns = column + 1;
  }

  read({ row, column, rows, columns }: Area): (Item | null)[][] {
    return Array.from({ length: rows }, (_, r) => {
      const line: (Item | null)[] = [];
      for (let c = 0; c < columns; c++) line.push(this.get(row + r, column + c));
      return line;
    });
  }

  forEach(visit: (item: Item, row: number, column: number) => void): void {
    this.lines.forEach((line, row) =>
      line.forEach((item, column) => item !== null && visit(item, row, column)),
    );
  }
}

/** Something for a few of a sheet's cells, found quickly within an area however large. */
export class Marks<Item> {
  private readonly columns = new Map<number, Map<number, Item>>();

  get(row: number, column: number): Item | undefined {
    return this.columns.get(column)?.get(row);
  }

  set(row: number, column: number, item: Item): void {
    const rows = this.columns.get(column) ?? new Map<number, Item>();
    this.columns.set(column, rows.set(row, item));
  }

  delete(row: number, column: number): void {
    this.columns.get(column)?.delete(row);
  }

  within(area: Area): Item[] {
    const found: Item[] = [];
    between(this.columns, area.column, area.columns, (rows) =>
      between(rows, area.row, area.rows, (item) => found.push(item)),
    );
    return found;
  }
}

/** Visits the items with keys in a span, by way of the span or of the map, whichever is shorter. */
function between<Item>(
  items: ReadonlyMap<number, Item>,
  first: number,
  count: number,
  visit: (item: Item) => void,
): void {
  if (items.size < count) {
    for (const [key, item] of items) if (key >= first && key < first + count) visit(item);
    return;
  }
  for (let key = first; key < first + count; key++) if (items.has(key)) visit(items.get(key)!);
}
