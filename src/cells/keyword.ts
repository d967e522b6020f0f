import { badInput } from "../core/failure";
import type { Cell, Input } from "./cell";
import { mayBeBlank, singleCell } from "./grid";
import { type Place, placeText } from "./number";
import { keywordKey, listed, nearMiss, shown } from "./text";

/** Keywords, each with its synonyms. Letter case, spaces and punctuation never count. */
export type Vocabulary<Keyword extends string = string> = Readonly<
  Record<Keyword, readonly string[]>
>;

const indexes = new WeakMap<Vocabulary, Map<string, string>>();

function indexOf<Keyword extends string>(vocabulary: Vocabulary<Keyword>): Map<string, Keyword> {
  let index = indexes.get(vocabulary);
  if (!index) {
    index = new Map();
    for (const [keyword, synonyms] of Object.entries<readonly string[]>(vocabulary)) {
      for (const synonym of synonyms) index.set(keywordKey(synonym), keyword);
    }
    for (const keyword of Object.keys(vocabulary)) index.set(keywordKey(keyword), keyword);
    indexes.set(vocabulary, index);
  }
  return index as Map<string, Keyword>;
}

export function findKeyword<Keyword extends string>(
  cell: Cell | undefined,
  vocabulary: Vocabulary<Keyword>,
): Keyword | undefined {
  return cell == null ? undefined : indexOf(vocabulary).get(keywordKey(String(cell)));
}

/** Whether each of several words begins the keyword's word in that place, as in "tied cap". */
function abbreviates(text: string, keyword: string): boolean {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const whole = keyword.toLowerCase().split(" ");
  return words.length > 1 && words.every((word, at) => whole[at]?.startsWith(word));
}

/** The keyword that the text probably misspells or cuts short. */
export function nearKeyword<Keyword extends string>(
  text: string,
  vocabulary: Vocabulary<Keyword>,
): Keyword | undefined {
  const meant =
    nearMiss(text, indexOf(vocabulary).keys()) ??
    Object.keys(vocabulary).find((keyword) => abbreviates(text, keyword));
  return findKeyword(meant, vocabulary);
}

/** The cell's keyword, or an error that lists those allowed. */
export function keywordIn<Keyword extends string>(
  cell: Cell | undefined,
  place: Place,
  vocabulary: Vocabulary<Keyword>,
): Keyword {
  const keyword = findKeyword(cell, vocabulary);
  if (keyword !== undefined) return keyword;
  const meant = nearKeyword(String(cell ?? ""), vocabulary);
  throw badInput(
    `${placeText(place)}: found ${shown(cell)}; it must be one of: ${listed(Object.keys(vocabulary))}.` +
      (meant === undefined ? "" : ` Did you mean "${meant}"?`),
  );
}

/** A one-keyword argument. Without a fallback it may not be left out. */
export function readKeyword<Keyword extends string>(
  input: Input,
  vocabulary: Vocabulary<Keyword>,
  fallback?: NoInfer<Keyword>,
): Keyword {
  const cell = singleCell(input);
  return mayBeBlank(cell) && fallback !== undefined
    ? fallback
    : keywordIn(cell, input.name, vocabulary);
}
