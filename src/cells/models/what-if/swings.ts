import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { InputAddress } from "../../addresses/target";
import type { Input } from "../../cell";
import { mayBeBlank } from "../../grid";
import { isNumeric } from "../../number";
import { defineTable } from "../../table-layout";
import { INPUT_SYNONYMS, readAddressRows } from "./address-rows";

/** How far a tornado moves an input. With neither `ends` nor `change`, it takes the default. */
export interface Swing extends InputAddress {
  /** Low, then high. They may be keywords, such as VaR and ES. */
  readonly ends?: readonly (number | string)[];
  /** A share of the present value. */
  readonly change?: number;
}

const ENDS = ["low", "high"] as const;

const SWINGS = defineTable({
  columns: {
    input: INPUT_SYNONYMS,
    low: ["min", "minimum", "lower", "low value", "down"],
    high: ["max", "maximum", "upper", "high value", "up"],
    change: ["relative change", "shock"],
  },
  required: ["input"],
  label: "input",
});

export function readSwings(input: Input): Swing[] {
  return readAddressRows(input, SWINGS, LIMITS.tornadoInputs).map(({ row, ...address }) => {
    // Two zeros are no range, so they are older Excel's blanks.
    const hasEnds = ENDS.some((end) => !mayBeBlank(row.cell(end)));
    if (row.isGiven("change")) {
      if (hasEnds) throw badInput(`${row.place()}: give either low and high, or change.`);
      const change = row.number("change");
      if (change < 0 || change > 1) {
        throw badInput(
          `${row.place("change")}: found ${change}; it is a share of the present value, from 0 to 100%. For a wider move, give low and high.`,
        );
      }
      return { ...address, change };
    }
    if (!hasEnds) return address;
    const ends = ENDS.map((end) => {
      const cell = row.cell(end);
      return cell === null || isNumeric(cell) ? row.number(end) : String(cell);
    });
    return { ...address, ends };
  });
}
