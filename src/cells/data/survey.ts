import { sharedColumn } from "../../core/sampling/given-scenarios";
import type { Rows } from "../cell";
import { checkLimit, transposed } from "../grid";
import { forAdding } from "./adding";
import { withoutBareSum } from "./bare-sum";
import { type ClassifiedColumn, classifyColumns } from "./columns";
import { countersIn } from "./counters";
import { completeRows } from "./gaps";
import { findTop } from "./header";
import { mixedUnits } from "./mixed-units";
import type { ColumnReading, Reading } from "./reading";
import { findBody } from "./rows";
import { storeBehind } from "./stand-in";
import { type Allocate, storeOf } from "./store";
import { strayRow } from "./strays";
import { timeOrder } from "./time-order";
import { gathered, readCells, type ReadColumn } from "./values";

export interface SurveyRule {
  /** The exact number of columns: 1 for a sample, 2 for a pair. Either may be laid out in rows. */
  readonly columns?: number;
  readonly minColumns?: number;
  readonly minRows?: number;
  /** For columns that are added up: totals and weights are no risks. */
  readonly added?: boolean;
  /** For columns that one model is fitted to, which row numbers among them would distort. */
  readonly joint?: boolean;
  /** For a time series: dated rows are taken oldest first. */
  readonly ordered?: boolean;
  /** For arguments such as points, in which every row of numbers is meant as one. */
  readonly literal?: boolean;
}

export interface Survey {
  readonly reading: Reading;
  /** Each row used, counted from 1 under the header, gaps included; in time order if `ordered`. */
  readonly rows: Int32Array;
  /** If date order moved the rows: where each one stood under the header, from 1. */
  readonly storedRows?: Int32Array;
  /** Of the rows used, if they are `ordered` and dated. */
  readonly dates?: readonly string[];
}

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

/** Counts the rows from 1 at `start`; without it, as they come. */
function renumber(rows: Int32Array, start: number | undefined): void {
  for (let at = 0; at < rows.length; at++)
    rows[at] = 1 + (start === undefined ? at : rows[at] - start);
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
    return { ...column, ...readCells(store.columns[column.position], labelled, place) };
  });
  const body = rule.literal ? labelled : withoutBareSum(store, read, labelled);
  const { columns, objection: unaddable } = rule.added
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
  const readings = columns.map(({ position, heading, role, reason, numbers }): ColumnReading => ({
    position,
    heading,
    role,
    reason,
    gaps: gaps.get(position) ?? 0,
    values: numbers && valuesOf(numbers),
  }));
  const counters = rule.literal ? [] : countersIn(name, columns, readings, body);
  const counting =
    rule.added || rule.joint ? counters.find(({ objection }) => objection) : undefined;
  const mixed = rule.added ? mixedUnits(name, store, top, columns) : undefined;
  const stray = rule.literal ? undefined : strayRow(`${name}, ${down}`, store, columns, stored);
  const reading: Reading = {
    columns: readings,
    used: rows.length,
    skipped: [...top.skipped, ...title, ...body.skipped].sort((a, b) => a.row - b.row),
    ...losses,
    remarks: [
      ...counters.filter((one) => one !== counting).map(({ remark }) => remark),
      ...(isMoved ? ["the rows were put in date order, oldest first"] : []),
    ],
    // Any of the others would explain a total that is not the sum.
    objection: mixed ?? counting?.objection ?? stray ?? unaddable,
  };
  const storedRows = isMoved ? rows.map((row) => 1 + row - top.start) : undefined;
  renumber(rows, isMoved ? undefined : top.start);
  return { reading, rows, storedRows, dates: inTime?.dates };
}
