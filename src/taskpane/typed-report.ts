import { asColumn, type Report, type Unit } from "../cells/report";
import { isFieldOnly } from "../cells/spill";
import type { TypedResult } from "../cells/typed-result";
import { valueOf } from "../core/measures/estimate";
import type { ReportShape } from "../sheets/page";
import { FORMATS } from "../sheets/sheet";
import { amount, coefficient, MISSING, percent, probability, whole } from "./format";

const UNITS: Readonly<Record<Unit, { show(value: number): string; format: string }>> = {
  amount: { show: amount, format: FORMATS.amount },
  probability: { show: probability, format: FORMATS.probability },
  ratio: { show: percent, format: FORMATS.percent },
  count: { show: whole, format: FORMATS.whole },
  number: { show: coefficient, format: FORMATS.fourDecimals },
};

export function sheetFormat(unit: Unit): string {
  return UNITS[unit].format;
}

/** The figure as its unit reads; a dash where it does not exist. An unknown address throws. */
export function shown(result: TypedResult, address: string): string {
  const quantity = result.find(address);
  return quantity ? UNITS[quantity.unit].show(valueOf(quantity.figure)) : MISSING;
}

/** The figures under a heading, with NaN for a blank, which a chart leaves out. */
export function series(table: TypedResult, heading: string): number[] {
  return table.column(heading).map((value) => value ?? NaN);
}

function reportIn({ answer: { report } }: TypedResult): Report {
  if (!report) throw new Error("This result is not a whole report.");
  return report;
}

export function rowLabels(result: TypedResult): string[] {
  return reportIn(result).rows.flatMap((row) => (isFieldOnly(row) ? [] : row.label));
}

/** The headings after `value` and `standard error`. */
export function columnLabels(result: TypedResult): string[] {
  const columns = (reportIn(result).columns ?? []).map(asColumn);
  return columns.flatMap(({ label, fieldOnly }) => (fieldOnly ? [] : label));
}

/** What a formula that gives a report like this one needs on the sheet. */
export function shapeOf(result: TypedResult): ReportShape {
  const { rows, columns = [], unit } = reportIn(result);
  return {
    rows: rows.filter((row) => !isFieldOnly(row)).map((row) => sheetFormat(row.unit ?? unit)),
    parts: columns
      .map(asColumn)
      .filter(({ fieldOnly }) => !fieldOnly)
      .map((column) => column.unit && sheetFormat(column.unit)),
  };
}
