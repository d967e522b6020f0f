import type { FamilyChoice } from "../../../core/copulas/copula";
import { type Candidate, EVERY_FAMILY } from "../../../core/copulas/fitting/candidates";
import { badInput } from "../../../core/failure";
import type { Criterion } from "../../../core/statistics/information-criterion";
import type { Cell } from "../../cell";
import { mayBeBlank } from "../../grid";
import { keywordOption, type OptionReader } from "../../options";
import { itemsIn, keywordKey } from "../../text";
import { familyIn, familyLabel } from "./family";

export const criterionOption = keywordOption<Criterion>(
  { aic: ["akaike"], bic: ["schwarz"] },
  "aic",
);

/** A family that can be fitted to so many columns. */
export function fittedFamilyIn(cell: Cell, place: string, dimension: number): FamilyChoice {
  const choice = familyIn(cell, place);
  if (choice.family === "comonotone") {
    throw badInput(
      `${place}: comonotone has no parameter and no density, so it cannot be fitted; gauss comes nearest.`,
    );
  }
  if (choice.rotation % 180 !== 0 && dimension > 2) {
    throw badInput(
      `${place}: ${familyLabel(choice)} joins exactly 2 variables, but the data have ${dimension} columns. Use gauss, t or VINE.FIT.`,
    );
  }
  return choice;
}

/** Families separated by semicolons or commas. Without a rotation, a family stands for all that suit. */
export function familiesOption(
  dimension: number,
  fallback: readonly Candidate[],
): OptionReader<readonly Candidate[]> {
  return (block, name) => {
    const cell = block.cell(name);
    const parts = mayBeBlank(cell) ? [] : itemsIn(String(cell));
    if (parts.length === 0) return fallback;
    return parts.flatMap((part) => {
      if (keywordKey(part) === "all") return EVERY_FAMILY;
      const choice = fittedFamilyIn(part, block.place(name), dimension);
      return choice.rotation === 0 && !part.includes("0") ? { family: choice.family } : choice;
    });
  };
}
