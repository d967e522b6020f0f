import { badInput } from "../core/failure";
import type { Cell, Input } from "./cell";
import { mayBeOneCurrency, splitMoney } from "./currency";
import { meansNothing, singleCell } from "./grid";
import { grouped, rounded, shown } from "./text";

export type DecimalMark = "." | ",";

/** The argument, row and column that a message starts with. A function puts off the work. */
export type Place = string | (() => string);

/** `from` and `upTo` include their ends; `above` and `below` do not. */
export interface NumberRule {
  readonly above?: number;
  readonly from?: number;
  readonly below?: number;
  readonly upTo?: number;
  readonly whole?: boolean;
}

export const PROBABILITY: NumberRule = { from: 0, upTo: 1 };
export const CORRELATION: NumberRule = { from: -1, upTo: 1 };
/** A 3.5 is far likelier to be a slip for 3.5% than to be meant. */
export const RATE: NumberRule = { from: -1, upTo: 1 };

export function placeText(place: Place): string {
  return typeof place === "string" ? place : place();
}

/** Moves the decimal point, so that 99.5 per cent is exactly the number typed as 0.995. */
export function shiftPoint(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** The usual texts, whose one mark cannot be a thousands separator. */
const PLAIN = /^-?(?:\d+|(?:0|\d{4,})[.,]\d+|\d+[.,](?:\d{1,2}|\d{4,}))$/;
const DRESSED = /^([+-]?) ?([\d.,][\d.,' ]*?)(?:e([+-]?\d{1,3}))? ?(%?)$/i;
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  // India groups by two above the thousands: 12,34,567.
  ".": /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d*))?$/,
};

function tidied(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/^'/, "")
    .replace(/\s+/g, " ")
    .replace(/[\u2212\u2013\u2014]/g, "-")
    .replaceAll("\u2019", "'");
}

/** The number that the text spells with this decimal mark, if it does. */
function spelled(text: string, mark: DecimalMark): number | undefined {
  if (text.length > 64) return undefined;
  const whole = tidied(text);
  const amount = splitMoney(whole)?.amount;
  // Accountants write zero as "$ -", whereas "$000" is a unit.
  if (amount === "-") return 0;
  return amount?.startsWith("000") ? undefined : spelledBare(amount ?? whole, mark);
}

function spelledBare(text: string, mark: DecimalMark): number | undefined {
  const tidy = text
    .replace(/(\d)[.,]-+$/, "$1")
    .replace(/^\( ?(.*?) ?\) ?(%?)$/, "-$1$2")
    // Accounting systems export a negative amount as 120.50-.
    .replace(/^(.*[.,]\d+)-$/, "-$1");
  const [, sign, digits, exponent = "0", unit] = DRESSED.exec(tidy) ?? [];
  const [, whole, fraction = ""] = (digits && DIGITS[mark].exec(digits)) || [];
  if (!whole && !fraction) return undefined;
  const power = Number(exponent) - (unit === "%" ? 2 : 0);
  const value = Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}e${power}`);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether the cell is a number or text that spells one, however ambiguously. */
export function isNumeric(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  // "EUR 10" may name a tenor, so it is a number only where nothing else will do.
  if (/^\p{L}/u.test(cell) && (!/[\d-]/.test(cell) || /^\p{L}+ ?\d{1,3}$/u.test(cell)))
    return false;
  return PLAIN.test(cell) || (spelled(cell, ".") ?? spelled(cell, ",")) !== undefined;
}

/** The currency written around a number, if the cell is one and has one. */
export function currencyOf(cell: Cell | undefined): string | undefined {
  if (typeof cell !== "string" || PLAIN.test(cell)) return undefined;
  const currency = splitMoney(tidied(cell))?.currency;
  return currency && (spelled(cell, ".") ?? spelled(cell, ",")) !== undefined
    ? currency
    : undefined;
}

/** Sees a column's cells in turn, and refuses the first that is in another currency. */
export class CurrencyCheck {
  readonly seen: string[] = [];

  add(cell: Cell, place: Place): void {
    const currency = currencyOf(cell);
    if (currency === undefined || this.seen.includes(currency)) return;
    const other = this.seen.find((one) => !mayBeOneCurrency(one, currency));
    if (other === undefined) return void this.seen.push(currency);
    throw badInput(
      `${placeText(place)}: found ${shown(cell)} among amounts in ${other}. Convert them all to one currency.`,
    );
  }
}

/** The cell's likeliest number, or 0. Good for recognising a layout, never for a result. */
export function roughNumber(cell: Cell): number {
  return typeof cell === "string" ? (spelled(cell, ".") ?? spelled(cell, ",") ?? 0) : Number(cell);
}

/** Whether the cell is text that spells no number. */
export function isLabel(cell: Cell | undefined): boolean {
  return typeof cell === "string" && !isNumeric(cell);
}

/** Whether the cell is a number that no version of Excel could have sent for a blank. */
export function isFigure(cell: Cell | undefined): boolean {
  return cell !== 0 && isNumeric(cell);
}

/** The decimal mark on which a column's texts agree, if any of them shows it. */
export function decimalMarkOf(cells: Iterable<Cell>): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell !== "string") continue;
    const point = spelled(cell, ".") !== undefined;
    if (point && !cell.includes(",") && !/\.\d{3}(?!\d)/.test(cell)) {
      if (cell.includes(".")) marks.add(".");
    } else if (point !== (spelled(cell, ",") !== undefined)) marks.add(point ? "." : ",");
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

export function allowedBy({ above, from, below, upTo, whole }: NumberRule): string {
  const bound = (words: string, end?: number): string[] =>
    end === undefined || !Number.isFinite(end)
      ? []
      : [`${words} ${Number.isInteger(end) ? grouped(end) : rounded(end)}`];
  const bounds = [
    ...bound("above", above),
    ...bound("of at least", from),
    ...bound("below", below),
    ...bound("up to", upTo),
  ];
  return `a ${whole ? "whole " : ""}number ${bounds.join(" and ")}`.trim();
}

export function obeys(value: number, { above, from, below, upTo, whole }: NumberRule): boolean {
  return (
    (above === undefined || value > above) &&
    (from === undefined || value >= from) &&
    (below === undefined || value < below) &&
    (upTo === undefined || value <= upTo) &&
    (!whole || Number.isInteger(value))
  );
}

function parse(text: string, place: Place, mark?: () => DecimalMark | undefined): number {
  if (PLAIN.test(text)) return Number(text.replace(",", "."));
  const withPoint = spelled(text, ".");
  const withComma = spelled(text, ",");
  if (withPoint === undefined || withComma === undefined || withPoint === withComma) {
    return withPoint ?? withComma ?? NaN;
  }
  const settled = mark?.() ?? (text.includes(",") ? undefined : ".");
  if (settled) return settled === "." ? withPoint : withComma;
  throw badInput(
    `${placeText(place)}: the text ${shown(text)} is ambiguous: it may be ${withPoint} or ${withComma}. Type it as a number.`,
  );
}

/** The cell's number, typed or stored as text. `mark` is asked only to settle an ambiguity. */
export function numberIn(
  cell: Cell | undefined,
  place: Place,
  rule: NumberRule = {},
  mark?: () => DecimalMark | undefined,
): number {
  const value =
    typeof cell === "number" ? cell : typeof cell === "string" ? parse(cell, place, mark) : NaN;
  // Adding 0 turns -0 into 0.
  if (Number.isFinite(value) && obeys(value, rule)) return value + 0;
  throw badInput(`${placeText(place)}: found ${shown(cell)}; it must be ${allowedBy(rule)}.`);
}

/** The decimal mark of these cells, worked out at most once. */
export function markOnDemand(cells: () => Iterable<Cell>): () => DecimalMark | undefined {
  let known: { readonly mark?: DecimalMark } | undefined;
  return () => (known ??= { mark: decimalMarkOf(cells()) }).mark;
}

/** A one-number argument. Without a fallback it may not be left out. */
export function readNumber(input: Input, rule: NumberRule = {}, fallback?: number): number {
  const cell = singleCell(input);
  return cell === null && fallback !== undefined ? fallback : numberIn(cell, input.name, rule);
}

/** A confidence level, as 0.995 or 99.5. */
export function levelFrom(value: number, place: Place): number {
  const level = value > 1 ? shiftPoint(value, -2) : value;
  if (level > 0 && level < 1) return level;
  throw badInput(
    `${placeText(place)}: found ${value}; a level must lie strictly between 0 and 100%, such as 0.995 or 99.5.`,
  );
}

/** Whether the cell is a label other than a stand-in for a blank, such as "n/a". */
export function isWord(cell: Cell): boolean {
  return isLabel(cell) && !meansNothing(cell);
}
