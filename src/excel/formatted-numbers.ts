import { formatsOf } from "../cells/formats";
import type { TypedResult } from "../cells/typed-result";

/** Other formulas read it as its `basicValue`. A cell shows its format unless it has its own. */
interface FormattedNumber {
  readonly type: "Double" | "FormattedNumber";
  readonly basicValue: number;
  readonly numberFormat: string;
}

export type ExcelCells = (number | string | FormattedNumber)[][];

/** ExcelApi 1.19 replaced the type FormattedNumber. Excel without data types takes neither. */
function formattedType(): FormattedNumber["type"] | undefined {
  // A call can arrive before Office is ready.
  const requirements = Office.context?.requirements;
  if (requirements?.isSetSupported("ExcelApi", "1.19")) return "Double";
  return requirements?.isSetSupported("CustomFunctionsRuntime", "1.4")
    ? "FormattedNumber"
    : undefined;
}

/** The result as a range, each figure with its format where this Excel takes one. */
export function excelCells(typed: TypedResult): ExcelCells {
  const result = typed.result();
  const spill = typeof result === "object" ? result : [[result]];
  const type = formattedType();
  if (!type) return spill;
  const formats = formatsOf(typed.cells);
  return spill.map((row, r) =>
    row.map((cell, c) => {
      const numberFormat = formats[r]?.[c];
      return numberFormat && typeof cell === "number"
        ? { type, basicValue: cell, numberFormat }
        : cell;
    }),
  );
}
