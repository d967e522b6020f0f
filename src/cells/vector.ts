import { badInput } from "../core/failure";
import type { Cell, Input, Rows } from "./cell";
import { refuseStandIn } from "./data/stand-in";
import { isFootnote, namesLabels } from "./data/wording";
import {
  checkLimit,
  isCommentHeading,
  isTotalLabel,
  mayBeBlank,
  meansNothing,
  transposed,
} from "./grid";
import { checkNames, defaultNames } from "./names";
import {
  CurrencyCheck,
  isFigure,
  isLabel,
  isNumeric,
  isWord,
  levelFrom,
  markOnDemand,
  numberIn,
  type NumberRule,
  roughNumber,
} from "./number";
import { keywordKey, shown } from "./text";

export interface Vector {
  /** `defaultNames` if it has no labels. */
  readonly names: readonly string[];
  readonly labelled: boolean;
  readonly values: readonly number[];
}

interface VectorItem {
  /** "" in a vector without labels. */
  readonly label: string;
  readonly row: number;
  readonly column: number;
}

/** One column, seen as the vector's values. */
interface Candidate {
  readonly column: number;
  /** -1 without labels. */
  readonly labelColumn: number;
  /** The rows below any title and header. */
  readonly rows: readonly number[];
  /** True if its heading says that it holds the values. */
  readonly headed: boolean;

  /** Candidates are compared by these, in order. */
  readonly merits: readonly number[];
}

const VALUE_HEADING = /^(?:value|amount|capital|scr|pd|(?:default)?probabilit(?:y|ie))s?$/;

const HEADER_WORD =
  /name|risk|module|entit|label|unit|line|compan|firm|item|segment|categor|value|amount|capital|charge|scr|prob|level|\b(?:ec|pd|var|es|eur|usd|gbp|chf)\b|[€$£]/i;

/** Whether text above the numbers is a heading, as opposed to a first value that is no number. */
function isHeading(text: string, corner: Cell | undefined): boolean {
  if (HEADER_WORD.test(text)) return true;
  if (/^[\d#]/.test(text)) return false;
  // "Market risk" is a label, whereas "Risk module" heads the labels.
  const words = typeof corner === "string" ? corner.split(/\s+/) : [];
  return words.every((word) => HEADER_WORD.test(word));
}

/** From older Excel, a title differs from a label beside 0 only by the blank row under it. */
function isOldTitle(cells: Rows, row: number, firstFigure: number): boolean {
  const onTop = row < firstFigure && row === cells.findIndex((one) => one.some(Boolean));
  return onTop && cells[row + 1].every((cell) => cell === 0);
}

function candidate(cells: Rows, column: number): Candidate {
  const numeric = cells.flatMap((row, r) => (isNumeric(row[column]) ? [r] : []));
  const first = numeric.find((r) => cells[r][column] !== 0) ?? numeric.at(-1) ?? 0;
  let header = first - 1;
  while (header >= 0 && !isWord(cells[header][column])) {
    header--;
  }
  const body = numeric.filter((r) => r > header);
  let labelColumn = -1;
  let labels = 0;
  for (let c = 0; c < column && body.length > 0; c++) {
    const count = body.filter((r) => isLabel(cells[r][c])).length;
    if (count > labels) [labelColumn, labels] = [c, count];
  }
  // One text beside the first of several numbers is a title.
  if (labels === 1 && body.length > 1 && isLabel(cells[body[0]][labelColumn])) {
    if (body.filter((r) => cells[r][column] !== 0).length > 1) [labelColumn, labels] = [-1, 0];
  }
  if (header >= 0 && !isHeading(String(cells[header][column]), cells[header][labelColumn])) {
    body.unshift(header--);
  }
  const figures = body.filter((r) => isFigure(cells[r][column])).length;
  const heading = keywordKey(String(cells[header]?.[column] ?? ""));
  const headed = body.length > 1 && VALUE_HEADING.test(heading);
  const rows = cells.flatMap((row, r) => {
    const blank =
      labelColumn < 0 ? row[column] === null : mayBeBlank(row[column]) && !row[labelColumn];
    // Above the first number, a label on its own is a title.
    const title = header < 0 && (r < body[0] || (labelColumn >= 0 && isOldTitle(cells, r, first)));
    return r <= header || blank || title ? [] : [r];
  });
  const merits = [Number(headed), figures, labels, numeric.length];
  return { column, labelColumn, rows, headed, merits };
}

function compare(a: Candidate, b: Candidate): number {
  const at = a.merits.findIndex((merit, index) => merit !== b.merits[index]);
  return at < 0 ? 0 : b.merits[at] - a.merits[at];
}

function withoutFootnotes(cells: Rows, { column, rows }: Candidate): readonly number[] {
  const isNote = (r: number): boolean => !isFigure(cells[r][column]) && cells[r].some(isFootnote);
  let end = rows.length;
  while (end > 1 && isNote(rows[end - 1])) end--;
  return rows.slice(0, end);
}

/** Leaves out a closing total with whatever text follows, such as the last rows of a report. */
function withoutTotal(cells: Rows, { column, labelColumn, rows }: Candidate): readonly number[] {
  let sum = 0;
  const at = rows.findIndex((r, index) => {
    const [label, value] = [cells[r][labelColumn], roughNumber(cells[r][column])];
    const adds = Math.abs(value - sum) <= 1e-3 * sum && index > 1;
    sum += value;
    const rest = cells[rows[index + 1]];
    const closes = !rest || rest[labelColumn] === "method" || !isNumeric(rest[column]);
    return index > 0 && closes && (isTotalLabel(label) || (adds && /^total\b/i.test(`${label}`)));
  });
  return at < 0 ? rows : rows.slice(0, at);
}

/** A column of distinct whole numbers that labels the values beside it: regions, or pandas' index. */
function numberLabelColumn(cells: Rows, { column, labelColumn, rows, headed }: Candidate): number {
  if (labelColumn >= 0 || column === 0 || rows.length < 2) return -1;
  const labels = rows.map((r) => cells[r][column - 1]);
  const areWhole = labels.every((label) => Number.isInteger(label) && Number(label) >= 0);
  if (!areWhole || new Set(labels).size < labels.length) return -1;
  const [corner, heading] = cells[rows[0] - 1]?.slice(column - 1) ?? [];
  const isNumbering = [0, 1].some((first) =>
    labels.every((label) => Number(label) >= first && Number(label) < first + labels.length),
  );
  const isNamed =
    namesLabels(corner) || /region|zone|cresta|segment|module|line|entit|class/i.test(`${corner}`);
  const fits = isWord(heading ?? null)
    ? isNamed || (isNumbering && (headed || !corner))
    : isNumbering && labels.length > 2;
  return fits ? column - 1 : -1;
}

/** No vector is this long both ways, and comparing every column with every other would be slow. */
const WIDEST = 32;

/**
 * Where a vector's values lie. Of several lines of numbers a heading must pick one, and `onStray` is
 * then told; otherwise it gives undefined.
 */
export function locateVector(cells: Rows, onStray?: () => void): VectorItem[] | undefined {
  const views = [cells, transposed(cells)]
    .flatMap((view, across) => {
      const filled = (view[0] ?? []).flatMap((_, c) => (view.some((row) => row[c]) ? [c] : []));
      const columns = (view[0]?.length ?? 0) <= WIDEST ? (view[0] ?? []).map((_, c) => c) : filled;
      if (columns.length > WIDEST) return [];
      return columns.map((column) => ({ view, across, ...candidate(view, column) }));
    })
    .sort(compare);
  if (views.length === 0) return cells.length === 0 ? [] : undefined;
  const tidied = views
    .slice(0, 4)
    .map((one) => ({ ...one, rows: withoutFootnotes(one.view, one) }));
  const numbered = tidied.find(
    (one) => tidied[0].labelColumn < 0 && numberLabelColumn(one.view, one) >= 0,
  );
  const best = numbered ? { ...numbered, labelColumn: numbered.column - 1 } : tidied[0];
  const { view, across, column, labelColumn } = best;
  const rows = withoutTotal(view, best);
  const isComment = (c: number): boolean => view.some((row) => isCommentHeading(row[c]));
  const stray = rows.some((r) =>
    view[r].some(
      (cell, c) =>
        c !== column && !(numbered && c === labelColumn) && isFigure(cell) && !isComment(c),
    ),
  );
  if (stray && !best.headed) return undefined;
  if (stray) onStray?.();
  return rows.map((r) => ({
    label: mayBeBlank(view[r][labelColumn]) && !numbered ? "" : String(view[r][labelColumn]),
    row: across ? column : r,
    column: across ? r : column,
  }));
}

interface VectorRule extends NumberRule {
  /** The greatest number of values. */
  readonly most?: number;
  /** What a blank beside a label counts as. Without it, that is an error. */
  readonly blank?: number;
}

/** Numbers in a row or a column, with or without labels, a header and a total. */
export function readVector(input: Input, rule: VectorRule = {}): Vector {
  const { name, cells } = input;
  refuseStandIn(input);
  const items = locateVector(cells, () =>
    input.note(
      `${name}: only the numbers headed as the values were read, and those beside them were ignored`,
    ),
  );
  if (!items?.length) {
    throw badInput(
      `${name}: found ${items ? "no numbers" : "several rows and columns of numbers"}; it takes one row or column of them, with or without labels.`,
    );
  }
  checkLimit(name, items.length, "values", rule.most ?? Infinity);
  const labelled = items.some(({ label }) => label !== "");
  const mark = markOnDemand(() => items.map(({ row, column }) => cells[row][column]));
  const currencies = new CurrencyCheck();
  const values = items.map(({ label, row, column }) => {
    const cell = cells[row][column];
    const place = (): string => `${name}, ${label || `row ${row + 1}, column ${column + 1}`}`;
    if (labelled && label === "") {
      throw badInput(`${place()}: ${shown(cell)} has no label; label every value or none.`);
    }
    currencies.add(cell, place);
    const blank = cell === null || meansNothing(cell);
    return numberIn(blank ? (rule.blank ?? cell) : cell, place, rule, mark);
  });
  const names = labelled ? items.map(({ label }) => label) : defaultNames(items.length);
  checkNames(input, names);
  return { names, labelled, values };
}

/** Confidence levels, each as 0.995 or 99.5. */
export function readLevels(input: Input): number[] {
  const { values } = readVector({ ...input, reserved: undefined });
  return values.map((value) => levelFrom(value, input.name));
}
