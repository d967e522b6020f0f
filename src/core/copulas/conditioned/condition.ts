import type { Tails } from "../../numerics/probability";
import type { Uniforms } from "../../sampling/uniforms";
import { storedTable } from "../../tables/table-store";
import { UniformTable } from "../../tables/uniform-table";
import type { Coordinate } from "../conditional";

/** One variable's uniform lies at a level, or anywhere beyond it. */
export interface Condition {
  readonly variable: number;
  readonly level: number;
  readonly kind: "at" | "beyond";
}

/** The quantile of the variable's uniform under the condition. */
export function conditionedLevel({ level, kind }: Condition, lower: number, upper: number): Tails {
  if (kind === "at") return { lower: level, upper: 1 - level };
  return { lower: level + (1 - level) * lower, upper: (1 - level) * upper };
}

/** Draws the variable under the condition, from dimension 0. */
export function conditionedDraw(
  condition: Condition,
  { key, latentAt }: Coordinate,
): (uniforms: Uniforms, out: Float64Array) => void {
  const quantile = (lower: number, upper: number): number => {
    const u = conditionedLevel(condition, lower, upper);
    return latentAt(u.lower, u.upper);
  };
  if (condition.kind === "at") {
    const fixed = quantile(0.5, 0.5);
    return (_, out) => void out.fill(fixed);
  }
  const table = storedTable([key, "beyond", condition.level], () => new UniformTable(quantile));
  return (uniforms, out) => table.draw(uniforms, 0, out);
}
