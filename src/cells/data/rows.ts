import { badInput } from "../../core/failure";
import type { Cell } from "../cell";
import { mayBeBlank } from "../grid";
import { isFigure, roughNumber } from "../number";
import { shown } from "../text";
import { kindOf } from "./cell-kinds";
import type { Top } from "./header";
import type { SkippedRow } from "./reading";
import { isSummaryOfRows } from "./row-sums";
import { cellAt, type ColumnStore, rowAt } from "./store";
import {
  isFootnote,
  isLevelLabel,
  isSettingLabel,
  namesLabels,
  type SummaryLabel,
  summaryLabel,
} from "./wording";

/** The rows of data: from `start` to before `end`, but for those skipped. */
export interface Body {
  readonly start: number;
  readonly end: number;
  /** Those below `end` too. */
  readonly skipped: readonly SkippedRow[];
}

interface Frame {
  readonly name: string;
  readonly store: ColumnStore;
  readonly top: Top;
  /** Columns of dates or row numbers, in which a word is out of place. */
  readonly keys: readonly number[];
  /** The other columns of numbers. */
  readonly amounts: readonly number[];
}

interface Caption {
  readonly row: number;
  readonly column: number;
  readonly label: SummaryLabel;
}

/** A total this near the end, with only strange rows under it, may close the data. */
const CLOSING_ROWS = 12;

/** Scenarios and storms may go by these words. */
const MAY_NAME_A_CASE =
  /^"(?:average|mean|median|m(?:in|ax)(?:imum)?|all|expected|aggregate|media|\w\w?)\b/i;

function frameOf(name: string, store: ColumnStore, top: Top): Frame {
  const { kinds, headings } = top;
  const numeric = kinds.flatMap((kind, c) => (kind === "number" ? [c] : []));
  const counts = (c: number): boolean =>
    numeric.length > 1 && (namesLabels(headings[c]) || (c === numeric[0] && headings[c] === null));
  const keys = kinds.flatMap((kind, c) =>
    kind === "date" || (kind === "number" && counts(c)) ? [c] : [],
  );
  return { name, store, top, keys, amounts: numeric.filter((c) => !keys.includes(c)) };
}

function isDated({ keys }: Frame, cells: readonly Cell[]): boolean {
  return keys.some(
    (c) => kindOf(cells[c]) === "date" || (isFigure(cells[c]) && !isPercentile(cells[c])),
  );
}

/** pandas' `describe` labels rows 25%, 50% and 75%. */
function isPercentile(cell: Cell): boolean {
  return kindOf(cell) === "number" && roughNumber(cell) > 0 && roughNumber(cell) < 1;
}

/** Whether a level such as 99.5% or `1 in 200` stands where whole numbers or dates label the rows. */
function isLevelAmongKeys({ store, keys, top }: Frame, row: number, column: number): boolean {
  if (!keys.includes(column)) return false;
  const cell = cellAt(store.columns[column], row);
  if (isLevelLabel(cell)) return true;
  const level = kindOf(cell) === "number" ? roughNumber(cell) : NaN;
  if (!(level > 0 && level < 100) || Number.isInteger(level)) return false;
  // Time may be counted in fractions of a year.
  const above = store.columns[column].numbers.subarray(top.start, row);
  return 10 * above.filter((key) => key % 1 > 0).length < above.length;
}

function isRepeated({ store }: Frame, row: number, column: number): boolean {
  const { texts } = store.columns[column];
  for (const [other, text] of texts) if (other !== row && text === texts.get(row)) return true;
  return false;
}

/** Why a row at the bottom is no data; "" for a blank one, and undefined for data. */
function closingReason(
  frame: Frame,
  row: number,
  isUnderSummary: () => boolean,
): string | undefined {
  const { store, keys, amounts, top } = frame;
  const cells = rowAt(store, row);
  const at = cells.findIndex((cell) => !mayBeBlank(cell));
  if (at < 0) return cells.includes(0) && !isUnderSummary() ? undefined : "";
  const label = cells[at];
  if (isLevelAmongKeys(frame, row, at)) return `a summary (${shown(label)})`;
  if (isDated(frame, cells)) return undefined;
  const isWord = kindOf(label) === "word";
  const captioned = cells.findIndex((cell) => summaryLabel(cell)?.isPlain);
  if (
    captioned >= 0 &&
    captioned <= Math.max(at, amounts[0]) &&
    !isRepeated(frame, row, captioned)
  ) {
    return `a summary (${shown(cells[captioned])})`;
  }
  const hasFigure = amounts.some((c) => isFigure(cells[c]));
  if (!hasFigure && typeof label === "string") {
    const isSentence = isFootnote(label) || (isWord && label.split(" ").length > 2);
    const isApart = row > 0 && rowAt(store, row - 1).every((cell) => cell === null);
    // In a lone column, a short word may be a value that cannot be read.
    const isAlone =
      isWord &&
      amounts.some((c) => c !== at) &&
      amounts.every((c) => c === at || cells[c] === null);
    const isBeside = isWord && !amounts.includes(at) && amounts.every((c) => cells[c] === null);
    const isSpoilt = amounts.some((c) => c !== at && kindOf(cells[c]) === "spoilt");
    const hasZeros = top.kinds[at] === "word" && amounts.every((c) => cells[c] === 0);
    if (hasZeros && !isFootnote(label) && !isUnderSummary()) return undefined;
    if (
      !isSpoilt &&
      (isSentence || isAlone || isBeside || (isWord && (isApart || isUnderSummary())))
    ) {
      return `a footnote (${shown(label)})`;
    }
  }
  if (isWord && (isFootnote(label) || isSettingLabel(label)) && !isRepeated(frame, row, at)) {
    return `a footnote (${shown(label)})`;
  }
  if (amounts.includes(at)) return undefined;
  const isStray = isWord && keys.includes(at) && (summaryLabel(label) || !/\d/.test(`${label}`));
  const isStatistic =
    (isPercentile(label) || summaryLabel(label)) && !isRepeated(frame, row, at) && isUnderSummary();
  const isLevel =
    isPercentile(label) &&
    (top.kinds[at] === "word" || `${label}`.includes("%")) &&
    !isPercentile(cellAt(store.columns[at], top.start));
  return isStray || isStatistic || isLevel ? `a summary (${shown(label)})` : undefined;
}

/** The cells between `start` and `end` that speak of a total or a statistic, by row. */
function captionsIn({ store, amounts }: Frame, start: number, end: number): Caption[] {
  const captions = new Map<number, Caption>();
  store.columns.forEach(({ texts }, column) => {
    if (column > amounts[0]) return;
    for (const [row, text] of texts) {
      const label = row >= start && row < end && summaryLabel(text);
      if (label && !captions.has(row)) captions.set(row, { row, column, label });
    }
  });
  return [...captions.values()].sort((a, b) => a.row - b.row);
}

/** Subtotals among the data, as a pivot table has them. Their figures must bear the label out. */
function innerSummaries(frame: Frame, start: number, end: number): SkippedRow[] {
  const { name, store, keys, amounts } = frame;
  const captions = captionsIn(frame, start, end);
  const columns = amounts.map((c) => store.columns[c]);
  const skipped: SkippedRow[] = [];
  const taken = new Set<number>();
  const counts = new Map<Cell, number>();
  const textOf = ({ row, column }: Caption): Cell => cellAt(store.columns[column], row);
  for (const caption of captions)
    counts.set(textOf(caption), (counts.get(textOf(caption)) ?? 0) + 1);
  let since = start;
  captions.forEach((caption, index) => {
    const { row, column, label } = caption;
    const text = shown(textOf(caption));
    const sums = (from: number, to: number): boolean =>
      isSummaryOfRows(columns, row, { from, to, except: taken }, label.isTotal ? "sum" : "either");
    // A kind of claim, such as "Total loss", comes again and again.
    const isCategory =
      counts.get(textOf(caption))! > 1 && !/^(?:sub\W?)?total$/i.test(`${textOf(caption)}`);
    if (isCategory && !keys.includes(column)) return;
    const next = captions[index + 1]?.row ?? end;
    const isWhole = captions.length <= 100 && sums(start, row);
    if (keys.includes(column) || isWhole || sums(since, row) || sums(row + 1, next)) {
      const trailing = isWhole && skipped.length === 0 && next === end && end - row > 1;
      if (trailing && end - row <= CLOSING_ROWS && !isDated(frame, rowAt(store, end - 1))) {
        throw badInput(
          `${name}, row ${row + 2}: cannot tell whether the rows under ${text} are data. Leave them or that row out of the range.`,
        );
      }
      skipped.push({ row, reason: `a summary (${text})` });
      taken.add(row);
      since = row + 1;
    } else if (label.isTotal && (label.isPlain || row === end - 1)) {
      throw badInput(
        `${name}, row ${row + 1}: ${text} reads like a total, but is not the sum of the rows above it. Leave the row out, or rename it if it is data.`,
      );
    } else if (label.isPlain && end - row <= CLOSING_ROWS && !MAY_NAME_A_CASE.test(text)) {
      throw badInput(
        `${name}, row ${row + 1}: cannot tell whether ${text} and the rows under it are data. Leave summaries out of the range.`,
      );
    }
  });
  return skipped;
}

/** Files that were joined end to end repeat their header. */
function repeatedHeaders({ store, top, amounts }: Frame, start: number, end: number): SkippedRow[] {
  if (top.headerRow < 0 || amounts.length === 0) return [];
  const header = rowAt(store, top.headerRow);
  const skipped: SkippedRow[] = [];
  for (const [row, text] of store.columns[amounts[0]].texts) {
    if (row < start || row >= end || text !== header[amounts[0]]) continue;
    if (rowAt(store, row).every((cell, c) => cell === header[c])) {
      skipped.push({ row, reason: "the header again" });
    }
  }
  return skipped;
}

/** Tells the rows of data from summaries and footnotes, by their labels. */
export function findBody(name: string, store: ColumnStore, top: Top): Body {
  const frame = frameOf(name, store, top);
  const { start } = top;
  const closing: SkippedRow[] = [];
  let end = store.height;
  const isUnderSummary = (): boolean => {
    for (let row = end - 2; row > start && row >= end - CLOSING_ROWS; row--) {
      const cells = rowAt(store, row);
      if (cells.some((cell) => summaryLabel(cell)?.isPlain)) return true;
      if (
        isDated(frame, cells) ||
        (kindOf(cells[0]) === "number" && isFigure(cells[0]) && !isPercentile(cells[0]))
      )
        return false;
    }
    return false;
  };
  for (; end > start + 1 && frame.amounts.length > 0; end--) {
    const reason = closingReason(frame, end - 1, isUnderSummary);
    if (reason === undefined) break;
    if (reason) closing.unshift({ row: end - 1, reason });
  }
  const inner = [...repeatedHeaders(frame, start, end), ...innerSummaries(frame, start, end)];
  return { start, end, skipped: [...inner.sort((a, b) => a.row - b.row), ...closing] };
}
