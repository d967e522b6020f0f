import { Area, overlap, type Place } from "../area";
import { type Expression, parseFormula, partsOf } from "../formula";
import { holds, type Home, Resolver } from "./resolve";

function names(list: string): Set<string> {
  return new Set(list.split(/\s+/));
}

/** Each argument is one value. */
const OF_VALUES = names(`ABS CEILING CONCATENATE COS DATE DAY EDATE EOMONTH EXP FLOOR INT ISBLANK
  ISERROR ISNA ISNUMBER ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MOD MONTH NORM.DIST NORM.INV
  NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV NOT POWER RIGHT ROUND ROUNDDOWN ROUNDUP
  SIGN SIN SQRT TEXT TRIM TRUNC UPPER VALUE YEAR`);

/** The argument at this position is one value, and the others may be ranges. */
const VALUE_AT: Partial<Record<string, number>> = {
  IF: 0,
  CHOOSE: 0,
  VLOOKUP: 0,
  HLOOKUP: 0,
  MATCH: 0,
  SUMIF: 1,
  COUNTIF: 1,
  AVERAGEIF: 1,
};

/** These take whole ranges, but do not make an array of an operation on ranges. */
const OF_RANGES = names(`AND AVERAGE COUNT COUNTA IFERROR IFNA MAX MEDIAN MIN OR PRODUCT STDEV
  STDEV.P STDEV.S SUM SUMSQ VAR VAR.P VAR.S`);

/** The one cell of a range that is in line with `cell`, as Excel's `@` takes it. */
export function cellInLine(area: Area, cell: Place): Area | undefined {
  const row = area.rows === 1 ? area.row : cell.row;
  const column = area.columns === 1 ? area.column : cell.column;
  return overlap(area, new Area(row, column));
}

function isSeveralCells(expression: Expression): boolean {
  return expression.kind === "reference" && expression.area.rows * expression.area.columns > 1;
}

/**
 * A formula that a file does not mark as an array takes one cell of a range wherever one value is
 * expected: `=Premium*Rate` multiplies the two cells of its own row. This writes in each `@`.
 */
export function withIntersections(
  whole: Expression,
  isRange: (part: Expression) => boolean = isSeveralCells,
): Expression {
  const marked = (part: Expression, wantsValue: boolean = true): Expression => {
    const { from, to } = part;
    switch (part.kind) {
      case "reference":
      case "name":
      case "table":
        return wantsValue && isRange(part)
          ? { kind: "unary", operator: "@", operand: part, from, to }
          : part;
      case "unary":
        return part.operator === "@" ? part : { ...part, operand: marked(part.operand) };
      case "operation":
        if (":, ".includes(part.operator)) return part;
        return { ...part, left: marked(part.left), right: marked(part.right) };
      case "function": {
        const { name, args } = part;
        if (!OF_VALUES.has(name) && !OF_RANGES.has(name) && !(name in VALUE_AT)) return part;
        const takesValues = OF_VALUES.has(name) || (wantsValue && /^(IF|CHOOSE)/.test(name));
        return {
          ...part,
          args: args.map((one, at) => marked(one, takesValues || VALUE_AT[name] === at)),
        };
      }
      default:
        return part;
    }
  };
  return marked(whole);
}

/** A plain formula's text with each `@` written in, for a host whose formulas all spill. */
export function withWrittenIntersections(formula: string, home: Home): string {
  const whole = parseFormula(formula);
  const places = new Set<number>();
  const mark = (part: Expression): void => {
    if (part.kind === "unary" && part.operator === "@" && part.from === part.operand.from)
      places.add(part.from);
    partsOf(part).forEach(mark);
  };
  const isRange = (part: Expression): boolean => isSeveralCells(new Resolver(home).resolve(part));
  mark(withIntersections(whole, isRange));
  return [...places]
    .sort((a, b) => b - a)
    .reduce((text, at) => `${text.slice(0, at)}@${text.slice(at)}`, formula);
}

/** Whether a resolved formula could mean something else unless it is stored as an array. */
export function needsArray(expression: Expression): boolean {
  const takesArrays = expression.kind === "function" && expression.name === "SUMPRODUCT";
  const isSafe = (part: Expression, at: number): boolean => {
    if (expression.kind !== "function" || !isSeveralCells(part)) return !needsArray(part);
    const { name } = expression;
    const isChoice = /^(IF|CHOOSE)/.test(name);
    return !isChoice && (OF_RANGES.has(name) || (VALUE_AT[name] ?? at) !== at);
  };
  switch (expression.kind) {
    case "constant":
      return Array.isArray(expression.value);
    case "reference":
      return isSeveralCells(expression);
    case "function": {
      const { name, args } = expression;
      if (takesArrays)
        return args.some((one) =>
          holds(one, ({ kind }) => kind === "function" || kind === "call" || kind === "spill"),
        );
      const isKnown = OF_VALUES.has(name) || OF_RANGES.has(name) || name in VALUE_AT;
      return !isKnown || !args.every(isSafe);
    }
    case "unary":
    case "operation":
      return "@:, ".includes(expression.operator) || partsOf(expression).some(needsArray);
    default:
      return true;
  }
}
