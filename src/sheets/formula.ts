import type { Cell, Rows } from "../cells/cell";
import { Area } from "./area";

export type Operator = "+" | "-" | "*" | "/" | "^";

export type Expression =
  | { readonly kind: "constant"; readonly value: Cell | Rows }
  | { readonly kind: "reference"; readonly area: Area }
  | { readonly kind: "spill"; readonly anchor: Area }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | {
      readonly kind: "operation";
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
    };

const TEXT = String.raw`"(?:[^"]|"")*"`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const SHEET = String.raw`(?:'(?:[^']|'')+'|[\p{L}\d_.]+)!`;
const WORD = String.raw`[\p{L}\d_.]+`;
const CALL = String.raw`CONGLO\.([\w.]+)\(`;
const TOKEN = new RegExp(`${TEXT}|${CALL}|${CELL}(?::${CELL}|#)?|${NUMBER}|[A-Z]+|\\S`, "gi");

/** From the loosest binding to the tightest. */
const PRECEDENCE: readonly (readonly string[])[] = [["+", "-"], ["*", "/"], ["^"]];

/** Replaces the matches of a pattern with one group, except within text in quotes. */
function rewrite(formula: string, pattern: string, replace: (group: string) => string): string {
  return formula.replace(new RegExp(`${TEXT}|${pattern}`, "giu"), (match, group?: string) =>
    group === undefined ? match : replace(group),
  );
}

/** Spells each `A1#` as the function call for which it stands. */
export function withAnchorArrays(formula: string, name: string = "ANCHORARRAY"): string {
  if (!formula.includes("#")) return formula;
  return rewrite(formula, `((?:${SHEET})?${CELL})#`, (anchor) => `${name}(${anchor})`);
}

/** Puts `prefix`, such as `'Model'!`, before each reference that names no sheet. */
export function withSheet(formula: string, prefix: string): string {
  const reference = `((?:${SHEET})?${CELL}(?::${CELL})?(?!${WORD})|${WORD})`;
  const isOwn = new RegExp(`^${CELL}(?::${CELL})?$`, "i");
  return rewrite(formula, reference, (found) => (isOwn.test(found) ? prefix + found : found));
}

/** Gives each CONGLO call another name, made from what follows `CONGLO.`. */
export function withCallsRenamed(formula: string, rename: (name: string) => string): string {
  return rewrite(formula, CALL, (name) => `${rename(name.toUpperCase())}(`);
}

/** Reads CONGLO calls, references within the sheet, constants and arithmetic. */
export function parseFormula(formula: string): Expression {
  const tokens: string[] = formula.match(TOKEN) ?? [];
  const accept = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const refuse = (): never => {
    throw new Error(`Cannot read ${tokens[0] ?? "the end"} in ${formula}`);
  };
  const expect = (token: string): boolean => accept(token) || refuse();

  function list<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (accept(separator)) items.push(item());
    return items;
  }

  function literal(): Cell {
    const sign = accept("-") ? -1 : 1;
    const [token = ""] = tokens;
    if (!/^("[^]*"|TRUE|FALSE|\.?\d.*)$/i.test(token)) refuse();
    tokens.shift();
    if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
    if (/^[TF]/i.test(token)) return token.toUpperCase() === "TRUE";
    return (sign * Number(token)) / (accept("%") ? 100 : 1);
  }

  function closed<T>(inner: T, bracket: string): T {
    expect(bracket);
    return inner;
  }

  function argument(): Expression {
    return tokens[0] === "," || tokens[0] === ")" ? { kind: "constant", value: null } : operation();
  }

  function operand(): Expression {
    if (accept("(")) return closed(operation(), ")");
    if (accept("{")) {
      return {
        kind: "constant",
        value: closed(
          list(";", () => list(",", literal)),
          "}",
        ),
      };
    }
    if (accept("-")) {
      const left: Expression = { kind: "constant", value: 0 };
      return { kind: "operation", operator: "-", left, right: operand() };
    }
    const [token = ""] = tokens;
    const name = new RegExp(`^${CALL}`, "i").exec(token)?.[1];
    if (!name && !new RegExp(`^${CELL}`, "i").test(token)) {
      return { kind: "constant", value: literal() };
    }
    tokens.shift();
    if (name) return { kind: "call", name, args: closed(list(",", argument), ")") };
    return token.endsWith("#")
      ? { kind: "spill", anchor: Area.parse(token.slice(0, -1)) }
      : { kind: "reference", area: Area.parse(token) };
  }

  function operation(level: number = 0): Expression {
    if (level === PRECEDENCE.length) return operand();
    let left = operation(level + 1);
    while (PRECEDENCE[level].includes(tokens[0])) {
      const operator = tokens.shift() as Operator;
      left = { kind: "operation", operator, left, right: operation(level + 1) };
    }
    return left;
  }

  expect("=");
  const expression = operation();
  return tokens.length === 0 ? expression : refuse();
}
