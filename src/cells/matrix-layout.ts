import { badInput } from "../core/failure";
import type { Cell, Input, Rows } from "./cell";
import { isTotalLabel, mayBeBlank, occupied } from "./grid";
import { checkNames, matchNames } from "./names";
import { isFigure, isNumeric, isWord, roughNumber } from "./number";
import { VALUE_COLUMNS } from "./spill";

/** Where a square matrix lies in its range. The i-th row and the i-th column belong together. */
export interface MatrixLayout {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly labels?: readonly string[];
}

/** Labels such as 1, 2, 3 show by running both ways from a corner that is no diagonal entry. */
function hasNumberLabels(
  cells: Rows,
  rows: readonly number[],
  columns: readonly number[],
): boolean {
  if (rows.length < 3 || isFigure(cells[rows[0]][columns[0]])) return false;
  const across = new Set(columns.slice(1).map((c) => cells[rows[0]][c]));
  const down = rows.slice(1).map((r) => cells[r][columns[0]]);
  return (
    across.size === down.length &&
    down.every(
      (label) =>
        label !== null && across.has(label) && (isWord(label) || Number.isInteger(Number(label))),
    )
  );
}

function areNumberLabels(labels: readonly Cell[]): boolean {
  const areWhole = labels.every((label) => isNumeric(label) && Number.isInteger(Number(label)));
  return areWhole && labels.length > 1 && new Set(labels).size === labels.length;
}

/** Numbers that label one side only make that side too long for the diagonal of ones. */
function withNumberedSide(
  cells: Rows,
  rows: readonly number[],
  columns: readonly number[],
  headings: readonly Cell[],
): MatrixLayout | undefined {
  const across = rows.length === columns.length + 1;
  if (!across && columns.length !== rows.length + 1) return undefined;
  const inner = across ? { rows: rows.slice(1), columns } : { rows, columns: columns.slice(1) };
  const labels = across
    ? columns.map((c) => cells[rows[0]][c])
    : rows.map((r) => cells[r][columns[0]]);
  const isDiagonal = inner.rows.every((r, at) =>
    [1, 100].includes(roughNumber(cells[r][inner.columns[at]])),
  );
  if (!isDiagonal || !areNumberLabels(labels)) return undefined;
  // R numbers the rows of a matrix whose columns have names.
  const words = across ? [] : headings.filter(isWord).slice(-rows.length);
  return { ...inner, labels: (words.length === rows.length ? words : labels).map(String) };
}

/** Finds a matrix among titles, labels, blanks and comments. */
export function locateMatrix(input: Pick<Input, "name" | "cells">): MatrixLayout {
  const { name, cells } = input;
  const filled = occupied(cells);
  let header = -1;
  let top = 0;
  let most = 1;
  for (let at = 0; at < filled.rows.length && !cells[filled.rows[at]].some(isFigure); at++) {
    const words = cells[filled.rows[at]].filter(isWord).length;
    if (words >= most) [header, top, most] = [filled.rows[at], at + 1, words];
  }
  const numbered = hasNumberLabels(cells, filled.rows.slice(top), filled.columns);
  if (numbered) header = filled.rows[top++];

  const headings = cells[header] ?? [];
  const below = filled.rows.slice(top);
  const closing = cells[below.at(-1) ?? -1]?.find(isWord);
  if (isTotalLabel(closing) && header >= 0 && !headings.includes(closing ?? null)) below.pop();
  const entries = below.filter((r) => cells[r].some(isFigure));
  const side = numbered
    ? filled.columns[0]
    : filled.columns.find((c) => entries.every((r) => isWord(cells[r][c])));
  const firstFigures = filled.columns.find((c) => entries.some((r) => isFigure(cells[r][c]))) ?? 0;
  // Words to the right of the numbers are comments, unless they repeat the headings.
  const onRight =
    side !== undefined &&
    side > firstFigures &&
    entries.every((r) => headings.includes(cells[r][side]));
  const labelColumn =
    side !== undefined && (numbered || side < firstFigures || onRight) ? side : -1;
  // Among numbers, 0 is a label like any other.
  const isLabel = (label: Cell): boolean => !mayBeBlank(label) || (numbered && label === 0);
  // A labelled row or column may hold no number at all, if the diagonal is left blank.
  const heads = (label: Cell, others: readonly Cell[]): boolean =>
    !mayBeBlank(label) && others.includes(label);
  const rows = below.filter(
    (r) => cells[r].some(isFigure) || heads(cells[r][labelColumn], headings),
  );
  const sideLabels = labelColumn < 0 ? [] : rows.map((r) => cells[r][labelColumn]);
  const columns = filled.columns.filter(
    (c) =>
      (onRight ? c !== labelColumn : c > labelColumn) &&
      (rows.some((r) => isFigure(cells[r][c])) || heads(headings[c], sideLabels)),
  );
  if (rows.length === 0 || rows.length !== columns.length) {
    const oneSided = withNumberedSide(cells, rows, columns, headings);
    if (oneSided) {
      checkNames({ name }, oneSided.labels!);
      return oneSided;
    }
    if (VALUE_COLUMNS.every((heading) => headings.includes(heading))) {
      throw badInput(
        `${name}: found a report, with the columns "value" and "standard error". Give a matrix or, where a copula is taken, a block from CONGLO.COPULA or CONGLO.COPULA.FIT.`,
      );
    }
    throw badInput(
      `${name}: found ${rows.length} by ${columns.length} numbers; a matrix must be square, in full or as one triangle with its diagonal.`,
    );
  }

  const across = columns.map((c) => headings[c]).filter(isLabel);
  if (across.length > 1 && across.length < columns.length) {
    throw badInput(`${name}: only ${across.length} of ${columns.length} columns have a label.`);
  }
  const columnLabels = across.length === columns.length ? across.map(String) : undefined;
  const labels = labelColumn < 0 ? columnLabels : sideLabels.map(String);
  if (labels) checkNames({ name }, labels);
  if (!labels || !columnLabels) return { rows, columns, labels };
  const order = matchNames({ name: `${name}, columns` }, labels, columnLabels);
  return { rows, columns: order.map((at) => columns[at]), labels };
}

/** The triangle that was left blank, if one was: only blanks and zeros, opposite other numbers. */
export function blankTriangle(
  cells: Rows,
  { rows, columns }: MatrixLayout,
): ((i: number, j: number) => boolean) | undefined {
  let upper = true;
  let lower = true;
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < i; j++) {
      lower &&= mayBeBlank(cells[rows[i]][columns[j]]);
      upper &&= mayBeBlank(cells[rows[j]][columns[i]]);
    }
  }
  return upper === lower ? undefined : (i, j) => (upper ? i < j : i > j);
}
