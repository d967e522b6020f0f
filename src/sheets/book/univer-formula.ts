import { type Expression, partsOf } from "../formula";
import { CannotCompute, type Evaluation } from "./evaluate";
import { holds, precedentsOf } from "./resolve";

/** The functions through which Univer's formula reaches back to the evaluation. */
export const HOOKS = {
  input: "CONGLO.INPUT",
  call: "CONGLO.CALL",
  range: "CONGLO.RANGE",
  single: "CONGLO.SINGLE",
} as const;

/** What these give depends on things that are not in the cells' values, or not in the file. */
const OUT_OF_REACH =
  /^(CELL|INFO|FORMULATEXT|ISFORMULA|SHEETS?|AREAS|GETPIVOTDATA|RTD|WEBSERVICE|IMAGE|CUBE\w+)$/;

/** Whether the blank rest of a whole column counts, so that it may not be cut off. */
function needsTrueSize(name: string, args: readonly Expression[], at: number): boolean {
  const matchesBlanks = (part: Expression): boolean =>
    part.kind === "constant" && /^(<>|=?$)/.test(String(part.value));
  if (/^COUNTIFS?$/.test(name)) return args.some((one) => holds(one, matchesBlanks));
  if (name === "INDEX") return args.length === 2;
  return at === 0 && ["ROWS", "COLUMNS", "OFFSET", "COUNTBLANK"].includes(name);
}

export interface Input {
  readonly expression: Expression;
  readonly keepsSize: boolean;
}

/**
 * Spells a resolved formula for Univer. Constants, references and Conglo's calls become numbered
 * inputs, so that filled formulas share one text, and brackets leave no doubt about precedence.
 */
export class UniverFormula {
  readonly inputs: Input[] = [];
  readonly text: string;

  constructor(
    expression: Expression,
    private readonly evaluation: Evaluation,
    private readonly isKnown: (name: string) => boolean,
  ) {
    this.text = `=${this.spell(expression)}`;
  }

  private number(expression: Expression, keepsSize: boolean = false): number {
    return this.inputs.push({ expression, keepsSize }) - 1;
  }

  private spell(expression: Expression, keepsSize: boolean = false): string {
    const isInput =
      this.evaluation.direct(expression) !== undefined ||
      (expression.kind === "call" && !holds(expression, ({ kind }) => kind === "name"));
    if (isInput) return `${HOOKS.input}(${this.number(expression, keepsSize)})`;
    if (expression.kind === "name") return expression.name;
    if (expression.kind === "function") return this.function(expression.name, expression.args);
    const parts = partsOf(expression).map((part) => this.spell(part));
    const [first, second] = parts;
    switch (expression.kind) {
      case "call":
        return `${HOOKS.call}(${[this.number(expression), ...parts].join()})`;
      case "lambda":
        return `${first}(${parts.slice(1).join()})`;
      case "unary":
        return {
          "-": `(0-${first})`,
          "+": first,
          "%": `(${first}/100)`,
          "@": `${HOOKS.single}(${first})`,
        }[expression.operator];
      case "operation":
        if (expression.operator === ":") return `${HOOKS.range}(${first},${second})`;
        if (!", ".includes(expression.operator)) return `(${first}${expression.operator}${second})`;
    }
    throw new CannotCompute("It joins or intersects ranges in a way that only Excel can follow.");
  }

  private function(name: string, args: readonly Expression[]): string {
    const hasVariables = name === "LET" || name === "LAMBDA";
    if (OUT_OF_REACH.test(name) || !(hasVariables || this.isKnown(name))) {
      throw new CannotCompute(`The function ${name} cannot be computed outside Excel.`);
    }
    if (name === "SUBTOTAL" || name === "AGGREGATE") {
      const ranges = args.flatMap((one) => precedentsOf(this.evaluation.home.book, one));
      const hides = ranges.some(({ sheet, area }) =>
        [...sheet.hiddenRows].some((row) => row >= area.row && row < area.row + area.rows),
      );
      if (hides)
        throw new CannotCompute(`${name} over hidden rows cannot be computed outside Excel.`);
    }
    const spelt = args.flatMap(unionParts).map((argument, at) => {
      if (this.evaluation.direct(argument) === null) return "";
      return this.spell(argument, needsTrueSize(name, args, at));
    });
    if (spelt.length > args.length && !/^(SUM|AVERAGE|COUNTA?|MIN|MAX|PRODUCT)$/.test(name)) {
      throw new CannotCompute(`${name} of several areas cannot be computed outside Excel.`);
    }
    return `${name}(${spelt.join()})`;
  }
}

function unionParts(expression: Expression): Expression[] {
  const isUnion = expression.kind === "operation" && expression.operator === ",";
  return isUnion ? partsOf(expression).flatMap(unionParts) : [expression];
}
