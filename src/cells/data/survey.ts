import { sharedColumn } from "../../core/sampling/given-scenarios";
import type { Rows } from "../cell";
import { checkLimit, transposed } from "../grid";
import { rounded, shown } from "../text";
import { isGap } from "./cell-kinds";
import { type ClassifiedColumn, classifyColumns } from "./columns";
import { findTop } from "./header";
import { type ColumnReading, type Reading, ROWS_LISTED, type SkippedRow } from "./reading";
import { isSummaryOfRows } from "./row-sums";
import { type Body, findBody } from "./rows";
import { storeBehind } from "./stand-in";
import { type Allocate, cellAt, type ColumnStore, rowAt, storeOf } from "./store";
import { timeOrder } from "./time-order";
import { findTotals } from "./totals";
import { gathered, markGaps, readCells } from "./values";
import { weightsIn } from "./weights";

export interface SurveyRule {
  /** The exact number of columns: 1 for a sample, 2 for a pair. Either may be laid out in rows. */
  readonly columns?: number;
  readonly minColumns?: number;
  readonly minRows?: number;
  /** For columns that are added up: totals and weights are no risks. */
  readonly added?: boolean;
  /** For a time series: dated rows are taken oldest first. */
  readonly ordered?: boolean;
  /** For arguments such as points, in which every row of numbers is meant as one. */
  readonly literal?: boolean;
}

export interface Survey {
  readonly reading: Reading;
  /** Each row used, counted from 1 under the header, gaps included; in time order if `ordered`. */
  readonly rows: Int32Array;
  /** Of the rows used, if they are `ordered` and dated. */
  readonly dates?: readonly string[];
}

interface ReadColumn extends ClassifiedColumn {
  /** For every row of the range. */
  readonly numbers?: Float64Array;
}

/** An unlabelled sum needs so many rows above it, and twice as many in a lone column. */
const FEWEST_SUMMED = 5;

/** Columns this long go to the workers in shared memory. */
const LONG_COLUMN = 4096;

/** Excel's own limit. It keeps a mistaken range from being read at length. */
const MAX_WIDTH = 16_384;

/** A pair of years and losses is still a pair, and a lone column is data whatever its heading. */
function withEnoughRisks(
  columns: readonly ClassifiedColumn[],
  rule: SurveyRule,
): readonly ClassifiedColumn[] {
  const risks = columns.filter(({ role }) => role === "risk").length;
  const spare = columns.filter(
    ({ isNumeric, unit, heading }) =>
      isNumeric && heading !== "" && (unit || risks === 0 || heading.length === 1),
  );
  const fewest = rule.columns ?? rule.minColumns ?? 1;
  const alone = columns.every(
    ({ role }) => role === "empty" || role === "text" || role === "label",
  );
  if (risks + spare.length !== fewest || (risks === 0 && fewest === 1 && !alone)) return columns;
  return columns.map((column) =>
    spare.includes(column)
      ? { position: column.position, heading: column.heading, role: "risk" }
      : column,
  );
}

/** Sets aside a last row that is the sum of those above it, and a mean next to it. */
function withoutBareSum(store: ColumnStore, columns: readonly ReadColumn[], body: Body): Body {
  const amounts = columns.flatMap(({ numbers }) =>
    numbers ? [{ numbers, texts: new Map() }] : [],
  );
  const except = new Set(body.skipped.map(({ row }) => row));
  const width = amounts.filter(({ numbers }) => !Number.isNaN(numbers[body.end - 1])).length;
  const fewest = FEWEST_SUMMED * (width === 1 ? 2 : 1);
  const isFilled = (row: number): boolean =>
    !except.has(row) && amounts.some(({ numbers }) => !Number.isNaN(numbers[row]));
  const last: number[] = [];
  for (let row = body.end - 1; row >= body.start && last.length < fewest + 2; row--)
    if (isFilled(row)) last.push(row);
  const keys = columns.filter(
    ({ role, isNumeric }) => role === "date" || (role === "label" && isNumeric),
  );
  const dates = columns.filter(({ role }) => role === "date");
  const lacks = (list: readonly ReadColumn[], row: number): boolean =>
    list.every(({ position, isNumeric }) =>
      isNumeric
        ? typeof cellAt(store.columns[position], row) !== "number"
        : isGap(cellAt(store.columns[position], row)),
    );
  const is = (kind: "mean" | "unlabelled sum", row: number, to: number): boolean =>
    lacks(dates, row) && isSummaryOfRows(amounts, row, { from: body.start, to, except }, kind);
  const ending = (...found: [number, string][]): Body => ({
    start: body.start,
    end: found[0][0],
    skipped: [
      ...body.skipped,
      ...found.map(([row, what]) => ({ row, reason: `the ${what} of the rows above` })),
    ],
  });
  const [final, before] = last;
  if (last.length > fewest + 1) {
    if (is("unlabelled sum", before, before) && is("mean", final, before))
      return ending([before, "sum"], [final, "mean"]);
    if (is("unlabelled sum", final, before) && is("mean", before, before))
      return ending([before, "mean"], [final, "sum"]);
  }
  if (last.length <= fewest) return body;
  if (is("unlabelled sum", final, final)) return ending([final, "sum"]);
  const isUnnumbered = keys.length > 0 && lacks(keys, final) && !lacks(keys, before);
  return isUnnumbered && is("mean", final, final) ? ending([final, "mean"]) : body;
}

function nameOf({ heading, position }: ClassifiedColumn): string {
  return heading ? shown(heading) : String(position + 1);
}

/** Sets aside weights and totals, or says why the columns cannot be added up. */
function forAdding(
  name: string,
  given: readonly ReadColumn[],
  { start, end, skipped }: Body,
): { columns: ReadColumn[]; objection?: string } {
  const inner = skipped.filter(({ row }) => row < end);
  const valuesOf = ({ numbers }: ReadColumn): Float64Array => {
    if (inner.length === 0) return numbers!.subarray(start, end);
    const values = numbers!.slice(start, end);
    for (const { row } of inner) values[row - start] = NaN;
    return values;
  };
  const objections: string[] = [];
  const several = given.filter(({ numbers }) => numbers).length > 1;
  const columns = given.map((column): ReadColumn => {
    const weights = several && column.numbers && weightsIn(column.heading, valuesOf(column));
    if (!weights) return column;
    if (weights === "unequal") {
      objections.push(
        `${name}, column ${nameOf(column)}: weighted scenarios are not modelled. Resample the rows so that all are equally likely, and leave the weights out.`,
      );
    }
    return { ...column, role: "label", reason: `${weights} weights`, numbers: undefined };
  });
  const risks = columns.filter(({ numbers }) => numbers);
  const { parts, broken } = findTotals(
    risks.map((risk) => ({ heading: risk.heading, values: valuesOf(risk) })),
  );
  for (const [at, count] of parts) {
    columns[risks[at].position] = {
      ...risks[at],
      role: "total",
      reason: `the sum of ${count} other column${count === 1 ? "" : "s"}`,
    };
  }
  if (broken) {
    const total = risks[broken.column];
    const row = start + broken.row;
    objections.push(
      `${name}, row ${row + 1}, column ${total.heading}: found ${total.numbers![row]}, but the other columns add up to ${rounded(broken.sum, 12)}. Correct the total or leave it out; if it is a risk, rename it.`,
    );
  }
  return { columns, objection: objections[0] };
}

/** The rows in which every risk has a number, and the others that hold anything. */
function completeRows(
  store: ColumnStore,
  risks: readonly ReadColumn[],
  { start, end, skipped }: Body,
): { rows: Int32Array; dropped: SkippedRow[]; droppedCount: number; gaps: Map<number, number> } {
  const marks = new Int32Array(Math.max(0, end - start));
  for (const { row } of skipped) if (row < end) marks[row - start] = -1;
  risks.forEach(({ numbers }, at) => markGaps(numbers!, start, marks, at + 1));
  const rows = new Int32Array(marks.length);
  const dropped: SkippedRow[] = [];
  const gaps = new Map<number, number>();
  let [count, droppedCount] = [0, 0];
  for (let at = 0; at < marks.length; at++) {
    const row = start + at;
    if (marks[at] === 0) rows[count++] = row;
    else if (marks[at] > 0 && rowAt(store, row).some((cell) => cell !== null)) {
      if (droppedCount++ < ROWS_LISTED)
        dropped.push({ row, reason: `a gap in column ${nameOf(risks[marks[at] - 1])}` });
      for (const { position, numbers } of risks) {
        if (Number.isNaN(numbers![row])) gaps.set(position, (gaps.get(position) ?? 0) + 1);
      }
    }
  }
  return { rows: rows.subarray(0, count), dropped, droppedCount, gaps };
}

function isSideways(cells: Rows, { columns, minRows }: SurveyRule): boolean {
  return cells.length === columns && cells[0].length > columns && (columns === 1 || minRows !== 1);
}

/** Finds the header, classifies the rows and the columns, and reads the cells. */
export function survey(name: string, cells: Rows, rule: SurveyRule): Survey {
  const held = storeBehind(cells);
  const sideways = !held?.isHeaded && isSideways(cells, rule);
  // Only joint scenarios are shared, since other jobs may write to what they are sent.
  const allocate: Allocate = (length) =>
    rule.added && length >= LONG_COLUMN ? sharedColumn(length) : new Float64Array(length);
  if (!held && !sideways) checkLimit(name, cells[0]?.length ?? 0, "columns", MAX_WIDTH);
  const store = sideways ? storeOf(transposed(cells)) : (held ?? storeOf(cells, allocate));

  const top = findTop(store, !rule.literal);
  const labelled = findBody(name, store, top);
  const classified = classifyColumns(name, store, top.headings, labelled);
  const [down, across] = sideways ? ["column", "row"] : ["row", "column"];
  const read = withEnoughRisks(classified.columns, rule).map((column): ReadColumn => {
    if (column.role !== "risk") return column;
    const place = (row: number): string =>
      `${name}, ${down} ${row + 1}, ${across} ${column.heading || column.position + 1}`;
    return { ...column, numbers: readCells(store.columns[column.position], labelled, place) };
  });
  const body = rule.literal ? labelled : withoutBareSum(store, read, labelled);
  const { columns, objection } = rule.added
    ? forAdding(name, read, body)
    : { columns: read, objection: undefined };
  const {
    rows: stored,
    gaps,
    ...losses
  } = completeRows(
    store,
    columns.filter(({ role }) => role === "risk"),
    body,
  );

  const inTime =
    rule.ordered && stored.length > 1 ? timeOrder(name, store, columns, stored) : undefined;
  const isMoved = inTime?.order.some((row, at) => row !== at) ?? false;
  const rows = isMoved ? Int32Array.from(inTime!.order, (at) => stored[at]) : stored;
  const isBlock =
    !isMoved && rows[rows.length - 1] - rows[0] === rows.length - 1 && (rule.added || !held);
  const valuesOf = (numbers: Float64Array): Float64Array =>
    isBlock
      ? numbers.subarray(rows[0], rows[0] + rows.length)
      : gathered(numbers, rows, allocate(rows.length));
  const title = classified.isTitled ? [{ row: top.headerRow, reason: "a title" }] : [];
  const reading: Reading = {
    columns: columns.map(({ position, heading, role, reason, numbers }): ColumnReading => ({
      position,
      heading,
      role,
      reason,
      gaps: gaps.get(position) ?? 0,
      values: numbers && valuesOf(numbers),
    })),
    used: rows.length,
    skipped: [...top.skipped, ...title, ...body.skipped].sort((a, b) => a.row - b.row),
    ...losses,
    remarks: [
      ...classified.remarks,
      ...(isMoved ? ["the rows were put in date order, oldest first"] : []),
    ],
    objection,
  };
  const first = top.start - 1;
  const counted = isMoved ? rows.map((_, at) => at + 1) : rows.map((row) => row - first);
  return { reading, rows: counted, dates: inTime?.dates };
}
