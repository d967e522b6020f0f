import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { InputAddress } from "../../addresses/target";
import type { Input } from "../../cell";
import { defineTable } from "../../table-layout";
import { INPUT_SYNONYMS, readAddressRows } from "./address-rows";

/** An input that the optimiser may move. */
export interface Variable extends InputAddress {
  readonly min: number;
  readonly max: number;
}

export const VARIABLES = defineTable({
  columns: {
    input: INPUT_SYNONYMS,
    min: ["minimum", "low", "lower", "lower bound"],
    max: ["maximum", "high", "upper", "upper bound"],
  },
  required: ["input", "min", "max"],
  label: "input",
});

export function readVariables(input: Input): Variable[] {
  return readAddressRows(input, VARIABLES, LIMITS.variables).map(({ row, ...address }) => {
    const [min, max] = [row.number("min"), row.number("max")];
    if (max < min) {
      throw badInput(
        `${row.place("max")}: found ${max}; it must be at least ${min}, the min. As it stands, the box to search is empty.`,
      );
    }
    if (max - min === Infinity) throw badInput(`${row.place()}: min and max are too far apart.`);
    return { ...address, min, max };
  });
}
