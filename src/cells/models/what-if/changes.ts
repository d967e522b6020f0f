import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { InputAddress } from "../../addresses/target";
import type { Cell, Input } from "../../cell";
import { isNumeric } from "../../number";
import { defineTable } from "../../table-layout";
import { nameKey, shown } from "../../text";
import { INPUT_SYNONYMS, readAddressRows } from "./address-rows";

export interface Change extends InputAddress {
  readonly value: Cell;
  /** Its position among the steps. */
  readonly step: number;
}

export interface Changes {
  /** Their labels, in the order in which they first appear. */
  readonly steps: readonly string[];
  readonly changes: readonly Change[];
}

export const BRIDGE_ENDS = ["opening", "closing"] as const;

const CHANGES = defineTable({
  columns: {
    input: INPUT_SYNONYMS,
    new: ["new value", "to", "closing", "after"],
    step: ["label", "group", "cause"],
  },
  required: ["input", "new"],
  label: "input",
});

export function readChanges(input: Input): Changes {
  const steps: string[] = [];
  const rows = readAddressRows(input, CHANGES, LIMITS.bridgeChanges);
  const changes = rows.map(({ row, ...address }): Change => {
    const cell = row.cell("new");
    if (cell === null) {
      throw badInput(
        `${row.place("new")}: found a blank; give the new value, or none to clear it.`,
      );
    }
    const label = row.text("step") || row.label;
    if (BRIDGE_ENDS.some((end) => end === nameKey(row.text("step")))) {
      throw badInput(
        `${row.place("step")}: ${shown(label)} is one of the bridge's own labels; choose another.`,
      );
    }
    let step = steps.findIndex((earlier) => nameKey(earlier) === nameKey(label));
    if (step < 0) step = steps.push(label) - 1;
    return { ...address, step, value: isNumeric(cell) ? row.number("new") : cell };
  });
  return { steps, changes };
}
