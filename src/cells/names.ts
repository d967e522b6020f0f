import { badInput } from "../core/failure";
import { times } from "../core/numerics/arrays";
import type { Input } from "./cell";
import { type Place, placeText } from "./number";
import { listed, nameKey, positionsOf, shown, suggestion } from "./text";

/** Names for things that the user left unlabelled. They match other labels by position. */
export function defaultNames(count: number): string[] {
  return times(count, (index) => `X${index + 1}`);
}

function areDefaultNames(names: readonly string[]): boolean {
  return names.every((name, index) => name === `X${index + 1}`);
}

/** As R and pandas put them beside values that have no names. */
function areRowNumbers(names: readonly string[]): boolean {
  return [0, 1].some((first) => names.every((name, index) => name === String(first + index)));
}

/** Names must be unique, free of `:` and `;`, and differ from the report's own labels. */
export function checkNames(
  input: Pick<Input, "name" | "reserved">,
  names: readonly string[],
): void {
  const seen = new Set<string>();
  for (const name of names) {
    const key = nameKey(name);
    const fault = seen.has(key)
      ? "appears twice; names must be unique, ignoring letter case"
      : /[:;]/.test(name)
        ? 'holds ":" or ";", which addresses use; choose another'
        : input.reserved?.has(key) && "is one of the report's own labels; choose another";
    if (fault) throw badInput(`${input.name}: the name ${shown(name)} ${fault}.`);
    seen.add(key);
  }
}

/** The position of a name that the user refers to. `among` says of what: "entities". */
export function positionOfName(
  name: string,
  names: readonly string[],
  place: Place,
  among: string,
): number {
  const found = positionsOf(name, names);
  if (found.length === 1) return found[0];
  throw badInput(
    `${placeText(place)}: ${shown(name || null)} is not among the ${among}: ${listed(names)}.${suggestion(name, names)}`,
  );
}

/** Whether two lists can only be paired off in order, because one of them is not the user's. */
export function goByPosition(names: readonly string[], labels: readonly string[]): boolean {
  return (
    (areDefaultNames(names) ||
      (areRowNumbers(names) && !labels.some((label) => /^\d+$/.test(label))) ||
      areDefaultNames(labels)) &&
    names.every((name) => positionsOf(name, labels).length === 0)
  );
}

/** For each name, its position among an input's labels. No two names may share a label. */
export function matchNames(
  input: Pick<Input, "name">,
  names: readonly string[],
  labels: readonly string[],
): number[] {
  const positions = names.map((name) => positionOfName(name, labels, input.name, "labels"));
  const repeat = positions.findIndex((position, index) => positions.indexOf(position) < index);
  if (repeat >= 0) {
    const first = names[positions.indexOf(positions[repeat])];
    throw badInput(
      `${input.name}: "${first}" and "${names[repeat]}" both match the label "${labels[positions[repeat]]}"; each needs its own.`,
    );
  }
  return positions;
}
