import type { Undefined } from "../../cells/report";
import { normalQuantile } from "../../core/numerics/normal";

/** The ends of a 95% confidence interval. */
export const INTERVAL_COLUMNS = ["lower", "upper"] as const;

/** The normal 95% interval, or two blanks where there is no standard error. */
export function intervalAround(value: number, error: number | Undefined): (number | "")[] {
  if (typeof error !== "number" || !Number.isFinite(error)) return ["", ""];
  return [-1, 1].map((side) => value + side * normalQuantile(0.975) * error);
}
