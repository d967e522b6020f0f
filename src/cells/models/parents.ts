import { badInput } from "../../core/failure";
import type { Input } from "../cell";
import type { Entries } from "../entries";
import { meansNothing } from "../grid";
import { positionOfName } from "../names";
import { listed, positionsOf } from "../text";

/** The position of the row's parent, or -1 for the top. `among` says of what: "entities". */
export function parentIn(
  row: Pick<Entries<"parent">, "text" | "place">,
  names: readonly string[],
  among: string,
): number {
  const parent = row.text("parent");
  const isTop = parent === "" || (meansNothing(parent) && positionsOf(parent, names).length === 0);
  return isTop ? -1 : positionOfName(parent, names, () => row.place("parent"), among);
}

/** Each row's number of tiers below the top. There must be one top, and no circle. */
export function depthsOf(
  input: Input,
  names: readonly string[],
  parents: readonly number[],
  kind: "entity" | "module",
): number[] {
  const depths = parents.map((_, start) => {
    const chain = [start];
    for (let above = parents[start]; above >= 0; above = parents[above]) {
      if (chain.includes(above)) {
        const circle = [...chain.slice(chain.indexOf(above)), above].map((at) => names[at]);
        throw badInput(
          `${input.name}, parent: the parents run in a circle (${circle.join(" > ")}). Leave the top ${kind}'s parent blank.`,
        );
      }
      chain.push(above);
    }
    return chain.length - 1;
  });
  const tops = names.filter((_, at) => depths[at] === 0);
  if (tops.length > 1) {
    throw badInput(
      `${input.name}, parent: ${listed(tops)} have no parent; there must be exactly one top ${kind}.`,
    );
  }
  return depths;
}
