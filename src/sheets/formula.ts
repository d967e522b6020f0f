import { Area } from "./area";
import { congloName, functionName, sheetIn, type Token, tokensOf } from "./tokens";
import type { Value, ValueRows } from "./value";

/** From the loosest binding to the tightest. A sign and % bind tighter, and then `:` and space. */
const PRECEDENCE = [
  ["=", "<>", "<", ">", "<=", ">="],
  ["&"],
  ["+", "-"],
  ["*", "/"],
  ["^"],
] as const;

/** The last three join references: range, intersection and union. */
export type Operator = (typeof PRECEDENCE)[number][number] | ":" | " " | ",";

type Meaning =
  /** An argument that is left out is null. */
  | { readonly kind: "constant"; readonly value: Value | ValueRows }
  | { readonly kind: "reference"; readonly sheet?: string; readonly area: Area }
  | { readonly kind: "name"; readonly sheet?: string; readonly name: string }
  /** `Risks[[#All],[sd]]`; `part` is the brackets with all that is in them. */
  | {
      readonly kind: "table";
      readonly sheet?: string;
      readonly name: string;
      readonly part: string;
    }
  | { readonly kind: "spill"; readonly anchor: Expression }
  /** A `call` is of one of Conglo's functions, and a `function` is any other. */
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "function"; readonly name: string; readonly args: readonly Expression[] }
  /** `LAMBDA(x,x+1)(2)` */
  | { readonly kind: "lambda"; readonly lambda: Expression; readonly args: readonly Expression[] }
  | {
      readonly kind: "unary";
      readonly operator: "-" | "+" | "%" | "@";
      readonly operand: Expression;
    }
  | {
      readonly kind: "operation";
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
    };

/** A part of a formula, and where it stands in the text, with any brackets round it. */
export type Expression = Meaning & { readonly from: number; readonly to: number };

const LEVELS = new Map<string, number>(
  PRECEDENCE.flatMap((operators, level) => operators.map((one) => [one, level] as const)),
);

const STARTS_REFERENCE = new Set(["reference", "name", "table", "function"]);

class Parser {
  private readonly tokens: Token[];
  private at = 0;
  /** Where the last token taken ends. */
  private end = 0;

  constructor(private readonly formula: string) {
    this.tokens = tokensOf(formula).filter(({ kind }) => kind !== "space");
  }

  whole(): Expression {
    this.accept("=");
    const expression = this.union();
    return this.next ? this.refuse() : expression;
  }

  private get next(): Token | undefined {
    return this.tokens[this.at];
  }

  private refuse(): never {
    throw new Error(`Cannot read ${this.next?.text ?? "the end"} in ${this.formula}`);
  }

  private take(): Token {
    const token = this.next ?? this.refuse();
    this.at++;
    this.end = token.from + token.prefix.length + token.text.length;
    return token;
  }

  private sees(sign: string): boolean {
    return this.next?.text === sign && this.next.prefix === "";
  }

  private accept(sign: string): boolean {
    return this.sees(sign) && this.take() !== undefined;
  }

  private closed<Inner>(inner: Inner, bracket: string): Inner {
    return this.accept(bracket) ? inner : this.refuse();
  }

  private list<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  private since(from: number, meaning: Meaning): Expression {
    return Object.assign(meaning, { from, to: this.end });
  }

  private joined(left: Expression, operator: Operator, right: Expression): Expression {
    return this.since(left.from, { kind: "operation", operator, left, right });
  }

  private union(): Expression {
    let left = this.operation();
    while (this.accept(",")) left = this.joined(left, ",", this.operation());
    return left;
  }

  private operation(loosest: number = 0): Expression {
    let left = this.signed();
    for (;;) {
      const level = LEVELS.get(this.next?.text ?? "") ?? -1;
      if (level < loosest) return left;
      left = this.joined(left, this.take().text as Operator, this.operation(level + 1));
    }
  }

  private signed(): Expression {
    const from = this.next?.from ?? this.end;
    for (const operator of ["-", "+", "@"] as const) {
      if (!this.accept(operator)) continue;
      return this.since(from, { kind: "unary", operator, operand: this.signed() });
    }
    let operand = this.range();
    while (this.next && this.next.from > this.end && STARTS_REFERENCE.has(this.next.kind)) {
      operand = this.joined(operand, " ", this.range());
    }
    while (this.accept("%")) operand = this.since(from, { kind: "unary", operator: "%", operand });
    return operand;
  }

  private range(): Expression {
    let left = this.operand();
    while (this.accept(":")) left = this.joined(left, ":", this.operand());
    return left;
  }

  private operand(): Expression {
    const from = this.next?.from ?? this.end;
    let operand = this.since(from, this.term());
    if (this.accept("#")) return this.since(from, { kind: "spill", anchor: operand });
    while (this.next?.from === this.end && this.accept("(")) {
      operand = this.since(from, { kind: "lambda", lambda: operand, args: this.args() });
    }
    return operand;
  }

  private args(): Expression[] {
    const argument = (): Expression =>
      this.sees(",") || this.sees(")")
        ? this.since(this.end, { kind: "constant", value: null })
        : this.operation();
    return this.accept(")") ? [] : this.closed(this.list(",", argument), ")");
  }

  private term(): Meaning {
    if (this.accept("(")) return this.closed(this.union(), ")");
    if (this.accept("{")) {
      const value = this.list(";", () => this.list(",", () => this.literal()));
      if (value.some((row) => row.length !== value[0].length)) this.refuse();
      return { kind: "constant", value: this.closed(value, "}") };
    }
    const { kind, prefix, text } = this.next ?? this.refuse();
    if (!STARTS_REFERENCE.has(kind) || /^(TRUE|FALSE)$/i.test(text)) {
      return { kind: "constant", value: this.literal() };
    }
    const token = this.take();
    const sheet = sheetIn(prefix);
    if (kind === "reference") return { kind, sheet, area: Area.parse(text) };
    if (kind === "name") return { kind, sheet, name: text };
    if (kind === "table") {
      const bracket = text.indexOf("[");
      return { kind, sheet, name: text.slice(0, bracket), part: text.slice(bracket) };
    }
    return this.called(token, this.args());
  }

  private called(token: Token, args: readonly Expression[]): Meaning {
    const conglo = congloName(token);
    if (conglo) return { kind: "call", name: conglo, args };
    const name = token.prefix + functionName(token);
    if (args.length === 1 && name === "ANCHORARRAY") return { kind: "spill", anchor: args[0] };
    if (args.length === 1 && name === "SINGLE") {
      return { kind: "unary", operator: "@", operand: args[0] };
    }
    return { kind: "function", name, args };
  }

  private literal(): Value {
    const sign = this.accept("-") ? -1 : 1;
    const { kind, text } = this.next ?? this.refuse();
    if (kind === "number") return (sign * Number(this.take().text)) / (this.accept("%") ? 100 : 1);
    if (sign < 0) this.refuse();
    if (kind === "text") return this.take().text.slice(1, -1).replaceAll('""', '"');
    if (kind === "error") {
      this.take();
      // A deleted sheet leaves #REF!A1.
      if (this.next?.kind === "reference" || this.next?.kind === "error") this.take();
      return { code: text.toUpperCase() };
    }
    if (!/^(TRUE|FALSE)$/i.test(text)) this.refuse();
    return this.take().text.toUpperCase() === "TRUE";
  }
}

/** Reads a formula in English syntax, as typed or as a file stores it. The `=` is optional. */
export function parseFormula(formula: string): Expression {
  return new Parser(formula).whole();
}

/** As `parseFormula`, but undefined for text that is no formula. */
export function tryFormula(formula: string): Expression | undefined {
  try {
    return parseFormula(formula);
  } catch {
    return undefined;
  }
}

/** The expressions directly within this one, from left to right. */
export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "call":
    case "function":
      return expression.args;
    case "lambda":
      return [expression.lambda, ...expression.args];
    case "spill":
      return [expression.anchor];
    case "unary":
      return [expression.operand];
    case "operation":
      return [expression.left, expression.right];
    default:
      return [];
  }
}

/** The expressions that pass the test, without those that lie within one that does. */
export function outermost<Found extends Expression>(
  expression: Expression,
  test: (part: Expression) => part is Found,
): Found[] {
  return test(expression)
    ? [expression]
    : partsOf(expression).flatMap((part) => outermost(part, test));
}
