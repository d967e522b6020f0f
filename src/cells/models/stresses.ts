import type { Condition } from "../../core/copulas/conditioned/condition";
import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import type { Input } from "../cell";
import { positionOfName } from "../names";
import { levelFrom } from "../number";
import { namesOf, readTable } from "../table";
import { defineTable } from "../table-layout";

const KINDS = ["beyond", "at"] as const;

export const STRESSES = defineTable({
  columns: {
    name: ["risk", "risk name", "stressed risk"],
    beyond: ["above", "exceeds"],
    at: [],
  },
  required: ["name"],
  label: "name",
  alternatives: [KINDS],
});

export interface Stress extends Condition {
  /** The start of a message about its percentile. */
  readonly place: string;
}

export function readStresses(input: Input, riskNames: readonly string[]): Stress[] {
  const table = readTable(input, STRESSES);
  if (!KINDS.some(table.has)) {
    throw badInput(
      `${input.name}: the header row needs a column beyond or at, for the percentile.`,
    );
  }
  namesOf(input, table, LIMITS.risks);
  const stressed = new Set<number>();
  return table.rows.map((row) => {
    const variable = positionOfName(row.label, riskNames, () => row.place("name"), "risks");
    if (stressed.has(variable))
      throw badInput(`${row.place()}: this risk is stressed twice; keep one row.`);
    stressed.add(variable);
    const kinds = KINDS.filter((kind) => row.isGiven(kind));
    if (kinds.length !== 1) {
      throw badInput(
        `${row.place()}: found ${kinds.length === 0 ? "no percentile above 0" : "two percentiles"}; give one, such as 99%, under either beyond or at.`,
      );
    }
    const [kind] = kinds;
    const place = row.place(kind);
    return { variable, kind, level: levelFrom(row.number(kind), place), place };
  });
}
