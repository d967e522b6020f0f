import { mean, standardDeviation } from "../../core/numerics/arrays";
import type { ColumnReading, Reading } from "./reading";
import { nameKey } from "../text";

export interface ColumnSummary extends Pick<ColumnReading, "role" | "reason" | "gaps"> {
  /** Its heading, or `column 3`. No two are alike. */
  readonly label: string;
  /** Mean, standard deviation, least and greatest; NaN where there are too few numbers. */
  readonly statistics?: readonly [mean: number, sd: number, min: number, max: number];
}

function statisticsOf(column: Float64Array): ColumnSummary["statistics"] {
  const values = Number.isNaN(mean(column)) ? column.filter((value) => value === value) : column;
  if (values.length === 0) return undefined;
  let [least, greatest] = [values[0], values[0]];
  for (let row = 1; row < values.length; row++) {
    if (values[row] < least) least = values[row];
    if (values[row] > greatest) greatest = values[row];
  }
  return [mean(values), standardDeviation(values), least, greatest];
}

/** A line for each column of the range. `taken` holds the `nameKey`s that a label must avoid. */
export function summarise({ columns }: Reading, taken: Iterable<string> = []): ColumnSummary[] {
  const seen = new Set(taken);
  return columns.map(({ position, heading, role, reason, gaps, values }) => {
    // An address cannot hold these two marks.
    const own = heading.replace(/[:;]/g, "").trim();
    const place = `column ${position + 1}`;
    const label = own === "" ? place : seen.has(nameKey(own)) ? `${own} (${place})` : own;
    seen.add(nameKey(label));
    return { label, role, reason, gaps, statistics: values && statisticsOf(values) };
  });
}
