import { Area, overlap, type Place } from "../area";
import type { Expression } from "../formula";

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

/**
 * A formula that a file does not mark as an array takes one cell of a range wherever one value is
 * expected: `=Premium*Rate` multiplies the two cells of its own row. This writes in each `@`.
 */
export function withIntersections(expression: Expression, wantsValue: boolean = true): Expression {
  const { from, to } = expression;
  switch (expression.kind) {
    case "reference": {
      const isOne = expression.area.rows * expression.area.columns === 1;
      if (isOne || !wantsValue) return expression;
      return { kind: "unary", operator: "@", operand: expression, from, to };
    }
    case "unary":
      if (expression.operator === "@") return expression;
      return { ...expression, operand: withIntersections(expression.operand) };
    case "operation": {
      if (":, ".includes(expression.operator)) return expression;
      const [left, right] = [expression.left, expression.right].map((one) =>
        withIntersections(one),
      );
      return { ...expression, left, right };
    }
    case "function": {
      const { name } = expression;
      if (!OF_VALUES.has(name) && !OF_RANGES.has(name) && !(name in VALUE_AT)) return expression;
      const passesOn = wantsValue && /^(IF|CHOOSE)/.test(name);
      const args = expression.args.map((argument, at) =>
        withIntersections(argument, passesOn || OF_VALUES.has(name) || VALUE_AT[name] === at),
      );
      return { ...expression, args };
    }
    default:
      return expression;
  }
}
