import type { Exposure } from "../../../core/factors/factor";
import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { Input } from "../../cell";
import { isCommentHeading, isTotalLabel } from "../../grid";
import { positionOfName } from "../../names";
import { isFigure } from "../../number";
import { namesOf, readTable } from "../../table";
import { columnNamed, defineTable } from "../../table-layout";
import { nameKey, positionsOf, shown } from "../../text";

export const EXPOSURES = defineTable({
  columns: { name: ["risk", "risk name"], constant: ["intercept"] },
  required: ["name"],
  label: "name",
  open: true,
});

/** The factors that a heading multiplies: `Equity`, `Equity^2` or `Equity * Rate`. */
function factorsIn(heading: string, factors: readonly string[], place: string): number[] {
  const exact = factors.findIndex((name) => nameKey(name) === nameKey(heading));
  if (exact >= 0) return [exact];
  const [, squared] = /^(.+)(?:\^ ?2|²)$/.exec(heading) ?? [];
  const [, first = squared, second = squared] = /^(.+)[*×](.+)$/.exec(heading) ?? [];
  const names = first ? [first, second] : [heading];
  return names
    .map((name) => positionOfName(name.trim(), factors, place, "factors"))
    .sort((a, b) => a - b);
}

/** A row for each risk: its name, a constant, and its loss per unit of each factor. */
export function readExposures(
  input: Input,
  factors: readonly string[],
): { readonly names: readonly string[]; readonly exposures: readonly Exposure[] } {
  const clash = factors.find((name) => columnNamed(name, EXPOSURES) || isCommentHeading(name));
  if (clash) {
    throw badInput(
      `factors: the name ${shown(clash)} means something else as a heading of ${input.name}; choose another.`,
    );
  }
  const table = readTable(input, EXPOSURES);
  const names = namesOf(input, table, LIMITS.risks);
  // A column of figures is never passed over, since that would drop an exposure unseen.
  const used = table.others.filter(({ heading, position }) => {
    const figures =
      !isTotalLabel(heading) &&
      table.rows.some((row) => isFigure(input.cells[row.position][position]));
    if (figures || positionsOf(heading, factors).length > 0) return true;
    input.note(`${input.name}: the column ${shown(heading)} was ignored`);
    return false;
  });
  if (used.length === 0) {
    throw badInput(
      `${input.name}: found no column for any factor; head one with a factor's name, such as ${shown(factors[0])}.`,
    );
  }
  const products = used.map(({ heading }) =>
    factorsIn(heading, factors, `${input.name}, a column's heading`),
  );
  const keys = products.map(String);
  const repeat = keys.findIndex((key, index) => keys.indexOf(key) < index);
  if (repeat >= 0)
    throw badInput(
      `${input.name}: two columns stand for ${shown(used[repeat].heading)}; keep one.`,
    );
  const exposures = table.rows.map((row) => ({
    constant: row.number("constant", {}, 0),
    terms: used
      .map((column, index) => ({
        weight: row.otherNumber(column, {}, 0),
        factors: products[index],
      }))
      .filter(({ weight }) => weight !== 0),
  }));
  return { names, exposures };
}
