import { distance } from "fastest-levenshtein";
import type { Cell } from "./cell";

const REMEMBERED_TEXTS = 4096;

/** A grid reads the same few labels thousands of times. */
export function memoised<Key>(normalise: (text: string) => Key): (text: string) => Key {
  const known = new Map<string, Key>();
  return (text) => {
    let key = known.get(text);
    if (key === undefined) {
      if (known.size >= REMEMBERED_TEXTS) known.clear();
      known.set(text, (key = normalise(text)));
    }
    return key;
  };
}

/** What identifies one of the user's names: letter case and runs of spaces do not count. */
export const nameKey = memoised((text) =>
  text.normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim(),
);

/** What identifies a keyword: only its letters and digits count, in British spelling too. */
export const keywordKey = memoised((text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("&", "and")
    .replace(/(real|optim)is/g, "$1iz")
    .replace(/[^\p{L}\p{N}]/gu, ""),
);

/** A cell as a label; a blank is "". */
export function labelOf(cell: Cell | undefined): string {
  return String(cell ?? "");
}

/** Where `label` is among the labels: as a name if any matches so, else as a keyword. */
export function positionsOf(label: string, labels: readonly string[]): number[] {
  const matching = (keyOf: (text: string) => string): number[] => {
    const key = keyOf(label);
    const positions: number[] = [];
    if (key === "") return positions;
    for (let i = 0; i < labels.length; i++) if (keyOf(labels[i]) === key) positions.push(i);
    return positions;
  };
  const exact = matching(nameKey);
  // Without its sign and point, a number would match other numbers.
  return exact.length > 0 || !/\p{L}/u.test(label) ? exact : matching(keywordKey);
}

/** The candidate that `text` is probably a misspelling of. */
export function nearMiss(text: string, candidates: Iterable<string>): string | undefined {
  const key = keywordKey(text);
  if (key.length < 3) return undefined;
  const letters = (word: string): string => [...word].sort().join("");
  let best: string | undefined;
  let fewest = Infinity;
  for (const candidate of candidates) {
    const other = keywordKey(candidate);
    if (other.length < 4 || Math.abs(other.length - key.length) > 2) continue;
    const edits = distance(key, other);
    const near =
      edits <= 1 || (edits === 2 && (other.length >= 9 || letters(key) === letters(other)));
    if (near && edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** A question to append to a message, or "" if no candidate is near. */
export function suggestion(text: string, candidates: Iterable<string>): string {
  const meant = nearMiss(text, candidates);
  return meant === undefined ? "" : ` Did you mean "${meant}"?`;
}

/** A cell as a message shows it. */
export function shown(cell: Cell | undefined): string {
  if (cell == null) return "a blank";
  if (typeof cell !== "string") return String(cell).toUpperCase();
  return `"${cell.length > 60 ? `${cell.slice(0, 57)}...` : cell}"`;
}

/** Items for a message, cut short if there are very many. */
export function listed(items: readonly string[], most: number = 40): string {
  const rest = items.length - most;
  return items.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** A count with thousands separators, the same in every locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "1,200 rows". */
export function counted(count: number, thing: string): string {
  return `${grouped(count)} ${thing}${count === 1 ? "" : "s"}`;
}

/** A number for a message, to so many significant digits. */
export function rounded(value: number, digits: number = 6): number {
  return Number(value.toPrecision(digits));
}

/** The items of a list that was typed into one cell, separated by semicolons or commas. */
export function itemsIn(text: string): string[] {
  return text
    .split(/[;,]/)
    .map((item) => item.trim())
    .filter(Boolean);
}
