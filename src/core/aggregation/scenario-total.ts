import { addScaled } from "../sampling/columns";

/** Each row's total loss. */
export function scenarioTotals(columns: readonly Float64Array[]): Float64Array {
  const totals = new Float64Array(columns[0].length);
  for (const column of columns) addScaled(totals, 1, column, totals.length);
  return totals;
}
