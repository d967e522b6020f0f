import { rounded } from "../text";
import { columnName } from "./columns";
import type { Body } from "./rows";
import { findTotals } from "./totals";
import type { ReadColumn } from "./values";
import { weightsIn } from "./weights";

/** Sets aside weights and totals, or says why the columns cannot be added up. */
export function forAdding(
  name: string,
  given: readonly ReadColumn[],
  { start, end, skipped }: Body,
): { columns: ReadColumn[]; objection?: string } {
  const inner = skipped.filter(({ row }) => row < end);
  const valuesOf = ({ numbers }: ReadColumn): Float64Array => {
    if (inner.length === 0) return numbers!.subarray(start, end);
    const values = numbers!.slice(start, end);
    for (const { row } of inner) values[row - start] = NaN;
    return values;
  };
  const objections: string[] = [];
  const several = given.filter(({ numbers }) => numbers).length > 1;
  const columns = given.map((column): ReadColumn => {
    const weights = several && column.numbers && weightsIn(column.heading, valuesOf(column));
    if (!weights) return column;
    if (weights === "unequal") {
      objections.push(
        `${name}, column ${columnName(column)}: weighted scenarios are not modelled. Resample the rows so that all are equally likely, and leave the weights out.`,
      );
    }
    return { ...column, role: "label", reason: `${weights} weights`, numbers: undefined };
  });
  const risks = columns.filter(({ numbers }) => numbers);
  const { parts, broken } = findTotals(
    risks.map((risk) => ({ heading: risk.heading, values: valuesOf(risk) })),
  );
  for (const [at, count] of parts) {
    columns[risks[at].position] = {
      ...risks[at],
      role: "total",
      reason: `the sum of ${count} other column${count === 1 ? "" : "s"}`,
    };
  }
  if (broken) {
    const total = risks[broken.column];
    const row = start + broken.row;
    objections.push(
      `${name}, row ${row + 1}, column ${total.heading}: found ${total.numbers![row]}, but the other columns add up to ${rounded(broken.sum, 12)}. Correct the total or leave it out; if it is a risk, rename it.`,
    );
  }
  return { columns, objection: objections[0] };
}
