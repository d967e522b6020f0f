import type { Cell, Result, Rows } from "../cells/cell";
import { Area, type Place } from "./area";
import { type Expression, type Operator, parseFormula, partsOf } from "./formula";
import { isFormula, placedCells, type SheetCell, type SheetContent } from "./sheet";
import { asRows, isError } from "./value";

export type CallFunction = (name: string, args: readonly unknown[]) => Promise<Result>;

export interface ComputedCell extends SheetCell, Place {
  /** What the cell shows: its own content, its formula's result, or its part of a spill. */
  readonly value: Cell;
}

const ARITHMETIC: Partial<Record<Operator, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
};

const FACTORS = { "-": -1, "+": 1, "%": 0.01, "@": undefined };

function asNumber(value: Cell | Rows): number {
  const cells = asRows(value).flat();
  if (cells.length === 1 && typeof cells[0] === "number") return cells[0];
  throw new Error(`Arithmetic needs single numbers, but found ${JSON.stringify(value)}.`);
}

function addressOf({ row, column }: Place): string {
  return new Area(row, column).relative;
}

function placesIn({ row, column, rows, columns }: Area): Place[][] {
  return Array.from({ length: rows }, (_, r) =>
    Array.from({ length: columns }, (_, c) => ({ row: row + r, column: column + c })),
  );
}

/** The cells that a formula fills. */
export function filledArea({ row, column, content }: SheetCell & Place): Area {
  const spill = isFormula(content) ? content.spill : undefined;
  return new Area(row, column, spill?.rows, spill?.columns);
}

/** Whether it is made of CONGLO calls, references within its sheet, constants and arithmetic. */
export function isSimple(expression: Expression): boolean {
  return isSimpleStep(expression) && partsOf(expression).every(isSimple);
}

function isSimpleStep(expression: Expression): boolean {
  switch (expression.kind) {
    case "constant":
      return !asRows(expression.value).flat().some(isError);
    case "reference":
      return expression.sheet === undefined;
    case "spill":
      return expression.anchor.kind === "reference" && isSimpleStep(expression.anchor);
    case "unary":
      return FACTORS[expression.operator] !== undefined;
    case "operation":
      return expression.operator in ARITHMETIC;
    default:
      return expression.kind === "call";
  }
}

/** Finds a simple formula's value from the values of the cells that it refers to. */
export async function evaluateExpression(
  expression: Expression,
  call: CallFunction,
  read: (area: Area, wholeSpill: boolean) => Promise<Rows>,
): Promise<Cell | Rows> {
  const parts = (): Promise<(Cell | Rows)[]> =>
    Promise.all(partsOf(expression).map((part) => evaluateExpression(part, call, read)));
  if (isSimpleStep(expression)) {
    if (expression.kind === "constant") return expression.value as Cell | Rows;
    if (expression.kind === "reference") return read(expression.area, false);
    if (expression.kind === "spill" && expression.anchor.kind === "reference") {
      return read(expression.anchor.area, true);
    }
    if (expression.kind === "call") return call(expression.name, await parts());
    if (expression.kind === "unary") {
      return FACTORS[expression.operator]! * asNumber((await parts())[0]);
    }
    if (expression.kind === "operation") {
      const [left, right] = (await parts()).map(asNumber);
      const value = ARITHMETIC[expression.operator]!(left, right);
      if (Number.isFinite(value)) return value;
      throw new Error(`${left} ${expression.operator} ${right} is not a number.`);
    }
  }
  throw new Error(
    "Cannot compute more than CONGLO calls, references within the sheet, constants and arithmetic.",
  );
}

/**
 * Computes a sheet without a spreadsheet. It rejects, naming the cell, if a formula fails, if its
 * result is not of the size laid out for it, or if it spills over other content.
 */
export async function computeSheet(
  sheet: SheetContent,
  call: CallFunction,
): Promise<ComputedCell[]> {
  const cells = placedCells(sheet);
  const sources = new Map<string, SheetCell & Place>();
  for (const cell of cells.filter(({ content }) => content !== null)) {
    for (const place of placesIn(filledArea(cell)).flat()) {
      const other = sources.get(addressOf(place));
      if (other) throw new Error(`${addressOf(other)} and ${addressOf(cell)} overlap.`);
      sources.set(addressOf(place), cell);
    }
  }

  const results = new Map<SheetCell, Promise<Rows>>();

  async function compute(cell: SheetCell & Place, chain: readonly SheetCell[]): Promise<Rows> {
    if (!isFormula(cell.content)) return [[cell.content]];
    const read = (area: Area, wholeSpill: boolean): Promise<Rows> => {
      const anchor = wholeSpill ? sources.get(addressOf(area)) : undefined;
      const rows = placesIn(anchor ? filledArea(anchor) : area);
      return Promise.all(
        rows.map((row) => Promise.all(row.map((place) => valueAt(place, [...chain, cell])))),
      );
    };
    const result = asRows(await evaluateExpression(parseFormula(cell.content.formula), call, read));
    const { rows, columns } = filledArea(cell);
    if (result.length === rows && result[0].length === columns) return result;
    throw new Error(
      `The result has ${result.length} rows and ${result[0].length} columns, but ${rows} and ${columns} are laid out.`,
    );
  }

  async function valueAt(place: Place, chain: readonly SheetCell[]): Promise<Cell> {
    const source = sources.get(addressOf(place));
    if (!source) return null;
    if (chain.includes(source)) throw new Error(`${addressOf(source)} depends on itself.`);
    const result =
      results.get(source) ??
      compute(source, chain).catch((error: Error) => {
        throw new Error(`${addressOf(source)}: ${error.message}`);
      });
    results.set(source, result);
    return (await result)[place.row - source.row][place.column - source.column];
  }

  return Promise.all(cells.map(async (cell) => ({ ...cell, value: await valueAt(cell, []) })));
}
