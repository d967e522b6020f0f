import type { ReportRow } from "../../cells/report";
import { derive, type Figure, valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import type { Call } from "../declaration";
import { FEW_PATHS } from "./notes";

export function noteRareOutcomes(call: Call, chances: readonly Figure[], paths: number): void {
  if (chances.every((chance) => valueOf(chance) * paths >= FEW_PATHS)) return;
  call.note(
    `a probability below ${(FEW_PATHS / paths).toPrecision(2)} rests on fewer than ${FEW_PATHS} paths, and a 0 means only that no path showed it`,
  );
}

/** Rows P0 to PN and `any`, with the column `at least`. */
export function countRows(probabilities: readonly Figure[]): ReportRow[] {
  const atLeast = (count: number): Figure =>
    count === 0 ? 1 : derive(probabilities.slice(count), (...values) => Math.min(1, sum(values)));
  return [
    ...probabilities.map((value, k) => ({ label: `P${k}`, value, parts: [atLeast(k)] })),
    { label: "any", value: atLeast(1) },
  ];
}
