import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { Input } from "../../cell";
import { checkLimit, isAbsent } from "../../grid";
import { readTable } from "../../table";
import { defineTable } from "../../table-layout";
import { VARIABLES } from "./variables";

/** Bounds on a figure of the result. */
export interface Constraint {
  readonly field: string;
  readonly min?: number;
  readonly max?: number;
}

const CONSTRAINTS = defineTable({
  columns: {
    field: ["figure", "result", "output", "constraint", "address"],
    min: [...VARIABLES.columns.min, "at least"],
    max: [...VARIABLES.columns.max, "at most"],
  },
  required: ["field"],
  label: "field",
  hasNoTotal: true,
});

/** `ownField` stands for a blank field, if the function returns one number. */
export function readConstraints(input: Input, ownField?: string): Constraint[] {
  if (isAbsent(input)) return [];
  const { rows } = readTable(input, CONSTRAINTS);
  checkLimit(input.name, rows.length, "rows", LIMITS.constraints);
  return rows.map((row) => {
    const field = row.label || ownField;
    if (!field) throw badInput(`${row.place()}: found no field, such as "RDE".`);
    let [min, max] = [row.optionalNumber("min"), row.optionalNumber("max")];
    if (min !== undefined && max !== undefined && min > max) {
      // Older Excel sends a blank as 0.
      if (row.cell("max") === 0) max = undefined;
      else if (row.cell("min") === 0) min = undefined;
      else
        throw badInput(`${row.place()}: min ${min} is above max ${max}, so no point can meet it.`);
      input.note(`${row.place()}: the 0 was taken for a blank`);
    }
    if (min === undefined && max === undefined) {
      throw badInput(`${row.place()}: found neither min nor max; give one or both.`);
    }
    return { field, min, max };
  });
}
