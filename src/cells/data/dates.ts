import type { Cell } from "../cell";

/** How each month's name starts in English, German, French, Spanish, Italian, Dutch and Portuguese. */
const MONTHS = [
  "jan(?:uary?|uari|v|vier|eiro|ner)?|ene(?:ro)?|gen(?:naio)?",
  "feb(?:ruary?|ruari|rero|braio)?|fev(?:r|rier|ereiro)?",
  "mar(?:ch|z|s|zo|co)?|mrz|mrt|maart",
  "apr(?:il|ile)?|avr(?:il)?|abr(?:il)?",
  "ma[yi]o?|mag(?:gio)?|mei",
  "jun(?:e|i|io|ho)?|juin|giu(?:gno)?",
  "jul(?:y|i|io|ho)?|juil(?:l|let)?|lug(?:lio)?",
  "aug(?:ust|ustus)?|aout|ago(?:sto)?",
  "sep(?:t|tember|tembre|tiembre)?|set(?:tembre|embro)?",
  "o[ck]t(?:ober|obre|ubre)?|ott(?:obre)?|out(?:ubro)?",
  "nov(?:ember|embre|iembre|embro)?",
  "de[cz](?:ember|embre|embro)?|dic(?:iembre|embre)?",
].map((names) => new RegExp(`^(?:${names})$`));

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /[t ,:]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:z|utc|gmt|[a-z]{1,2}s?t|[+-]\d\d:?\d\d)?$/;
const PERIOD_LAST = /^(\d{4})[-:/ ]?([qthsmw])(\d\d?)$/;
const PERIOD_FIRST = /^(?:([qthw])(\d\d?)[-/ ']+|([1-4])([qth])[-/ ']?)(\d{4}|\d\d)$/;
const YEAR = /^(?:(?:fy|ay|cy|uy|uwy) ?(\d{4}|\d\d)|((?:19|20)\d\d)[-/](\d\d|\d{4}))$/;
const PERIODS_A_YEAR: Readonly<Record<string, number>> = { q: 4, t: 4, h: 2, s: 2, m: 12, w: 53 };

/** A date as numbers that rise with time, read with the day first and with the month first. */
export type DateReadings = readonly [dayFirst: number, monthFirst: number];

function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length === 4) return year >= 1600 && year < 2400 ? year : NaN;
  return digits.length === 2 ? year + (year < 50 ? 2000 : 1900) : NaN;
}

/** NaN if there is no such month or day. */
function timeOf(year: number, month: number, day: number = 1): number {
  return month >= 1 && month <= 12 && day >= 1 && day <= 31 ? (year * 12 + month) * 31 + day : NaN;
}

function plain(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** From 1 to 12, or 0 if the word is no month. */
export function monthNamed(word: string): number {
  const name = plain(word).replace(/\.$/, "");
  return MONTHS.findIndex((pattern) => pattern.test(name)) + 1;
}

/** Quarters, months, weeks and financial years: 2020Q1, Q1 2020, 2020M01, FY2020, 2019/20. */
function periodIn(text: string): number | undefined {
  const within = (year: string, unit: string, count: string): number =>
    +count >= 1 && +count <= PERIODS_A_YEAR[unit]
      ? timeOf(fullYear(year), 1) + ((+count - 1) * 12 * 31) / PERIODS_A_YEAR[unit]
      : NaN;
  const last = PERIOD_LAST.exec(text);
  if (last) return within(last[1], last[2], last[3]);
  const first = PERIOD_FIRST.exec(text);
  if (first) return within(first[5], first[1] ?? first[4], first[2] ?? first[3]);
  const [, named, opening, closing] = YEAR.exec(text) ?? [];
  if (named) return timeOf(fullYear(named), 1);
  // 2011-12 is December, and that sorts rightly among financial years too.
  return +closing > 12 || closing === "00" ? timeOf(+opening, 1) : undefined;
}

function withMonthName(parts: readonly string[], at: number): number {
  const month = monthNamed(parts[at]);
  const [first, second] = parts.filter((_, index) => index !== at);
  if (second === undefined) return timeOf(fullYear(first), month);
  return first.length === 4
    ? timeOf(fullYear(first), month, +second)
    : timeOf(fullYear(second), month, +first);
}

function dayIn(text: string): DateReadings {
  const sure = (time: number): DateReadings => [time, time];
  const period = periodIn(text);
  if (period !== undefined) return sure(period);
  const parts: string[] =
    text.replace(/(\d)(?:st|nd|rd|th)\b|\bde\b/g, "$1").match(/\d+|[a-z]+/g) ?? [];
  if (parts.length < 2 || parts.length > 3 || /[^a-z\d\s,./'年月日-]/.test(text)) return sure(NaN);
  const named = parts.findIndex((part) => part >= "a");
  if (named >= 0) return sure(withMonthName(parts, named));
  const [a, b, c] = parts;
  // Numbers such as 2020.1 and 12,5 are no dates.
  if (text.includes(",") || (c === undefined && !/[-/年]/.test(text))) return sure(NaN);
  if (a.length === 4) return sure(timeOf(fullYear(a), +b, +(c ?? 1)));
  if (c === undefined) return sure(b.length === 4 ? timeOf(fullYear(b), +a) : NaN);
  const dayFirst = timeOf(fullYear(c), +b, +a);
  // Nobody who writes dates with points puts the month first.
  return text.includes(".") ? sure(dayFirst) : [dayFirst, timeOf(fullYear(c), +a, +b)];
}

/** Undefined unless the cell is a date written as text. A reading that cannot hold is NaN. */
export function dateIn(cell: Cell | undefined): DateReadings | undefined {
  if (typeof cell !== "string" || cell.length > 48 || !/\d\d/.test(cell)) return undefined;
  const text = plain(cell).replace(WEEKDAY, "");
  const [clock = "", hours = "0", minutes = "0", seconds = "0", half] = CLOCK.exec(text) ?? [];
  const hour = half ? (+hours % 12) + (half === "pm" ? 12 : 0) : +hours;
  const fraction = (hour + (+minutes + +seconds / 60) / 60) / 24;
  const [dayFirst, monthFirst] = dayIn(text.slice(0, text.length - clock.length));
  if (Number.isNaN(dayFirst) && Number.isNaN(monthFirst)) return undefined;
  return [dayFirst + fraction, monthFirst + fraction];
}
