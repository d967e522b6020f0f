import { badInput } from "../core/failure";
import type { Cell, Input } from "./cell";
import { CURRENCY, mayBeOneCurrency } from "./currency";
import { memoised, shown } from "./text";

/** What amounts are counted in, as far as it is stated. */
export interface AmountUnit {
  /** A spelling that `mayBeOneCurrency` knows, or "%". */
  readonly currency?: string;
  /** The power of ten. */
  readonly scale?: number;
}

const SCALES: readonly (readonly [power: number, words: RegExp])[] = [
  [3, /^(?:k|t|tsd|ths|thousands?|tausend|milliers|1?000s?)$/i],
  [6, /^(?:m|mn|mm|mio|mln|mill?|millions?|millionen|1?000000s?)$/i],
  [9, /^(?:b|bn|bln|mrd|mds?|billions?|milliarden|milliards?)$/i],
];

const SPELT_OUT: readonly (readonly [code: string, words: RegExp])[] = [
  ["EUR", /^euros?$/i],
  ["$", /^dollars?$/i],
  ["GBP", /^(?:pounds?|sterling)$/i],
  ["%", /^(?:%|percent|pct)$/i],
];

const IS_CURRENCY = new RegExp(`^${CURRENCY}$`);
/** In small letters, other codes are words: "try", "pen", "cop". */
const MAJOR_CODE = /^(?:eur|usd|gbp|chf|jpy|cad|aud|sek|nok|dkk|pln|cny)$/i;
const FUSED = [
  new RegExp(`^([kKmMT]|bn|Mio)(${CURRENCY})$`),
  new RegExp(`^(${CURRENCY})([kKmMB]|mn|mm|MM|bn|000s?)$`),
  /^([kmt])(eur|usd|gbp|chf)$/i,
];

/** Risks that go by a currency, whatever their losses are counted in: "FX (USD)". */
const NAMED_BY_CURRENCY =
  /\b(?:fx|forex|currency|exchange|interest|ir|rates?|yields?|curve|swaps?|inflation)\b/i;
/** These do so too, unless the currency is set apart as a unit is: "Equity USD". */
const ASSET_CLASS = /\b(?:equit(?:y|ies)|stocks?|bonds?|credit|spreads?|property|cash)\b/i;

function wordsOf(text: string): string[] {
  return text
    .replace(/per cent/gi, "%")
    .replace(/(\d)[,. '’](?=000)/g, "$1")
    .split(/[\s_,.'’/()[\]:-]+/)
    .filter(Boolean);
}

function unitOfWord(word: string): AmountUnit | undefined {
  if (MAJOR_CODE.test(word)) return { currency: word.toUpperCase() };
  if (IS_CURRENCY.test(word)) return { currency: word };
  const currency = SPELT_OUT.find(([, words]) => words.test(word))?.[0];
  if (currency) return { currency };
  const scale = SCALES.find(([, words]) => words.test(word))?.[0];
  if (scale) return { scale };
  const [, first, second] = FUSED.map((pattern) => pattern.exec(word)).find(Boolean) ?? [];
  return first ? { ...unitOfWord(first), ...unitOfWord(second) } : undefined;
}

/** The unit with which the words end, and the words before it. */
function closingUnit(words: readonly string[]): { unit: AmountUnit; rest: readonly string[] } {
  let unit: AmountUnit = {};
  let end = words.length;
  for (; end > 0; end--) {
    const part = unitOfWord(words[end - 1]);
    if (!part || (part.currency && unit.currency) || (part.scale && unit.scale)) break;
    unit = { ...part, ...unit };
  }
  return { unit, rest: words.slice(0, end) };
}

/** The unit that is all the cell holds, as in a row of units: `EUR m`, `£'000`, `in millions`. */
export function unitIn(cell: Cell | undefined): AmountUnit {
  // A lone capital may be a sex or a class.
  if (typeof cell !== "string" || /^\W*(?:[A-Z]|[tb])\W*$/.test(cell)) return {};
  const { unit, rest } = closingUnit(wordsOf(cell).filter((word) => !/^(?:in|of)$/i.test(word)));
  return rest.length === 0 ? unit : {};
}

/** The unit that a heading or a name states: `Life (EUR m)`, `Motor in TEUR`, `cat_usd`. */
export const unitInName = memoised((name): AmountUnit => {
  const words = wordsOf(name);
  const isAbout = (subject: RegExp): boolean => subject.test(words.join(" "));
  const bracketed = (name.match(/[([][^()[\]]*[)\]]/g) ?? [])
    .flatMap((part) => [part, ...part.split(/[,;]/)])
    .map(unitIn)
    .find(({ currency, scale }) => currency ?? scale);
  if (bracketed) return bracketed.scale || !isAbout(NAMED_BY_CURRENCY) ? bracketed : {};
  const { unit, rest } = closingUnit(words);
  if ((unit.currency && unit.scale) || /^in$/i.test(rest.at(-1) ?? "")) return unit;
  // Without brackets, "Layer 1000", "Shock 10 %" and "Motor Fr" state no unit.
  if (unit.scale) return /^(?:k|mn?|bn|mio|000s?|[a-z]{6,})$/.test(words.at(-1)!) ? unit : {};
  const isPlain = /^(?:[A-Z]{3}|\W)$/.test(unit.currency ?? "") && unit.currency !== "%";
  const isName = rest.length === 0 || isAbout(NAMED_BY_CURRENCY) || isAbout(ASSET_CLASS);
  return isPlain && !isName ? unit : {};
});

/** Amounts, with all that states their unit. */
export interface Denominated {
  /** As a message names them. */
  readonly label: string;
  /** From their heading and any rows of units; the first to state a part settles it. */
  readonly units: readonly AmountUnit[];
  /** The currency written in their cells, which says nothing of the scale. */
  readonly sign?: string;
}

function settled({ units, sign }: Denominated): AmountUnit {
  const currency = units.find((unit) => unit.currency)?.currency;
  const scale = units.find((unit) => unit.scale)?.scale;
  return { currency: currency ?? sign, scale: scale ?? (currency ? 0 : undefined) };
}

function differ(first: AmountUnit, second: AmountUnit): boolean {
  const areTwoCurrencies =
    first.currency !== undefined &&
    second.currency !== undefined &&
    !mayBeOneCurrency(first.currency, second.currency);
  return areTwoCurrencies || (first.scale ?? second.scale) !== (second.scale ?? first.scale);
}

/** Why the amounts cannot be taken together, if two of them state different units. */
export function unitsObjection(name: string, amounts: readonly Denominated[]): string | undefined {
  const stated = amounts
    .map((one) => ({ label: one.label, unit: settled(one) }))
    .filter(({ unit }) => unit.currency ?? unit.scale);
  const described = ({ label, unit: { currency, scale } }: (typeof stated)[number]): string => {
    const multiple = ["", "thousands", "millions", "billions"][(scale ?? 0) / 3];
    return `${label} is in ${[multiple, currency].filter(Boolean).join(" of ")}`;
  };
  for (const [at, second] of stated.entries()) {
    const first = stated.slice(0, at).find(({ unit }) => differ(unit, second.unit));
    if (!first) continue;
    return `${name}: ${described(first)}, but ${described(second)}. Conglo converts nothing, so give every amount in one unit. If they already are, take the other unit out of the labels.`;
  }
  return undefined;
}

/**
 * Refuses names, of risks that will be added up, that state different units. A currency with no
 * scale may only say where the business is written, so it gets a note.
 */
export function checkUnitsOfNames({ name, note }: Input, names: readonly string[]): void {
  const amounts = names.map((one) => ({ label: shown(one), units: [unitInName(one)] }));
  const scaled = amounts.filter(({ units }) => units[0].scale);
  const objection = unitsObjection(name, scaled);
  if (objection) throw badInput(objection);
  if (unitsObjection(name, amounts)) {
    note(`${name}: the names state different units, but the amounts were taken as they stand`);
  }
}
