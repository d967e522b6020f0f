import type { Cell } from "../cell";
import { mayBeBlank } from "../grid";
import { currencyOf, isFigure, isNumeric, roughNumber } from "../number";
import { listed, shown } from "../text";
import { type CellKind, isUnit, kindOf } from "./cell-kinds";
import type { SkippedRow } from "./reading";
import { type ColumnStore, rowAt, spread } from "./store";
import { isFootnote, isSettingLabel, labelHeading, namesLabels, summaryLabel } from "./wording";

/** What lies above the data. */
export interface Top {
  /** The first row under it. */
  readonly start: number;
  /** The header's cells, a cell for each column; none without a header. */
  readonly headings: readonly Cell[];
  readonly headerRow: number;
  readonly skipped: readonly SkippedRow[];
  /** What each column mostly holds. */
  readonly kinds: readonly CellKind[];
}

interface Row {
  readonly at: number;
  readonly cells: readonly Cell[];
  readonly kinds: readonly CellKind[];
}

/** What the data below look like, judged from some of their rows. */
export interface Shape {
  readonly sample: readonly (readonly Cell[])[];
  readonly kinds: readonly CellKind[];
  /** The columns of numbers. */
  readonly numeric: readonly number[];
}

const ROWS_SAMPLED = 48;
/** A header is looked for under this many rows that may be settings. */
const MAX_SETTINGS = 60;

function shapeOf(store: ColumnStore): Shape {
  const { height } = store;
  const positions = new Set([
    ...spread(0, height, ROWS_SAMPLED),
    ...spread(0, Math.min(height, 8), 8),
  ]);
  const rows = [...positions].sort((a, b) => a - b).map((row) => rowAt(store, row));
  const holds = (cell: Cell): boolean => isFigure(cell) || currencyOf(cell) !== undefined;
  const figured = rows.filter((row) => row.some(holds));
  const sample = figured.length > 0 ? figured : rows.filter((row) => row.some(isNumeric));
  const kinds = store.columns.map((_, column): CellKind => {
    const counts = { number: 0, spoilt: 0, date: 0, word: 0, gap: 0 };
    for (const row of sample) counts[kindOf(row[column])]++;
    // Older Excel fills a blank column with zeros.
    if (figured.length > 0 && sample.every((row) => mayBeBlank(row[column]))) {
      return rows.some((row) => typeof row[column] === "string") && counts.number
        ? "number"
        : "gap";
    }
    const most = Math.max(counts.number, counts.date, counts.word + counts.spoilt);
    if (most === 0) return "gap";
    return counts.number === most ? "number" : counts.date === most ? "date" : "word";
  });
  return { sample, kinds, numeric: kinds.flatMap((kind, c) => (kind === "number" ? [c] : [])) };
}

function filledIn(row: Row | undefined): number {
  return row?.cells.filter((cell) => !mayBeBlank(cell)).length ?? 0;
}

/** The distinct names that a row gives to columns of numbers. */
function namesIn({ cells, kinds }: Row, { numeric }: Shape): number {
  const named = numeric.filter((c) => kinds[c] !== "gap" && cells[c] !== 0);
  return new Set(named.map((c) => cells[c])).size;
}

function isUnitsRow({ cells, kinds }: Row, { numeric, sample }: Shape): boolean {
  const filled = numeric.filter((c) => kinds[c] !== "gap" && cells[c] !== 0);
  // "1000 EUR" is an amount among others like it.
  const isAmount = (c: number): boolean =>
    kinds[c] === "number" && sample.filter((row) => currencyOf(row[c])).length > 1;
  const isOne = (c: number): boolean =>
    isUnit(cells[c]) && !isAmount(c) && /^'?000|[^\d\s.,']/.test(String(cells[c]));
  return (
    filled.length > 0 &&
    filled.every(isOne) &&
    !filled.every((c) => /^years?$/i.test(`${cells[c]}`))
  );
}

/** Whether a row without a number can head the data, as opposed to being its first, spoilt row. */
function mayHead(row: Row, shape: Shape, isHeaded: boolean): boolean {
  const { cells, kinds } = row;
  if (shape.kinds.some((kind, c) => kind === "date" && kinds[c] === "date")) {
    // A title may be a date.
    return cells.filter((cell) => cell !== null).length === 1 && !isHeaded;
  }
  // Under a header, an amount with a remark in front of it is no second one.
  const isRemarked = (c: number): boolean => isHeaded && /^\p{Ll}.* \d+[.,]\d/u.test(`${cells[c]}`);
  if (shape.numeric.some(isRemarked)) return false;
  const spoilt = shape.numeric.filter((c) => kinds[c] === "spoilt");
  if (spoilt.length === 0) return true;
  const named = cells.some(
    (cell, c) => kinds[c] === "word" && (shape.kinds[c] !== "word" || namesLabels(cell)),
  );
  const areTenors = spoilt.length > 1 && spoilt.every((c) => /^\d+ ?[DWMY]$/i.test(`${cells[c]}`));
  return named || (areTenors && !isHeaded);
}

function hasNumber({ cells, kinds }: Row, { numeric, sample }: Shape): boolean {
  // "EUR 10" over plain numbers names a tenor.
  const counts = (c: number): boolean =>
    isFigure(cells[c]) ||
    (cells[c] !== 0 && sample.filter((row) => currencyOf(row[c]) !== undefined).length > 1);
  if (numeric.some((c) => kinds[c] === "number" && counts(c))) return true;
  // Beside a title, zeros are older Excel's blanks.
  return numeric.some((c) => cells[c] === 0) && !numeric.some((c) => typeof cells[c] === "string");
}

function isRun(values: readonly number[]): boolean {
  return values.every((value, at) => Number.isInteger(value) && value === values[0] + at);
}

/** A header of numbers: 0 to n - 1 from pandas, regions 1 to 20, or tenors beside `Date`. */
function isNumberedHeader({ cells, kinds }: Row, shape: Shape): boolean {
  const { sample, numeric } = shape;
  const corner = shape.kinds.findIndex((kind) => kind !== "gap");
  const below = sample.filter((row) => row.some((cell, c) => cell !== cells[c]));
  const cornered = kinds[corner] !== "number";
  const named = numeric.filter((c) => !cornered || c !== corner);
  const values = named.map((c) => (kinds[c] === "number" ? roughNumber(cells[c]) : NaN));
  if (named.length === 0 || below.length < 2) return false;
  const counts = isRun(values) && (values[0] === 0 || (values[0] === 1 && named.length > 1));
  if (!cornered) {
    const everywhere = (test: (value: number) => boolean): boolean =>
      named.every((c) => below.some((row) => isNumeric(row[c]) && test(roughNumber(row[c]))));
    const farAbove = below.every((row) => named.every((c) => Number(row[c]) > named.length));
    const unlike =
      everywhere((value) => !Number.isInteger(value)) || (farAbove && named.length > 2);
    return counts && unlike && named.length >= 2 + values[0];
  }
  const side = below.map((row) => roughNumber(row[corner]));
  const holdsLabels =
    shape.kinds[corner] !== "number" ||
    side.every((value, at) => Number.isInteger(value) && (at === 0 || value > side[at - 1]));
  const years = isRun(values) && values[0] > 1900 && values[0] < 2200 && named.length > 1;
  if (cells[corner] === null) return holdsLabels && (counts || years);
  if (!namesLabels(cells[corner])) return false;
  return (
    counts || years || (shape.kinds[corner] !== "word" && new Set(values).size === values.length)
  );
}

/** Most headings are words, and a few are numbers. */
function isMixedHeader({ kinds }: Row, { numeric }: Shape): boolean {
  const words = numeric.filter((c) => kinds[c] === "word").length;
  return words >= 2 && 2 * words > numeric.length;
}

/** Why a row with numbers is no data, if its own label says so. */
function settingIn(row: Row, shape: Shape, header: Row | undefined): string | undefined {
  const at = row.cells.findIndex((cell) => !mayBeBlank(cell));
  const label = row.cells[at];
  if (typeof label !== "string" || row.kinds[at] !== "word") return undefined;
  const amongLabels =
    shape.kinds[at] === "date" || (shape.kinds[at] === "number" && namesLabels(header?.cells[at]));
  const summary = summaryLabel(label);
  const isOnlyOne = shape.sample.filter((other) => other[at] === label).length <= 1;
  if (summary?.isPlain && isOnlyOne && (amongLabels || shape.kinds[at] === "word")) {
    return `a summary (${shown(label)})`;
  }
  // "2009 and prior" is an accident year like the others.
  const isStray = amongLabels && !/\d|prior|earlier|older|before/i.test(label);
  const says = (isSettingLabel(label) || isFootnote(label)) && isOnlyOne;
  return isStray || says ? `a setting (${shown(label)})` : undefined;
}

/** The rows above the data, each with the reason why it is no header, if it cannot be one. */
function rowsAbove(
  store: ColumnStore,
  shape: Shape,
  guessesHeader: boolean,
): (Row & { reason?: string })[] {
  const above: (Row & { reason?: string })[] = [];
  /** Rows with numbers, which are settings if a header follows and data otherwise. */
  let pending: Row[] = [];
  let header: Row | undefined;
  const full = shape.numeric.length;
  for (let at = 0; at < store.height && pending.length <= MAX_SETTINGS; at++) {
    const cells = rowAt(store, at);
    if (cells.every((cell) => cell === null)) continue;
    const row = { at, cells, kinds: cells.map(kindOf) };
    const isUnits = isUnitsRow(row, shape);
    const numbered = guessesHeader && !header && isNumberedHeader(row, shape);
    if (isUnits || numbered || !hasNumber(row, shape) || (!header && isMixedHeader(row, shape))) {
      if (!isUnits && !numbered && !mayHead(row, shape, header !== undefined)) break;
      const names = namesIn(row, shape);
      if (names === 0 && pending.length > 0) continue;
      // Under a header, a row of gaps is a row of data.
      if (names === 0 && header && !namesLabels(cells[0]) && !isSettingLabel(cells[0])) {
        if (cells.some((cell, c) => cell !== null && row.kinds[c] === "gap")) break;
      }
      const isApart = at > 0 && rowAt(store, at - 1).every(mayBeBlank);
      const heads = names > 1 || isApart || cells.some(namesLabels);
      if (pending.length > 0 && !(heads && names >= full - 1)) break;
      above.push(...pending.map((one) => ({ ...one, reason: "above the header" })), row);
      pending = [];
      const isWide = names >= Math.max(1, full - 1) && (names > 1 || full === 1);
      if (isWide && !isUnits && filledIn(row) >= filledIn(header)) header = row;
      continue;
    }
    const reason = pending.length === 0 ? settingIn(row, shape, header) : undefined;
    if (reason) {
      above.push({ ...row, reason });
      continue;
    }
    const lead = row.kinds[cells.findIndex((cell) => !mayBeBlank(cell))];
    const isFull = shape.numeric.every((c) => row.kinds[c] === "number");
    const isBlank = cells.every(mayBeBlank);
    // Under a header, or without a label, a full row is data whatever follows.
    const isHeaded = filledIn(header) > 1;
    if (lead === "word" ? isFull && isHeaded : isHeaded || (isFull && !isBlank)) break;
    pending.push(row);
  }
  return above;
}

/** The row that names the most columns apart. Of equals it is the last that holds no units. */
function bestHeader(candidates: readonly Row[], shape: Shape): Row | undefined {
  let best: Row | undefined;
  let most = 0;
  for (const row of candidates) {
    const names = namesIn(row, shape);
    const isUnits = isUnitsRow(row, shape);
    const isOverLabels = !shape.numeric.includes(0) || namesLabels(best?.cells[0]);
    const isDetail =
      isUnits || row.kinds.includes("date") || (isOverLabels && isSettingLabel(row.cells[0]));
    const merit = names + (isDetail ? -0.5 : 0) + Math.min(filledIn(row), 2) / 10;
    if (names > 0 && merit >= most && !(isUnits && best && namesIn(best, shape) > 1)) {
      [best, most] = [row, merit];
    }
  }
  return best;
}

/** Finds the header among titles, units and settings. `guessesHeader` lets it be all numbers. */
export function findTop(store: ColumnStore, guessesHeader: boolean): Top {
  if (store.isHeaded) {
    const headings = rowAt(store, 0);
    return { start: 1, headings, headerRow: 0, skipped: [], kinds: headings.map(() => "number") };
  }
  const shape = shapeOf(store);
  const above = rowsAbove(store, shape, guessesHeader);
  const header = bestHeader(
    above.filter(({ reason }) => !reason),
    shape,
  );
  const skipped = above
    .filter((row) => row !== header && !row.cells.every(mayBeBlank))
    .map((row) => {
      const filled = row.cells.filter((cell) => !mayBeBlank(cell));
      // Units that differ are worth a look, even where the columns are not added up.
      const text = listed(
        [...new Set(isUnitsRow(row, shape) ? filled : filled.slice(0, 1))].map(shown),
        4,
      );
      const what = isUnitsRow(row, shape)
        ? "units"
        : namesIn(row, shape) > 1
          ? "another header"
          : "a title";
      return { row: row.at, reason: row.reason ?? `${what} (${text})` };
    });
  const numbered = header !== undefined && guessesHeader && isNumberedHeader(header, shape);
  // With several header rows, the one that names the labels may be another.
  const headings = (header?.cells ?? []).map((cell, c) => {
    if (numbered && typeof cell === "number") return String(cell);
    // NumPy writes its header as a comment.
    if (c === 0 && /^# (?!of )/.test(`${cell}`)) return `${cell}`.slice(2).trim();
    if (!mayBeBlank(cell) && (shape.kinds[c] === "number" || labelHeading(cell))) return cell;
    const other = above.find((row) => !row.reason && namesLabels(row.cells[c]));
    return other && shape.kinds[c] !== "gap" ? other.cells[c] : cell;
  });
  const start = (above.at(-1)?.at ?? -1) + 1;
  return { start, headings, headerRow: header?.at ?? -1, skipped, kinds: shape.kinds };
}
