import { sum } from "../../core/numerics/arrays";
import { type Rounding, roundingOf } from "./rounding";
import { spread } from "./store";
import { summaryLabel } from "./wording";

export interface Amounts {
  readonly heading: string;
  /** NaN for a gap, and in a row that is no data. */
  readonly values: Float64Array;
}

interface Candidate extends Amounts {
  readonly rounding: Rounding;
  /** A row in which it is large; -1 if it is all zero. */
  readonly probe: number;
  /** Whether its heading holds a word for a total. */
  readonly isNamed: boolean;
}

export interface Totals {
  /** For each total, by its place in the list, the number of columns that it adds up. */
  readonly parts: ReadonlyMap<number, number>;
  /** A column that is headed `Total` but is none, with the first row that differs. */
  readonly broken?: { readonly column: number; readonly row: number; readonly sum: number };
}

const ROWS_PROBED = 256;

/** Without a heading to say so, rounding may explain only this share of a total's variation. */
const MAX_RESIDUAL = 0.05;

function candidateOf({ heading, values }: Amounts): Candidate {
  let probe = -1;
  for (const row of spread(0, values.length, ROWS_PROBED)) {
    if (Math.abs(values[row]) > Math.abs(values[probe] ?? 0)) probe = row;
  }
  if (probe < 0) probe = values.findIndex(Boolean);
  const isNamed = summaryLabel(heading)?.isTotal === true;
  return { heading, values, probe, isNamed, rounding: roundingOf(values) };
}

/** The total less its parts; NaN where there is a gap. */
function residualAt(total: Candidate, parts: readonly Candidate[], row: number): number {
  let residual = total.values[row];
  for (let at = 0; at < parts.length; at++) residual -= parts[at].values[row];
  return residual;
}

function differsAt(total: Candidate, parts: readonly Candidate[], row: number): boolean {
  const miss = Math.abs(residualAt(total, parts, row));
  let room = total.rounding(total.values[row]);
  for (let at = 0; at < parts.length && miss > room; at++)
    room += parts[at].rounding(parts[at].values[row]);
  return miss > room;
}

function firstDifference(total: Candidate, parts: readonly Candidate[]): number {
  for (let row = 0; row < total.values.length; row++) if (differsAt(total, parts, row)) return row;
  return -1;
}

/** Counts of rare events all lie within the rounding of whole numbers of one another. */
function isBeyondChance(total: Candidate, parts: readonly Candidate[]): boolean {
  const rows = spread(0, total.values.length, 20_000).filter(
    (row) => !Number.isNaN(residualAt(total, parts, row)),
  );
  const residual = sum(rows.map((row) => Math.abs(residualAt(total, parts, row))));
  const variation = ({ values }: Candidate): number => {
    const centre = sum(rows.map((row) => values[row])) / rows.length;
    return sum(rows.map((row) => Math.abs(values[row] - centre)));
  };
  const size = sum(rows.map((row) => Math.abs(total.values[row])));
  if (residual <= 1e-12 * size) return rows.length > 1 && size > 0;
  return (
    residual <= MAX_RESIDUAL * variation(total) &&
    parts.filter((part) => variation(part) > 2 * residual).length > 1
  );
}

function addsUp(total: Candidate, parts: readonly Candidate[]): boolean {
  if (parts.length === 0 || (total.probe >= 0 && differsAt(total, parts, total.probe)))
    return false;
  if (!total.isNamed && (parts.length < 2 || total.probe < 0)) return false;
  return firstDifference(total, parts) < 0 && (total.isNamed || isBeyondChance(total, parts));
}

/** The shortest run from the start of `neighbours` that adds up to the total. */
function runIn(total: Candidate, neighbours: readonly Candidate[]): number | undefined {
  let rest = total.values[total.probe];
  let room = total.rounding(rest);
  for (let length = 1; length <= neighbours.length; length++) {
    const { values, rounding } = neighbours[length - 1];
    rest -= values[total.probe];
    room += rounding(values[total.probe]);
    if (!(Math.abs(rest) > room) && addsUp(total, neighbours.slice(0, length))) return length;
  }
  return undefined;
}

/** Finds the columns that are the sum of all the other risks, or of a run of them just before. */
export function findTotals(amounts: readonly Amounts[]): Totals {
  const parts = new Map<number, number>();
  if (amounts.length < 2) return { parts };
  const columns = amounts.map(candidateOf);
  const risksIn = (from: number, to: number, but: number = -1): Candidate[] =>
    columns.filter(
      (column, at) => at >= from && at < to && at !== but && !parts.has(at) && column.probe >= 0,
    );
  const record = (at: number, count: number | undefined): void =>
    void (count && parts.set(at, count));
  const unnamed = (list: readonly Candidate[]): Candidate[] =>
    list.filter(({ isNamed }) => !isNamed);
  columns.forEach((column, at) => {
    const before = risksIn(0, at).reverse();
    // A named total may come first, so it is no part of what follows it.
    record(
      at,
      runIn(column, before) ??
        (before.some(({ isNamed }) => isNamed) ? runIn(column, unnamed(before)) : undefined),
    );
  });
  // A pivot table may put its subtotals in front of their parts.
  for (let at = columns.length - 1; at >= 0; at--) {
    if (columns[at].isNamed && !parts.has(at))
      record(at, runIn(columns[at], risksIn(at + 1, Infinity)));
  }
  columns.forEach((column, at) => {
    const others = risksIn(0, Infinity, at);
    if (!parts.has(at) && addsUp(column, others)) record(at, others.length);
  });
  const column = columns.findIndex(
    ({ heading, isNamed }, at) => isNamed && !parts.has(at) && summaryLabel(heading)!.isPlain,
  );
  const others = risksIn(0, Infinity, column);
  if (column < 0 || others.length === 0) return { parts };
  const row = firstDifference(columns[column], others);
  return { parts, broken: { column, row, sum: sum(others.map(({ values }) => values[row])) } };
}
