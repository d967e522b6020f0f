import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { InputAddress } from "../../addresses/inputs";
import type { Input } from "../../cell";
import { readTable } from "../../table";
import { defineTable } from "../../table-layout";

/** An input that the optimiser may move. */
export interface Variable extends InputAddress {
  readonly min: number;
  readonly max: number;
}

export const VARIABLES = defineTable({
  columns: {
    input: ["address", "variable"],
    min: ["minimum", "low", "lower", "lower bound"],
    max: ["maximum", "high", "upper", "upper bound"],
  },
  required: ["input", "min", "max"],
  label: "input",
});

export function readVariables(input: Input): Variable[] {
  const { rows } = readTable(input, VARIABLES);
  if (rows.length === 0 || rows.length > LIMITS.variables) {
    throw badInput(
      `${input.name}: found ${rows.length} rows under the header; there must be 1 to ${LIMITS.variables}.`,
    );
  }
  return rows.map((row) => {
    if (row.label === "") {
      throw badInput(`${row.place("input")}: found no address, such as "Parent: tied ratio".`);
    }
    const min = row.number("min");
    const max = row.number("max", { from: min });
    if (max - min === Infinity) throw badInput(`${row.place()}: min and max are too far apart.`);
    return { place: `${input.name}, row ${row.position + 1}`, address: row.label, min, max };
  });
}
