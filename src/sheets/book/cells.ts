import { Area, FULL_SHEET, overlap, type Size } from "../area";
import { isError, type Value, type ValueRows } from "../value";
import { type BookFormula, cellAddress, type Sheet } from "./book";
import { cellKey, eachCell, Marks } from "./grid";

/** The promised agreement of a result between two runs, as a share of its size. */
export const TOLERANCE = 1e-8;

/** Below this, a difference is the rounding of a figure that should be 0. */
const NOISE = 1e-15;

/** Whether two values are the same. A blank is the same as empty text. */
export function agree(a: Value, b: Value, tolerance: number): boolean {
  if (isError(a) && isError(b)) return a.code === b.code;
  if (typeof a !== "number" || typeof b !== "number") return (a ?? "") === (b ?? "");
  const allowed = tolerance * Math.max(Math.abs(a), Math.abs(b));
  return Math.abs(a - b) <= (tolerance > 0 ? Math.max(allowed, NOISE) : 0);
}

export interface Change {
  /** What the file holds. */
  readonly stored: Value;
  /** The formula that wrote or cleared the cell; none for an input. */
  readonly formula?: BookFormula;
}

/** A sheet's values as they change: which formula fills a cell, and when each last changed. */
export class ChangingCells {
  /** By `cellKey`. */
  readonly changes = new Map<number, Change>();
  /** The formulas whose areas differ from those in the file. */
  readonly areas = new Map<BookFormula, Area>();
  readonly owners = new Marks<BookFormula>();
  private readonly changedAt = new Marks<number>();
  private lastChange = 0;
  private readonly lastChanges = new Map<string, number>();

  constructor(readonly sheet: Sheet) {
    for (const formula of sheet.formulas.values()) {
      eachCell(formula.area, (row, column) => {
        const owner = sheet.formulas.get(cellKey(row, column)) ?? formula;
        this.owners.set(row, column, owner);
      });
    }
  }

  areaOf(formula: BookFormula): Area {
    return this.areas.get(formula) ?? formula.area;
  }

  changedSince(area: Area, time: number): boolean {
    if (this.lastChange <= time) return false;
    if (area.rows * area.columns === 1)
      return (this.changedAt.get(area.row, area.column) ?? 0) > time;
    // Many formulas may look up one large table.
    const key = area.relative;
    const last =
      this.lastChanges.get(key) ?? this.changedAt.within(area).reduce((a, b) => Math.max(a, b), 0);
    this.lastChanges.set(key, last);
    return last > time;
  }

  touch(row: number, column: number, time: number): void {
    this.changedAt.set(row, column, time);
    this.lastChange = time;
    if (this.lastChanges.size > 0) this.lastChanges.clear();
  }

  /** Tells whether the value changed. One that agrees within the tolerance is left as it is. */
  put(
    row: number,
    column: number,
    value: Value,
    time: number,
    formula?: BookFormula,
    tolerance: number = 0,
  ): boolean {
    const before = this.sheet.values.get(row, column);
    if ((before === null) === (value === null) && agree(before, value, tolerance)) return false;
    const key = cellKey(row, column);
    const { stored } = this.changes.get(key) ?? { stored: before };
    this.changes.set(key, { stored, formula });
    this.sheet.values.set(row, column, value);
    this.touch(row, column, time);
    return true;
  }

  /** What keeps the formula from spilling so far, if anything. */
  obstacle(formula: BookFormula, { rows, columns }: Size): string | undefined {
    if (rows * columns === 1) return undefined;
    const { sheet } = this;
    const area = new Area(formula.row, formula.column, rows, columns);
    if (area.row + rows > FULL_SHEET.rows || area.column + columns > FULL_SHEET.columns) {
      return "the edge of the sheet";
    }
    if (sheet.merged.some((one) => overlap(one, area))) return "a merged cell";
    const table = sheet.tables.find((one) => overlap(one.area, area));
    let found = table && `the table ${table.name}`;
    eachCell(area, (row, column) => {
      const owner = this.owners.get(row, column);
      const isTaken = owner ? owner !== formula : sheet.values.get(row, column) !== null;
      if (isTaken) found ??= cellAddress(sheet, { row, column });
    });
    return found;
  }

  /** Writes a formula's result, and clears what is left of its last one. */
  fill(formula: BookFormula, result: ValueRows, time: number, tolerance: number): void {
    const before = this.areaOf(formula);
    const area = new Area(formula.row, formula.column, result.length, result[0].length);
    let hasChanged = area.rows !== before.rows || area.columns !== before.columns;
    if (hasChanged) {
      this.areas.set(formula, area);
      eachCell(before, (row, column) => {
        const isKept = row - area.row < area.rows && column - area.column < area.columns;
        if (isKept || this.owners.get(row, column) !== formula) return;
        this.owners.delete(row, column);
        this.put(row, column, null, time, formula);
      });
    }
    eachCell(area, (row, column) => {
      this.owners.set(row, column, formula);
      const value = result[row - area.row][column - area.column] ?? 0;
      if (this.put(row, column, value, time, formula, tolerance)) hasChanged = true;
    });
    // A1# depends on its first cell alone.
    if (hasChanged) this.touch(area.row, area.column, time);
  }
}
