import { Area, enclosing, overlap, type Place } from "../area";
import { type Expression, parseFormula, partsOf } from "../formula";
import { moved } from "../rewrite";
import {
  type Book,
  type BookRange,
  type DefinedName,
  sameName,
  type Sheet,
  sheetNamed,
} from "./book";
import { tablePart } from "./tables";

/** The cell whose formula is being read. */
export interface Home extends Place {
  readonly book: Book;
  readonly sheet: Sheet;
}

/** Names within names could otherwise make a formula of any size. */
const MAX_NAMES_FOLLOWED = 2000;

const NOWHERE = { from: 0, to: 0 };

function error(code: string): Expression {
  return { kind: "constant", value: { code }, ...NOWHERE };
}

function reference(sheet: Sheet, area: Area | undefined): Expression {
  return area ? { kind: "reference", sheet: sheet.name, area, ...NOWHERE } : error("#REF!");
}

/** The cells of a resolved reference, unless they are in another workbook. */
export function rangeOf(book: Book, expression: Expression): BookRange | undefined {
  const sheet = expression.kind === "reference" && sheetNamed(book, expression.sheet);
  return sheet ? { sheet, area: expression.area } : undefined;
}

const namesByKey = new WeakMap<Book, Map<string, number[]>>();

/** The name as a formula on this sheet sees it: the sheet's own comes before the workbook's. */
export function findName(book: Book, name: string, sheet?: string): DefinedName | undefined {
  let index = namesByKey.get(book);
  if (!index) {
    namesByKey.set(book, (index = new Map()));
    for (const [at, { name }] of book.names.entries()) {
      index.set(name.toUpperCase(), [...(index.get(name.toUpperCase()) ?? []), at]);
    }
  }
  const found = (index.get(name.toUpperCase()) ?? []).map((at) => book.names[at]);
  return found.find((one) => sameName(one.sheet, sheet)) ?? found.find((one) => !one.sheet);
}

function variableKey(name: string): string {
  return name.replace(/^_xlpm\./i, "").toUpperCase();
}

/**
 * Replaces names and tables by what they stand for, and gives each reference its sheet. The names
 * that remain are variables of LET and LAMBDA, or lie in other workbooks.
 */
export class Resolver {
  /** The defined names that were followed. */
  readonly followed: DefinedName[] = [];
  private readonly trail: DefinedName[] = [];
  private variables: ReadonlyMap<string, Expression> = new Map();
  private variableCount = 0;

  constructor(private readonly home: Home) {}

  resolve(expression: Expression): Expression {
    switch (expression.kind) {
      case "constant":
        return expression;
      case "reference": {
        const { sheet: name = this.home.sheet.name, area } = expression;
        const sheet = sheetNamed(this.home.book, name);
        if (sheet) return reference(sheet, area);
        return /[[\]:]/.test(name) ? expression : error("#REF!");
      }
      case "name":
        return this.name(expression);
      case "table":
        if (expression.sheet?.includes("[")) return { ...expression, kind: "name" };
        return this.table(expression.name, expression.part) ?? error("#REF!");
      case "spill":
        return { ...expression, anchor: this.resolve(expression.anchor) };
      case "unary":
        return { ...expression, operand: this.resolve(expression.operand) };
      case "operation":
        return this.operation(expression);
      case "lambda":
        return {
          ...expression,
          lambda: this.resolve(expression.lambda),
          args: this.all(expression.args),
        };
      case "call":
        return { ...expression, args: this.all(expression.args) };
      case "function":
        return this.function(expression);
    }
  }

  private all(args: readonly Expression[]): Expression[] {
    return args.map((one) => this.resolve(one));
  }

  private variable(name: string): Expression | undefined {
    return this.variables.get(variableKey(name));
  }

  private name(expression: Expression & { kind: "name" }): Expression {
    const { name, sheet } = expression;
    // [0] is the workbook itself.
    if (sheet?.includes("[") && sheet !== "[0]") return expression;
    const variable = sheet ? undefined : this.variable(name);
    if (variable) return variable;
    const defined = findName(this.home.book, name, sheet ?? this.home.sheet.name);
    return defined ? this.follow(defined) : (this.table(name, "[]") ?? error("#NAME?"));
  }

  private follow(defined: DefinedName): Expression {
    if (this.trail.includes(defined)) throw new Error(`The name ${defined.name} refers to itself.`);
    if (this.followed.push(defined) > MAX_NAMES_FOLLOWED)
      throw new Error("It uses too many names.");
    const { variables } = this;
    this.variables = new Map();
    this.trail.push(defined);
    // A name's relative references are stored as seen from A1.
    const meaning = this.resolve(parseFormula(moved(defined.formula, this.home)));
    this.trail.pop();
    this.variables = variables;
    return meaning;
  }

  private table(name: string, part: string): Expression | undefined {
    const { book, sheet: own, row, column } = this.home;
    for (const sheet of book.sheets) {
      const table = sheet.tables.find((one) =>
        name ? sameName(one.name, name) : sheet === own && overlap(one.area, new Area(row, column)),
      );
      if (table) return reference(sheet, tablePart(table, part, this.home));
    }
    return undefined;
  }

  private operation(expression: Expression & { kind: "operation" }): Expression {
    const { operator, left: first, right: second } = expression;
    // In Data!A1:B2 written as Data!A1:A2:B2, the sheet holds for the whole range.
    const carries = operator === ":" && first.kind === "reference" && second.kind === "reference";
    const left = this.resolve(first);
    const right = this.resolve(
      carries ? { ...second, sheet: second.sheet ?? first.sheet } : second,
    );
    const [a, b] = [left, right].map((side) => rangeOf(this.home.book, side));
    if (!a || !b || (operator !== ":" && operator !== " ")) return { ...expression, left, right };
    if (a.sheet !== b.sheet) return error("#VALUE!");
    const area = operator === ":" ? enclosing(a.area, b.area) : overlap(a.area, b.area);
    return area ? reference(a.sheet, area) : error("#NULL!");
  }

  private function(expression: Expression & { kind: "function" }): Expression {
    const { name, args } = expression;
    const defined = findName(this.home.book, name, this.home.sheet.name);
    const isLambda = defined && /^\s*(_xlfn\.)?LAMBDA\(/i.test(defined.formula);
    const lambda = this.variable(name) ?? (isLambda ? this.follow(defined) : undefined);
    if (lambda) return { ...expression, kind: "lambda", lambda, args: this.all(args) };

    if (name === "LET" || name === "LAMBDA")
      return { ...expression, args: this.scoped(name, args) };
    const resolved = this.all(args).flatMap((argument) => this.acrossSheets(argument));
    return { ...expression, args: withSummedSize(name, resolved) };
  }

  /** The arguments of LET or LAMBDA. Each variable gets a name that no other has. */
  private scoped(name: string, args: readonly Expression[]): Expression[] {
    const outer = this.variables;
    const resolved: Expression[] = [];
    for (let at = 0; at < args.length - 1; at++) {
      const declared = args[at];
      if (declared.kind !== "name") throw new Error(`${name} has a variable that cannot be read.`);
      const variable = { ...declared, name: `variable_${this.variableCount++}_` };
      const value = name === "LET" ? this.resolve(args[++at]) : undefined;
      // The engine can call a LAMBDA only where it is written out.
      const isLambda = value?.kind === "function" && value.name === "LAMBDA";
      resolved.push(variable, ...(value ? [isLambda ? error("#CALC!") : value] : []));
      this.variables = new Map(this.variables).set(
        variableKey(declared.name),
        isLambda ? value : variable,
      );
    }
    resolved.push(...this.all(args.slice(-1)));
    this.variables = outer;
    return resolved;
  }

  /** `SUM(Jan:Mar!A1)` is the sum of three arguments. */
  private acrossSheets(argument: Expression): Expression[] {
    if (argument.kind !== "reference" || !argument.sheet?.includes(":")) return [argument];
    const { sheets } = this.home.book;
    const ends = argument.sheet
      .split(":")
      .map((name) => sheets.findIndex((sheet) => sameName(sheet.name, name)));
    if (ends.includes(-1)) return [argument];
    return sheets
      .slice(Math.min(...ends), Math.max(...ends) + 1)
      .map((sheet) => reference(sheet, argument.area));
  }
}

/** SUMIF and AVERAGEIF read as many cells from their last argument as their first has. */
function withSummedSize(name: string, args: Expression[]): Expression[] {
  const [tested, criterion, summed] = args;
  if (name !== "SUMIF" && name !== "AVERAGEIF") return args;
  if (tested?.kind !== "reference" || summed?.kind !== "reference") return args;
  const area = summed.area.part(0, 0, tested.area.rows, tested.area.columns);
  return [tested, criterion, { ...summed, area }];
}

/** Whether the expression, or any within it, passes the test. */
export function holds(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || partsOf(expression).some((part) => holds(part, test));
}

/** Functions that use where their first argument is, and not what it holds. */
const BY_POSITION = new Set(["ROW", "COLUMN", "ROWS", "COLUMNS", "OFFSET"]);

/** The cells on which a resolved formula depends, as far as its text tells. */
export function precedentsOf(book: Book, expression: Expression): BookRange[] {
  const range = rangeOf(book, expression);
  if (range) return [range];
  const parts = partsOf(expression);
  const skipsFirst =
    expression.kind === "function" &&
    BY_POSITION.has(expression.name) &&
    parts[0]?.kind === "reference";
  return parts.slice(skipsFirst ? 1 : 0).flatMap((part) => precedentsOf(book, part));
}
