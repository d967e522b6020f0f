import { badInput } from "../core/failure";
import type { InputKind } from "./addresses/input-kinds";
import type { Cell, Input, Rows } from "./cell";
import { Entries } from "./entries";
import { mayBeBlank, occupied } from "./grid";
import { findKeyword, nearKeyword, type Vocabulary } from "./keyword";
import { type DecimalMark, decimalMarkOf, isFigure, isLabel } from "./number";
import { keywordKey, listed, positionsOf, shown } from "./text";

/** A kind of block: labels with a value beside each. */
export interface BlockSpec<Key extends string = string> {
  readonly labels: Vocabulary<Key>;
  /** The argument that takes it, if that may be left out: an address can then start the block. */
  readonly argument?: string;
  /** Labels beside which the number 0 is refused, each with what to type for a blank. */
  readonly ambiguousZero?: Readonly<Partial<Record<NoInfer<Key>, string>>>;
  /** Labels that say the same thing, so that setting one by its address clears the others. */
  readonly alternatives?: readonly (readonly NoInfer<Key>[])[];
  /** Labels that are passed over without a note, such as those that a fit adds. */
  readonly ignored?: readonly string[];
  /** True if an unknown label is ignored and noted. A near miss is an error all the same. */
  readonly open?: boolean;
  /** Where a label does not tell what it holds. */
  kindOf?(label: string, text: (label: string) => string): InputKind | undefined;
}

/** It infers the labels' type. List each kind of block in `models/specs.ts` too. */
export function defineBlock<Key extends string>(spec: BlockSpec<Key>): BlockSpec<Key> {
  return spec;
}

/** A label with the position of its value, which may lie just outside the range. */
export interface Pair {
  readonly label: Cell;
  readonly row: number;
  readonly column: number;
}

/** Labels whose value is a word, so that a 0 beside them can only be a blank. */
const WORDED = ["family", "measure", "sampler", "method", "capacity", "mode"];

/**
 * A spacer column may lie between the labels and the `next` column that holds something. Older
 * Excel fills it with zeros, which are values only if all that follows them is comment.
 */
function valueColumn(cells: Rows, labels: Vocabulary, left: number, next?: number): number {
  if (next === undefined) return left + 1;
  const holdsValue = (row: Rows[number]): boolean => {
    const key = findKeyword(row[left], labels);
    return key !== undefined && (WORDED.includes(key) ? isLabel : isFigure)(row[next]);
  };
  return cells.every((row) => row[left + 1] == null) || cells.some(holdsValue) ? next : left + 1;
}

/** Labels run down the first column, along the top row, or alternate with values in one row. */
export function locatePairs(cells: Rows, labels: Vocabulary): Pair[] {
  const { rows, columns } = occupied(cells);
  if (rows.length === 0) return [];
  const isKnown = (cell: Cell): boolean =>
    typeof cell === "string" && findKeyword(cell, labels) !== undefined;
  const [top] = rows;
  const left = columns.find((c) => rows.some((r) => isKnown(cells[r][c]))) ?? columns[0];
  const beside = cells[top][left + 1];
  const knownOnTop = cells[top].filter(isKnown).length;
  if (rows.length <= 2 && knownOnTop > 1 && isKnown(beside) && cells.length > top + 1) {
    const row = rows[1] ?? top + 1;
    if (!isKnown(cells[row][left])) {
      return columns.map((column) => ({ label: cells[top][column], row, column }));
    }
  }
  if (rows.length === 1 && (knownOnTop > 1 || columns.at(-1)! > left + 2)) {
    return columns
      .filter((column) => (column - columns[0]) % 2 === 0)
      .map((column) => ({ label: cells[top][column], row: top, column: column + 1 }));
  }
  if (columns.length === 1 && knownOnTop === 1 && rows.length === 2) {
    if (!isKnown(cells[rows[1]][left]))
      return [{ label: cells[top][left], row: rows[1], column: left }];
  }
  const column = valueColumn(
    cells,
    labels,
    left,
    columns.find((c) => c > left),
  );
  // A title may be a synonym of one of the labels under it, as "Copula" is of "family".
  const [first, ...others] = rows.map((row) => findKeyword(cells[row][left], labels));
  const hasTitle =
    first !== undefined &&
    mayBeBlank(cells[top][column] ?? null) &&
    others.includes(first) &&
    keywordKey(String(cells[top][left])) !== keywordKey(first);
  return rows.slice(hasTitle ? 1 : 0).map((row) => ({ label: cells[row][left], row, column }));
}

export class Block<Key extends string> extends Entries<Key> {
  constructor(
    private readonly name: string,
    private readonly spec: BlockSpec<Key>,
    private readonly values: ReadonlyMap<Key, Cell>,
  ) {
    super();
  }

  cell(key: Key): Cell {
    return this.values.get(key) ?? null;
  }

  place(key: Key): string {
    return `${this.name}, ${key}`;
  }

  protected decimalMark(): DecimalMark | undefined {
    return decimalMarkOf(this.values.values());
  }

  protected blankSpelling(key: Key): string | undefined {
    return this.spec.ambiguousZero?.[key];
  }
}

/** A second column of values, such as last year's, is not read. A fit's standard errors are none. */
function noteFurtherValues(input: Input, labels: Vocabulary, pairs: readonly Pair[]): void {
  const { cells } = input;
  const known = pairs.filter(({ label }) => findKeyword(label, labels) !== undefined);
  if (known.length === 0 || known.some(({ column }) => column !== known[0].column)) return;
  for (let column = known[0].column + 1; column < cells[0].length; column++) {
    const holdsValues = known.some(({ row }) => cells[row][column] && isFigure(cells[row][column]));
    if (holdsValues && !cells.some((row) => /\berror$/i.test(String(row[column])))) {
      input.note(`${input.name}: the numbers in column ${column + 1} were ignored`);
    }
  }
}

const TITLE = /\s|option|setting|parameter|input|assumption|market|copula/i;

/** A block as people type it, under a title or header if they like. It may be left out. */
export function readBlock<Key extends string>(input: Input, spec: BlockSpec<Key>): Block<Key> {
  const values = new Map<Key, Cell>();
  const pairs = locatePairs(input.cells, spec.labels);
  for (const { label, row, column } of pairs) {
    const value = input.cells[row][column] ?? null;
    const key = findKeyword(label, spec.labels);
    if (key !== undefined) {
      if (values.has(key)) throw badInput(`${input.name}: "${key}" appears twice; keep one.`);
      values.set(key, value);
      continue;
    }
    if (positionsOf(String(label), spec.ignored ?? []).length > 0) continue;
    const meant = nearKeyword(String(label ?? ""), spec.labels);
    const isHeader = /^(?:value|setting)s?$/.test(keywordKey(String(value)));
    const isTitle = isLabel(label) && mayBeBlank(value) && pairs.length > 1 && !meant;
    // A 0 beside it makes it a setting, unless it stands on top and reads like a title.
    const onTop = values.size === 0;
    const captions = onTop && TITLE.test(String(label));
    if ((onTop && isHeader) || (isTitle && (value === null || captions))) continue;
    if (mayBeBlank(label) && mayBeBlank(value)) continue;
    if (!spec.open || meant) {
      throw badInput(
        `${input.name}: ${label === null ? `${shown(value)} has no label` : `${shown(label)} is unknown`}.${meant ? ` Did you mean "${meant}"?` : ""} It takes a value beside each of these labels: ${listed(Object.keys(spec.labels))}.`,
      );
    }
    input.note(`${input.name}: the row ${shown(label)} was ignored`);
  }
  noteFurtherValues(input, spec.labels, pairs);
  return new Block(input.name, spec, values);
}
