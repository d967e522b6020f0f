import { grouped } from "../../cells/text";
import { Failure } from "../../core/failure";
import { type Area, FULL_SHEET } from "../area";
import type { CallFunction } from "../compute-sheet";
import type { Expression } from "../formula";
import { asRows, isError, type Value, type ValueRows } from "../value";
import type { Book, BookRange } from "./book";
import { cellInLine } from "./intersection";
import { type Home, rangeOf } from "./resolve";

export type Outcome = Value | ValueRows;

/** A formula that Excel could compute, but that cannot be computed here. The message says why. */
export class CannotCompute extends Error {}

/** The engine for Excel's own operators and functions. */
export interface ExcelEngine {
  /** The result counts only if the evaluation has no calls waiting afterwards. */
  evaluate(expression: Expression, evaluation: Evaluation): Outcome | BookRange;
  /** To be called once cells have changed. */
  forget(): void;
}

export interface EvaluationHost {
  readonly call: CallFunction;
  excel(): Promise<ExcelEngine>;
  /** What the formula in this cell spills over, if there is one. */
  spillAt(cell: BookRange): Area | undefined;
}

const MAX_RANGE_CELLS = 25_000_000;

export function isRange(found: Outcome | BookRange): found is BookRange {
  return typeof found === "object" && found !== null && "area" in found;
}

/** Cuts a range that runs to the end of its sheet, such as `A:A`, where every sheet's cells end. */
export function clipped({ sheets }: Book, { sheet, area }: BookRange): BookRange {
  const size = (start: number, side: "rows" | "columns"): number =>
    start + area[side] < FULL_SHEET[side]
      ? area[side]
      : Math.max(1, ...sheets.map(({ values }) => values[side] - start));
  const [rows, columns] = [size(area.row, "rows"), size(area.column, "columns")];
  if (rows * columns <= MAX_RANGE_CELLS) return { sheet, area: area.part(0, 0, rows, columns) };
  throw new CannotCompute(`${area.relative} has more than ${grouped(MAX_RANGE_CELLS)} cells.`);
}

/** Finds the value of one cell's resolved formula. Conglo's calls are made here. */
export class Evaluation {
  /** The ranges that OFFSET and the like led to. */
  readonly reached: BookRange[] = [];
  /** The first call that failed. */
  failure?: Failure;
  private readonly answers = new Map<unknown, Outcome>();
  private readonly waiting = new Map<unknown, () => Promise<Outcome>>();

  constructor(
    readonly home: Home,
    private readonly host: EvaluationHost,
  ) {}

  async value(expression: Expression): Promise<Outcome> {
    if (expression.kind === "call") {
      return this.call(
        expression.name,
        await Promise.all(expression.args.map((one) => this.value(one))),
      );
    }
    const found = this.direct(expression);
    return this.cellsOf(found === undefined ? await this.byExcel(expression) : found);
  }

  /** The one value of a formula that is not an array. */
  async single(expression: Expression): Promise<Value> {
    const direct = this.direct(expression);
    const found = direct === undefined ? await this.byExcel(expression) : direct;
    return asRows(this.cellsOf(isRange(found) ? this.inLine(found) : found))[0][0];
  }

  /** A constant, or the cells of a reference. Undefined for whatever must be computed. */
  direct(expression: Expression): Outcome | BookRange | undefined {
    if (expression.kind === "constant") return expression.value;
    if (expression.kind === "reference" || (expression.kind === "name" && expression.sheet)) {
      const range = rangeOf(this.home.book, expression);
      if (range) return range;
      throw new CannotCompute("It refers to another workbook, and links are never followed.");
    }
    if (expression.kind === "spill") {
      const anchor = this.direct(expression.anchor);
      if (anchor === undefined)
        throw new CannotCompute("Its # follows something other than a cell.");
      return isRange(anchor) ? this.spillFrom(anchor) : anchor;
    }
    if (expression.kind !== "unary") return undefined;
    const operand = this.direct(expression.operand);
    if (expression.operator === "-" && typeof operand === "number") return -operand;
    if (expression.operator !== "@" || operand === undefined) return undefined;
    return isRange(operand) ? this.inLine(operand) : asRows(operand)[0][0];
  }

  spillFrom(anchor: BookRange): BookRange | Value {
    const area = this.host.spillAt(anchor);
    const first = anchor.sheet.values.get(anchor.area.row, anchor.area.column);
    const isBlocked = isError(first) && first.code === "#SPILL!";
    return area && !isBlocked ? { sheet: anchor.sheet, area } : { code: "#REF!" };
  }

  inLine({ sheet, area }: BookRange): BookRange | Value {
    const cell = cellInLine(area, this.home);
    return cell ? { sheet, area: cell } : { code: "#VALUE!" };
  }

  /** The answer, or undefined if it must be awaited: the engine is then run again. */
  ask(key: unknown, find: () => Promise<Outcome>): Outcome | undefined {
    if (!this.answers.has(key)) this.waiting.set(key, find);
    return this.answers.get(key);
  }

  async call(name: string, args: readonly Outcome[]): Promise<Outcome> {
    try {
      return await this.host.call(name, args);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.failure ??= error;
      return { code: error.code };
    }
  }

  private cellsOf(found: Outcome | BookRange): Outcome {
    return isRange(found) ? found.sheet.values.read(clipped(this.home.book, found).area) : found;
  }

  private async byExcel(expression: Expression): Promise<Outcome | BookRange> {
    const engine = await this.host.excel();
    for (;;) {
      const found = engine.evaluate(expression, this);
      const waiting = [...this.waiting];
      if (waiting.length === 0) return found;
      this.waiting.clear();
      await Promise.all(waiting.map(async ([key, find]) => this.answers.set(key, await find())));
    }
  }
}
