import type { Input, Rows, Spill } from "../cells/cell";
import { toRows } from "../cells/host-values";
import { RECORD_LABELS, VALUE_COLUMNS } from "../cells/spill";
import { FORMATS } from "../sheets/sheet";

const FIRST_PART = 1 + VALUE_COLUMNS.length;

/** Cells as the readers of the worksheet functions take them. */
export function inputOf(name: string, values: Rows): Input {
  return { name, cells: toRows(name, values), note: () => undefined };
}

/** The rows between a report's header and its record. */
export function resultRows(report: Spill): Spill {
  return report.slice(1, -RECORD_LABELS.length);
}

/** The headings after `value` and `standard error`. */
export function partNames(report: Spill): string[] {
  return report[0].slice(FIRST_PART).map(String);
}

export function numberOrGap(cell: number | string | undefined): number {
  return typeof cell === "number" ? cell : NaN;
}

/** The number format that suits a result or an input of this name. */
export function formatFor(label: string): string {
  if (/^(P\d+|any)\b|probability/i.test(label)) return FORMATS.probability;
  if (/RDE|share|ratio\b|concentration|benefit|weight|landing|vol\b|drift|level/.test(label))
    return FORMATS.percent;
  if (/^(lower|upper|tau|theta|rho|multiplier)\b|correlation/.test(label))
    return FORMATS.fourDecimals;
  return FORMATS.amount;
}
