import type { Cell } from "../cell";
import { CURRENCY } from "../currency";
import { meansNothing } from "../grid";
import { currencyOf, isNumeric } from "../number";
import { dateIn } from "./dates";

/** `spoilt` was meant as a number but cannot be read as one: `9,100.0*`, `2.5M`, `#DIV/0!`, `tbc`. */
export type CellKind = "gap" | "number" | "spoilt" | "date" | "word";

/** Gaps that could be names or keywords outside data. */
const GAP = /^(?:NaT|NC|NM|missing|\(?blank\)?|n\.v\.|n\.c\.)$/i;
const ERROR_VALUE = /^#(?:N\/A|NV|[A-Z/0]+[!?])|^Err:\d+$|^#{3,}$/;
const PLACEHOLDER = /^(?:tb[acd]|pending|unknown|nil|error|[-+]?inf(?:inity)?|\?+)$/i;
const STARTS_AS_NUMBER = new RegExp(
  `^(?:(?:approx|about|around|circa|over|under|est|ca?)\\.? ?|[-+−~≈<>≤≥=*(\\s]|${CURRENCY})*[.,]?\\d`,
);
const MAGNITUDE = "k|m|mn|mm|mio|mln|mill?|millions?|bn|bln|mrd|billions?|thousands?|tsd|000s?";
const AFTER_NUMBER = new RegExp(
  `${CURRENCY}|\\b(?:approx|about|around|circa|over|under|est|prov|rev|bps)\\b|${MAGNITUDE}`,
  "gi",
);
const UNIT = new RegExp(
  `^(?:[-\\s()[\\]'’.,/%]|[kmMT]?${CURRENCY}|1[,. ']?000|${MAGNITUDE}|x|10\\^\\d|in|of|units?|per ?cent|pct|bps?|p\\.?a|euros?|dollars?|pounds?|ratio|years?|text|number|amount|decimal)+$`,
  "i",
);

export function isGap(cell: Cell): boolean {
  return cell === null || meansNothing(cell) || (typeof cell === "string" && GAP.test(cell));
}

export function isErrorValue(cell: Cell): boolean {
  return typeof cell === "string" && ERROR_VALUE.test(cell) && !meansNothing(cell);
}

/** Whether the text only says what the numbers are counted in: `EUR m`, `%`, `£'000`. */
export function isUnit(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.length <= 24 && UNIT.test(cell);
}

function isSpoilt(text: string): boolean {
  if (isErrorValue(text) || PLACEHOLDER.test(text)) return true;
  // "EUR3M" and "2020 losses" are names.
  if (!STARTS_AS_NUMBER.test(text) || /^[A-Z]{3} ?\d+[DWMY]$/.test(text)) return false;
  return !/\p{L}{3}/u.test(text.replace(AFTER_NUMBER, " "));
}

export function kindOf(cell: Cell): CellKind {
  if (typeof cell === "number") return "number";
  if (isGap(cell)) return "gap";
  if (typeof cell !== "string") return "word";
  if (isNumeric(cell) || currencyOf(cell)) return "number";
  if (dateIn(cell)) return "date";
  return isSpoilt(cell) ? "spoilt" : "word";
}
