import { roundingOf } from "./rounding";
import { weightHeading } from "./wording";

/** Typed probabilities may be rounded, as 0.333 three times is. */
const LEAST_ROOM = 2e-3;
const MAX_ROOM = 0.1;

/** Whether a column gives each scenario its chance, and if so whether all have the same. */
export function weightsIn(heading: string, column: Float64Array): "equal" | "unequal" | undefined {
  const kind = weightHeading(heading);
  if (!kind) return undefined;
  const values = column.filter((value) => !Number.isNaN(value));
  if (values.length < 2 || values.some((value) => value < 0)) return undefined;
  const total = values.reduce((sum, value) => sum + value);
  const rounding = roundingOf(values);
  const near = (whole: number): boolean =>
    Math.abs(total / whole - 1) <=
    Math.max(LEAST_ROOM, Math.min(MAX_ROOM, (values.length * rounding(0)) / whole));
  const isPlain = /^(?:scenario\W?)?(?:weight|prob)[a-z]*$/i.test(heading);
  const addsUp =
    near(1) ||
    (isPlain && (near(100) || (kind === "probability" && values.every((value) => value <= 1))));
  if (values.every((value) => Math.abs(value - values[0]) <= 1e-9 * values[0])) {
    return addsUp || isPlain ? "equal" : undefined;
  }
  return addsUp ? "unequal" : undefined;
}
