import { badInput } from "../core/failure";
import { LIMITS } from "../core/limits";
import type { Cell, Input, Rows } from "./cell";
import { isCommentHeading, isTotalLabel, meansNothing, transposed } from "./grid";
import { checkNames, defaultNames } from "./names";
import { isFigure, isLabel, isWord, markOnDemand, numberIn } from "./number";
import { grouped, keywordKey, shown } from "./text";

export interface Data {
  /** `defaultNames` if it has no header. */
  readonly names: readonly string[];
  readonly labelled: boolean;
  /** Of equal length, without the rows that had a gap. */
  readonly columns: readonly Float64Array[];
  /** Each observation's row under the header, counted from 1, gaps included. */
  readonly rows: Int32Array;
}

interface DataRule {
  /** The exact number of columns: 1 for a sample, 2 for a pair. */
  readonly columns?: number;
  readonly minColumns?: number;
  /** 5 unless given, which is what a fit needs. */
  readonly minRows?: number;
  /** Refuses a constant column, which has no ranks and fits no distribution. */
  readonly varying?: boolean;
}

const MIN_FIT_ROWS = 5;

/** Headings of a column that counts the rows, if its values also run one way. */
const COUNTER =
  /^(?:date|year|quarter|month|week|day|time|period|scenario|sim|simulation|path|trial|run|row|obs|observation|index|)(?:id|no|number)?$/;

/** Above the first figure, the last row with the most words over numbers; -1 if there is none. */
function findHeader(cells: Rows, end: number): number {
  const first = cells.findIndex((row) => row.some(isFigure));
  // Dates and names do not count, or a dated row of zeros would pass for the header.
  const sample = cells[first < 0 ? end - 1 : first];
  let header = -1;
  let most = 1;
  for (let r = 0; r < (first < 0 ? end : first); r++) {
    const words = cells[r].filter((cell, column) => isWord(cell) && !isWord(sample[column])).length;
    if (words >= most) [header, most] = [r, words];
  }
  return header;
}

/** Where the data end: before a closing `Total` row, if there is one. */
function findEnd(cells: Rows): number {
  let last = cells.length - 1;
  while (last > 0 && !cells[last].some(Boolean)) last--;
  return last > 0 && isTotalLabel(cells[last].find(isLabel)) ? last : cells.length;
}

/** Whether the column holds observations, as opposed to dates, comments or nothing. */
function holdsData(input: Input, body: Rows, heading: Cell | undefined, column: number): boolean {
  const hasFigures = body.some((row) => isFigure(row[column]));
  if (hasFigures && !isCommentHeading(heading)) return true;
  const hasWords = body.some((row) => isWord(row[column]));
  if (!hasFigures && !hasWords && heading !== 0 && !isCommentHeading(heading)) {
    if (body.some((row) => row[column] === 0)) return true;
  }
  if (heading || hasWords) {
    const which = heading ? shown(heading) : column + 1;
    input.note(`${input.name}: column ${which} holds no data and was ignored`);
  }
  return false;
}

function isCounter(body: Rows, heading: Cell | undefined, column: number): boolean {
  if (typeof heading !== "string" || !COUNTER.test(keywordKey(heading))) return false;
  const values = body.flatMap((row) => (row[column] === null ? [] : [Number(row[column])]));
  const direction = Math.sign(values[1] - values[0]);
  // An index that rises may be a share index, unless it goes up in ones.
  const step = keywordKey(heading) === "index" ? (gap: number): number => gap : Math.sign;
  return values.every((value, at) => at === 0 || step(value - values[at - 1]) === direction);
}

function checkWidth({ name }: Input, count: number, rule: DataRule): void {
  const fewest = rule.columns ?? rule.minColumns ?? 1;
  const most = rule.columns ?? LIMITS.risks;
  if (count >= fewest && count <= most) return;
  const allowed = fewest === most ? `exactly ${most}` : `from ${fewest} to ${most}`;
  throw badInput(
    `${name}: found ${count} column${count === 1 ? "" : "s"} of numbers; it takes ${allowed}.`,
  );
}

/** A sample or a pair may be laid out in rows. */
function upright(cells: Rows, { columns, minRows = MIN_FIT_ROWS }: DataRule): Rows {
  const sideways =
    cells.length === columns && cells[0].length > columns && (columns === 1 || minRows > 1);
  return sideways ? transposed(cells) : cells;
}

/**
 * Columns of observations, with or without a header. Rows with a gap are dropped, and columns of
 * dates, comments or row numbers ignored; both are noted.
 */
export function readData(input: Input, rule: DataRule = {}): Data {
  const cells = upright(input.cells, rule);
  const end = findEnd(cells);
  const header = findHeader(cells, end);
  const body = cells.slice(header + 1, end);
  const headings: readonly (Cell | undefined)[] = cells[header] ?? [];
  // A lone word over several columns is a title, and the zeros beside it are not headings.
  const titled = headings.filter((cell) => isWord(cell ?? null)).length === 1;
  let positions = (cells[0] ?? [])
    .map((_, column) => column)
    .filter((column) => holdsData(input, body, headings[column], column));
  const counters = positions.filter((column) => isCounter(body, headings[column], column));
  if (positions.length - counters.length >= (rule.columns ?? rule.minColumns ?? 1)) {
    positions = positions.filter((column) => !counters.includes(column));
    for (const column of counters) {
      input.note(
        `${input.name}: column ${shown(headings[column])} counts the rows and was ignored`,
      );
    }
  }
  checkWidth(input, positions.length, rule);

  const labelled = positions.some((c) => headings[c]) && !(titled && positions.length > 1);
  const names = defaultNames(positions.length).map((name, index) =>
    labelled ? String(headings[positions[index]] || name) : name,
  );
  if (names.length > 1) checkNames({ name: input.name }, names);
  const { columns, rows } = collect(input, body, positions, (r, index) => {
    const column = labelled ? names[index] : positions[index] + 1;
    const [down, across] = cells === input.cells ? ["row", "column"] : ["column", "row"];
    return `${input.name}, ${down} ${header + r + 2}, ${across} ${column}`;
  });
  const count = columns[0].length;
  const fewest = rule.minRows ?? MIN_FIT_ROWS;
  if (count < fewest || count > LIMITS.dataRows) {
    throw badInput(
      `${input.name}: found ${grouped(count)} complete row${count === 1 ? "" : "s"}; it takes at least ${fewest} and at most ${grouped(LIMITS.dataRows)} rows.`,
    );
  }
  const flat = rule.varying ? columns.findIndex(isConstant) : -1;
  if (flat >= 0) {
    throw badInput(
      `${input.name}: column ${labelled ? shown(names[flat]) : positions[flat] + 1} is constant: every value is ${columns[flat][0]}. It needs at least two different values.`,
    );
  }
  return { names, labelled, columns, rows };
}

function isConstant(column: Float64Array): boolean {
  return column.every((value) => value === column[0]);
}

function collect(
  input: Input,
  body: Rows,
  positions: readonly number[],
  place: (row: number, index: number) => string,
): Pick<Data, "columns" | "rows"> {
  const rows = new Int32Array(body.length);
  const columns = positions.map(() => new Float64Array(body.length));
  const marks = positions.map((column) => markOnDemand(() => body.map((row) => row[column])));
  const parse = (cell: Cell, r: number, index: number): number =>
    numberIn(cell, () => place(r, index), undefined, marks[index]);
  let count = 0;
  let dropped = 0;
  for (let r = 0; r < body.length; r++) {
    const row = body[r];
    let gaps = 0;
    for (let index = 0; index < positions.length; index++) {
      const cell = row.at(positions[index])!;
      if (typeof cell === "number") columns[index][count] = cell;
      else if (cell === null || meansNothing(cell)) gaps++;
      else columns[index][count] = parse(cell, r, index);
    }
    if (gaps === 0) rows[count++] = r + 1;
    else if (row.some((cell) => cell !== null)) dropped++;
  }
  if (dropped > 0) {
    const rows = dropped === 1 ? "1 row with a gap was" : `${dropped} rows with a gap were`;
    input.note(`${input.name}: ${rows} dropped`);
  }
  if (count === body.length) return { columns, rows };
  return { columns: columns.map((column) => column.slice(0, count)), rows: rows.slice(0, count) };
}

export function readPair(input: Input): Data {
  return readData(input, { columns: 2, varying: true });
}

/** One column to fit a distribution to. */
export function readSample(input: Input): Float64Array {
  return readData(input, { columns: 1, varying: true }).columns[0];
}
