import { badInput } from "../../core/failure";
import type { Cell } from "../cell";
import { isCommentHeading, mayBeBlank } from "../grid";
import { roughNumber } from "../number";
import { shown } from "../text";
import { type CellKind, isErrorValue, kindOf } from "./cell-kinds";
import type { ColumnRole } from "./reading";
import type { Body } from "./rows";
import type { ColumnStore, StoredColumn } from "./store";
import { type LabelHeading, labelHeading, type TimeUnit } from "./wording";

export interface ClassifiedColumn {
  readonly position: number;
  readonly heading: string;
  readonly role: ColumnRole;
  readonly reason?: string;
  /** What a column of labels counts, if that is time. */
  readonly unit?: TimeUnit;
  /** True for a label that is all numbers. */
  readonly isNumeric?: boolean;
}

/** As a message names it, after the word "column". */
export function columnName({
  heading,
  position,
}: Pick<ClassifiedColumn, "heading" | "position">): string {
  return heading ? shown(heading) : String(position + 1);
}

/** What a column holds in the rows of data. */
interface Contents {
  /** Of a long column's texts only some are looked at, and their counts scaled up. */
  readonly counts: Readonly<Record<CellKind, number>>;
  readonly distinctWords: number;
  readonly hasErrorValue: boolean;
  /** Its numbers in order, roughly read. */
  numbers(): Float64Array;
}

const TEXTS_SAMPLED = 400;

/** Excel's serial numbers for 1927 and 2119. */
const SERIAL_DATES = [10_000, 80_000] as const;
const YEARS = [1800, 2200] as const;

function contentsOf(
  { numbers, texts }: StoredColumn,
  { start, end }: Body,
  skipped: ReadonlySet<number>,
): Contents {
  const counts = { number: 0, spoilt: 0, date: 0, word: 0, gap: 0 };
  const body = numbers.subarray(start, end);
  let typed = body.includes(NaN)
    ? body.reduce((count, value) => count + +(value === value), 0)
    : body.length;
  for (const row of skipped) if (row < end && !Number.isNaN(numbers[row])) typed--;
  counts.number = typed;
  const stride = Math.ceil(texts.size / TEXTS_SAMPLED);
  const words = new Set<Cell>();
  let hasErrorValue = false;
  let seen = 0;
  for (const [row, text] of texts) {
    if (row < start || row >= end || skipped.has(row) || seen++ % stride !== 0) continue;
    const kind = kindOf(text);
    counts[kind] += stride;
    if (kind === "word") words.add(text);
    hasErrorValue ||= isErrorValue(text);
  }
  let known: Float64Array | undefined;
  const read = (): Float64Array => {
    const values = new Float64Array(end - start);
    let count = 0;
    for (let row = start; row < end; row++) {
      if (skipped.size > 0 && skipped.has(row)) continue;
      const text = Number.isNaN(numbers[row]) ? (texts.get(row) ?? null) : undefined;
      if (text === undefined) values[count++] = numbers[row];
      else if (kindOf(text) === "number") values[count++] = roughNumber(text);
    }
    return values.subarray(0, count);
  };
  return { counts, distinctWords: words.size, hasErrorValue, numbers: () => (known ??= read()) };
}

function within(values: Float64Array, [low, high]: readonly [number, number]): boolean {
  return values.every((value) => value >= low && value <= high);
}

function runsOneWay(values: Float64Array, strictly: boolean = false): boolean {
  const direction = Math.sign(values[values.length - 1] - values[0]);
  const least = strictly ? Number.MIN_VALUE : 0;
  return (
    direction !== 0 &&
    values.every((value, at) => at === 0 || direction * (value - values[at - 1]) >= least)
  );
}

function goesUpInOnes(values: Float64Array): boolean {
  return values.length > 1 && values.every((value, at) => value === values[0] + at);
}

/** Whether they fill most of their range, as months or shuffled row numbers do and amounts do not. */
function areDense(values: Float64Array): boolean {
  const distinct = Float64Array.from(new Set(values)).sort();
  return distinct.length > 2 && distinct[distinct.length - 1] - distinct[0] < 1.5 * distinct.length;
}

function areDates(values: Float64Array): boolean {
  const packed = [
    [190_001, 220_012],
    [19_000_101, 22_001_231],
  ] as const;
  return within(values, SERIAL_DATES) || packed.some((range) => within(values, range));
}

/** A fraction among numbers that nearly all count; taken for amounts, they would be added up. */
function strayFraction(values: Float64Array): number | undefined {
  const stray = values.find((value) => !Number.isInteger(value));
  if (stray === undefined) return undefined;
  const counting = values.filter((value) => Number.isInteger(value) && value > 0);
  return counting.length >= 0.8 * values.length ? stray : undefined;
}

/** Whether numbers under such a heading are labels; undefined if there is no telling. */
function areLabels(values: Float64Array, { strength, unit }: LabelHeading): boolean | undefined {
  const isTime =
    unit !== undefined && (within(values, YEARS) || (unit !== "year" && areDates(values)));
  if (!values.every(Number.isInteger)) {
    // R counts time in fractions of a year, and Excel in fractions of a day.
    return strength === "sure" && unit !== undefined && (isTime || runsOneWay(values, true));
  }
  if (strength === "sure") return true;
  if (values.some((value) => value < 0)) return false;
  // A count starts near 0, and a share index does not.
  const isCount =
    values.length > 5 && values[0] < values[values.length - 1] / 3 && runsOneWay(values);
  if (strength === "plain" && isCount) return true;
  if (strength !== "likely") {
    return (
      goesUpInOnes(values) ||
      goesUpInOnes(values.slice().reverse()) ||
      (isTime && runsOneWay(values))
    );
  }
  if (isTime || runsOneWay(values) || (areDense(values) && !values.includes(0))) return true;
  return values.includes(0) ? false : undefined;
}

/**
 * R leaves out the heading of its row names, so that the others start a column too soon. A last
 * column that merely lacks a heading looks the same, and only the values tell them apart.
 */
function isOneCellShort(
  name: string,
  headings: readonly Cell[],
  contents: readonly Contents[],
): boolean {
  const isFilled = ({ counts }: Contents): boolean => counts.number + counts.word + counts.date > 0;
  const first = contents.findIndex(isFilled);
  const named = headings.filter((heading) => !mayBeBlank(heading)).length;
  const last = first + named;
  if (named === 0 || headings[last] !== null || headings.slice(first, last).some(mayBeBlank))
    return false;
  if (!isFilled(contents[last]) || contents.slice(last + 1).some(isFilled)) return false;
  const { counts, numbers, distinctWords } = contents[first];
  const endsInNumbers = contents[last].counts.number > contents[last].counts.word;
  const own = labelHeading(headings[first]);
  if (own?.strength === "sure") {
    // The heading fits where it stands, unless it fits the next column better.
    const next = contents[first + 1];
    const fits = ({ counts, numbers }: Contents): boolean =>
      own.unit
        ? counts.date > 0 ||
          (counts.number > 0 && (within(numbers(), YEARS) || areDates(numbers())))
        : false;
    return fits(next) && !fits(contents[first]);
  }
  if (counts.number < counts.word + counts.date) {
    return (
      endsInNumbers &&
      (counts.date > 0 || distinctWords >= Math.min(counts.word, TEXTS_SAMPLED / 2))
    );
  }
  const values = numbers();
  const areWhole = values.every(Number.isInteger);
  if (areWhole && [0, 1].includes(values[0]) && runsOneWay(values) && areDense(values)) return true;
  const areRowNumbers =
    areWhole && values.every((value) => value > 0) && new Set(values).size === values.length;
  if (!areRowNumbers || !endsInNumbers || named === 1) return false;
  if (areDense(values)) return true;
  const isTotal = contents[last].numbers().every((total, row) => {
    const parts = contents.slice(first, last).map((column) => column.numbers()[row]);
    return Math.abs(parts.reduce((rest, part) => rest - part, total)) <= parts.length;
  });
  if (isTotal) return false;
  if (runsOneWay(values)) return true;
  throw badInput(
    `${name}, column ${last + 1}: it has no heading, so the first column may be a risk or row names. Give every column a heading, or leave the first one blank over row names.`,
  );
}

type Verdict = Pick<ClassifiedColumn, "role" | "reason" | "unit" | "isNumeric">;

function numbersAs(values: Float64Array, unit: TimeUnit | undefined, reason: string): Verdict {
  const dated = unit !== undefined && unit !== "year" && areDates(values);
  if (dated) return { role: "date", reason: "dates", unit: "date", isNumeric: true };
  const isYear = unit !== undefined && within(values, YEARS);
  return { role: "label", reason, unit: isYear ? "year" : unit, isNumeric: true };
}

function classify(
  place: string,
  heading: Cell | undefined,
  contents: Contents,
  isCorner: boolean,
): Verdict {
  const { counts, numbers } = contents;
  const label = labelHeading(heading);
  const meant = counts.number + counts.spoilt;
  if (meant + counts.date + counts.word === 0) return { role: "empty", reason: "no data" };
  if (isCommentHeading(heading)) return { role: "text", reason: "comments" };
  if (counts.date > 0 && counts.date >= Math.max(meant, counts.word))
    return { role: "date", reason: "dates", unit: "date" };
  const namesRows = isCorner || label?.strength === "sure";
  if (namesRows && counts.word + counts.spoilt > counts.number) {
    return { role: "label", reason: "row labels", unit: label?.unit };
  }
  if (counts.word > meant && !contents.hasErrorValue) {
    // A few amounts among words may be all the losses there were, so they are not passed over.
    const areCodes = contents.distinctWords > 1 && numbers().every(Number.isInteger);
    if (counts.number === 0 || areCodes) return { role: "text", reason: "text" };
  }
  // Older Excel sends 0 for the blank heading too.
  if (heading === 0 && numbers().every((value) => value === 0)) return { role: "empty" };
  if (isCorner) {
    const isDate = within(numbers(), [25_000, 60_000]) && runsOneWay(numbers(), true);
    return numbersAs(
      numbers(),
      isDate || within(numbers(), YEARS) ? "date" : undefined,
      "row labels",
    );
  }
  const stray = label?.strength === "sure" ? strayFraction(numbers()) : undefined;
  const verdict = label && counts.number > 0 && areLabels(numbers(), label);
  if (label && verdict === undefined) {
    throw badInput(
      `${place}: cannot tell whether its whole numbers are labels or amounts. End the heading with "ID" for labels, or with "loss" for amounts.`,
    );
  }
  if (!verdict && stray !== undefined) {
    throw badInput(
      `${place}: found ${stray} among whole numbers that label the rows. Leave that row out if it is no data, or end the heading with "loss" if these are amounts.`,
    );
  }
  return verdict
    ? numbersAs(numbers(), label?.unit, label?.unit ? "periods" : "row numbers")
    : { role: "risk" };
}

export interface Classified {
  readonly columns: readonly ClassifiedColumn[];
  /** True if the supposed header is a title: one word over several columns of numbers. */
  readonly isTitled: boolean;
}

/** Tells risks from labels, dates and text, by their headings and their values together. */
export function classifyColumns(
  name: string,
  store: ColumnStore,
  given: readonly Cell[],
  body: Body,
): Classified {
  const skipped = new Set(body.skipped.map(({ row }) => row));
  const contents = store.columns.map((column) => contentsOf(column, body, skipped));
  const isFilled = ({ counts, numbers }: Contents, c: number): boolean =>
    counts.word + counts.date + counts.spoilt > 0 ||
    (counts.number > 0 && (given[c] !== 0 || numbers().some(Boolean)));
  const first = contents.findIndex(isFilled);
  const headings = isOneCellShort(name, given, contents)
    ? [...given.slice(0, first), null, ...given.slice(first, -1)]
    : given;
  // pandas leaves a heading blank for each level of its index.
  let corner = first;
  while (
    first >= 0 &&
    headings[corner] === null &&
    headings[corner + 1] === null &&
    contents[corner + 1].numbers().every(Number.isInteger)
  )
    corner++;
  const others = contents.flatMap(({ counts }, c) =>
    c > corner && counts.number > 0 && isFilled(contents[c], c) ? [c] : [],
  );
  const areHeaded =
    others.length > (corner > first ? 1 : 0) && others.every((c) => !mayBeBlank(headings[c]));
  // R reads a blank heading back as X, X1 or V1, and MATLAB as Var1.
  const isLetter = (cell: Cell | undefined): boolean =>
    /^(?:\p{L}|Var)(?:\.?\d+)?$/u.test(String(cell));
  const countsRows = (): boolean =>
    [0, 1].includes(store.columns[first].numbers[body.start]) &&
    goesUpInOnes(contents[first].numbers());
  const hasCorner =
    areHeaded &&
    (mayBeBlank(headings[first]) ||
      (/^(?:X(?:\.?1)?|V1|Var1|[intkNT])$/.test(`${headings[first]}`) &&
        !others.some((c) => isLetter(headings[c])) &&
        countsRows()));
  const columns = contents.map((one, position): ClassifiedColumn => {
    const heading = mayBeBlank(headings[position]) ? "" : String(headings[position]);
    const place = `${name}, column ${heading ? shown(heading) : position + 1}`;
    return {
      position,
      heading,
      ...classify(
        place,
        headings[position],
        one,
        hasCorner && position >= first && position <= corner,
      ),
    };
  });
  const risks = columns.filter(({ role }) => role === "risk");
  const isTitled = risks.length > 1 && columns.filter(({ heading }) => heading).length === 1;
  return {
    columns: isTitled ? columns.map((column) => ({ ...column, heading: "" })) : columns,
    isTitled,
  };
}
