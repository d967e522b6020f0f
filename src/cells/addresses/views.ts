import { Failure } from "../../core/failure";
import { type BlockSpec, locatePairs, type Pair } from "../block";
import type { Cell, Rows } from "../cell";
import { isCommentHeading, isLeftOut, occupied } from "../grid";
import { findKeyword } from "../keyword";
import { blankTriangle, locateMatrix, type MatrixLayout } from "../matrix-layout";
import {
  COPULA_BLOCK,
  copulaBlockWith,
  dfLabelsIn,
  familyRow,
  splitMatrix,
} from "../models/copulas/layout";
import { BLOCK_SPECS, TABLE_SPECS } from "../models/specs";
import { isFigure, isLabel, isNumeric, numberIn } from "../number";
import {
  addedColumnNamed,
  columnNamed,
  locateTable,
  rowLabel,
  type TableSpec,
} from "../table-layout";
import { labelOf, listed, nameKey, positionsOf } from "../text";
import { locateVector } from "../vector";
import { CORRELATION_KIND, type InputKind, kindOf, PLAIN_NUMBER } from "./input-kinds";
import {
  type AddressView,
  type ListedCell,
  positionsOfAll,
  type TargetCell,
  widened,
} from "./target";

function rivalsOf(key: string, alternatives: readonly (readonly string[])[] = []): string[] {
  return alternatives.flatMap((set) => (set.includes(key) ? set : [])).filter((one) => one !== key);
}

/** Rows that share a label are told apart by their numbers, as in "Sub 1 (2)". */
function distinctLabels(labels: readonly string[]): string[] {
  const keys = labels.map(nameKey);
  const isShared = (key: string): boolean => keys.indexOf(key) !== keys.lastIndexOf(key);
  return labels.map((label, at) => (label && isShared(keys[at]) ? `${label} (${at + 1})` : label));
}

/** `kind` is that of the figures under the user's own headings. */
function tableView(cells: Rows, spec: TableSpec, kind: InputKind = PLAIN_NUMBER): AddressView {
  const layout = locateTable(cells, spec);
  const labels = layout.rows.map((r) => rowLabel(cells[r], layout, spec));
  const headings = cells[layout.header].map((cell) => (spec.open ? labelOf(cell || null) : ""));
  const numbered = distinctLabels(labels);
  const rivalColumns = (key: string = ""): number[] =>
    [...rivalsOf(key, spec.alternatives), ...(spec.added?.clears?.[key] ?? [])].flatMap(
      (one) => layout.columns.get(one) ?? [],
    );
  const textsOf =
    (row: number) =>
    (column: string): string =>
      labelOf(cells[row][layout.columns.get(column) ?? layout.added.get(column)?.[0] ?? -1]);
  const kindAt = (row: number, key?: string): InputKind =>
    spec.kindOf?.(key, textsOf(row)) ?? (key === undefined ? kind : kindOf(key, kind));
  const whyUnread = (row: number, key?: string): string | undefined =>
    key === undefined ? undefined : spec.added?.whyUnread(key, textsOf(row));
  return {
    find(wanted, heading) {
      if (heading === undefined) return undefined;
      const added = addedColumnNamed(heading, spec);
      const key = layout.added.has(added ?? "") ? added : (columnNamed(heading, spec) ?? added);
      let column =
        key === undefined
          ? positionsOf(heading, headings)[0]
          : (layout.columns.get(key) ?? layout.added.get(key)?.[0]);
      if (key === undefined && column === undefined) return undefined;
      const found = positionsOfAll(wanted, labels) ?? positionsOfAll(wanted, numbered);
      const rows = found?.map((at) => layout.rows[at]);
      if (!rows) return undefined;
      column ??= headings.length;
      const range = widened(cells, column + 1);
      if (column === headings.length) range[layout.header][column] = key!;
      const writes = key && spec.ambiguousZero?.[key] ? "zero as text" : undefined;
      const targets = rows.flatMap((row): TargetCell[] => [
        { row, column, writes },
        ...rivalColumns(key).map((rival): TargetCell => ({ row, column: rival, writes: "blank" })),
      ]);
      return {
        cells: range,
        targets,
        kind: kindAt(rows[0], key),
        unread: rows.map((row) => whyUnread(row, key)).find(Boolean),
        isSwitch: spec.added?.switches.includes(key ?? ""),
      };
    },
    list() {
      const keys = new Map<number, string>([
        ...[...layout.columns].map(([key, column]) => [column, key] as const),
        ...[...layout.added].map(([key, [column]]) => [column, key] as const),
      ]);
      return layout.rows.flatMap((row, at) =>
        cells[row].flatMap((cell, column): ListedCell[] => {
          const key = keys.get(column);
          const heading = key ?? (isCommentHeading(headings[column]) ? "" : headings[column]);
          // Setting a cell beside a filled rival would clear the rival, and so change the model.
          const isOverruled = rivalColumns(key).some((rival) => isFigure(cells[row][rival]));
          if (!labels[at] || !heading || key === spec.label || isOverruled || !isNumeric(cell))
            return [];
          if (whyUnread(row, key)) return [];
          const address = `${numbered[at]}: ${heading}`;
          return [{ address, cell: { row, column }, kind: kindAt(row, key) }];
        }),
      );
    },
    describe() {
      const others = headings.filter((heading) => heading && !columnNamed(heading, spec));
      return `"row: column" with rows ${listed(labels, 20)} and columns ${listed([...Object.keys(spec.columns), ...(spec.added?.names ?? []), ...others])}`;
    },
  };
}

/** A table of no known kind is labelled by its first column, under a row of headings. */
function plainTableSpec(cells: Rows): TableSpec | undefined {
  const header = cells.find((row) => row.filter(isLabel).length > 1 || row.some(isFigure));
  if (!header || header.some(isFigure)) return undefined;
  const [first, second] = header.filter(isLabel).map(String);
  const corner = header.indexOf(first) > occupied(cells).columns[0];
  const columns = Object.fromEntries([first, second].map((heading) => [heading, []]));
  return { columns, required: [], label: corner ? "" : first, open: true };
}

/** The kinds of table that the range could be, the likeliest first. */
export function fittingSpecs(cells: Rows, specs: readonly TableSpec[] = TABLE_SPECS): TableSpec[] {
  return specs
    .map((spec) => ({ spec, found: locateTable(cells, spec).columns }))
    .filter(({ spec, found }) => found.size > 1 && spec.required.every((one) => found.has(one)))
    .sort((a, b) => b.found.size - a.found.size)
    .map(({ spec }) => spec);
}

/** The block with a further label, after being set upright if it was not. */
function withLabel(cells: Rows, pairs: readonly Pair[], label: string): Cell[][] {
  const left = pairs.length > 0 ? cells[pairs[0].row].indexOf(pairs[0].label) : -1;
  const upright = left >= 0 && pairs.every((pair) => cells[pair.row][left] === pair.label);
  const range = widened(
    upright ? cells : pairs.map((pair) => [pair.label, cells[pair.row][pair.column] ?? null]),
    upright ? pairs[0].column + 1 : 2,
  );
  const [added] = widened([[]], range[0]?.length ?? 2);
  added[upright ? left : 0] = label;
  return [...range, added];
}

/** `own` gives the block's own cells, without those of a matrix inside it. */
export function blockView(
  cells: Rows,
  spec: BlockSpec,
  own: (cells: Rows) => Rows = (all) => all,
): AddressView {
  const pairIn = (range: Rows, key: string): Pair | undefined =>
    locatePairs(own(range), spec.labels).find(
      ({ label }) => findKeyword(label, spec.labels) === key,
    );
  const kindIn = (key: string): InputKind => {
    const text = (label: string): string => {
      const pair = pairIn(cells, label);
      return pair ? labelOf(cells[pair.row][pair.column]) : "";
    };
    return spec.kindOf?.(key, text) ?? kindOf(key);
  };
  return {
    find(wanted, column) {
      const keys = wanted.flatMap((label) => findKeyword(label, spec.labels) ?? []);
      if (keys.length < wanted.length || !/^(?:value)?$/i.test(column ?? "")) return undefined;
      let range = cells;
      for (const key of keys) {
        if (!pairIn(range, key))
          range = withLabel(range, locatePairs(own(range), spec.labels), key);
      }
      const isUnset = ({ row, column }: Pair): boolean => range[row][column] == null;
      // A label without a value may have a rival that cannot be cleared, as rho has in a matrix.
      const marksZero = (key: string): boolean =>
        key in (spec.ambiguousZero ?? {}) ||
        (isUnset(pairIn(range, key)!) && rivalsOf(key, spec.alternatives).length > 0);
      const targets = keys.flatMap((key): TargetCell[] => [
        { ...pairIn(range, key)!, writes: marksZero(key) ? "zero as text" : undefined },
        ...rivalsOf(key, spec.alternatives)
          .flatMap((rival) => pairIn(range, rival) ?? [])
          .map((pair): TargetCell => ({ ...pair, writes: "blank" })),
      ]);
      return {
        cells: widened(range, Math.max(...targets.map((target) => target.column + 1))),
        targets,
        kind: kindIn(keys[0]),
      };
    },
    list: () =>
      locatePairs(own(cells), spec.labels).flatMap(({ label, row, column }) => {
        const key = findKeyword(label, spec.labels);
        if (key === undefined || !isNumeric(cells[row][column])) return [];
        return { address: key, cell: { row, column }, kind: kindIn(key) };
      }),
    describe: () => listed(Object.keys(spec.labels)),
  };
}

/** Where each variable has a df, `df` sets them all: a further row would override theirs unseen. */
function copulaView(cells: Rows, dfLabels: readonly string[]): AddressView {
  const view = blockView(cells, copulaBlockWith(dfLabels), (range) => splitMatrix(range).block);
  const meant = (label: string): readonly string[] =>
    dfLabels.length > 0 && findKeyword(label, COPULA_BLOCK.labels) === "df" ? dfLabels : [label];
  return { ...view, find: (wanted, column) => view.find(wanted.flatMap(meant), column) };
}

/** The kind of block that knows the most of the range's labels, if it knows most of them. */
function knownBlockSpec(cells: Rows, specs: readonly BlockSpec[]): BlockSpec | undefined {
  const fits = specs.map((spec) => {
    const pairs = locatePairs(cells, spec.labels);
    const known = pairs.filter(({ label }) => findKeyword(label, spec.labels)).length;
    const set = pairs.filter(({ row, column }) => isFigure(cells[row][column])).length;
    return { spec, known: known >= set ? known : 0 };
  });
  return fits.filter(({ known }) => known > 0).sort((a, b) => b.known - a.known)[0]?.spec;
}

function correlationLayout(cells: Rows): (MatrixLayout & { perCent: boolean }) | undefined {
  try {
    const layout = locateMatrix({ name: "", cells });
    const diagonal = layout.rows.map((r, i) => numberIn(cells[r][layout.columns[i]] ?? 1, ""));
    const isUnit = diagonal.every((one) => Math.abs(one - 1) < 1e-6 || one === 100);
    return isUnit && diagonal.length > 1 ? { ...layout, perCent: diagonal[0] === 100 } : undefined;
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** `part` is the range with all but the matrix blanked out. */
function matrixViews(cells: Rows, part: Rows): AddressView[] {
  const layout = correlationLayout(part);
  if (!layout) return [];
  const { rows, columns, perCent } = layout;
  const labels = layout.labels ?? rows.map((_, at) => String(at + 1));
  const isBlank = blankTriangle(part, layout);
  const targetsAt = (i: number, j: number): TargetCell[] =>
    // A triangle of zeros counts as blank only while it stays all zeros.
    isBlank?.(i, j) && part[rows[i]][columns[j]] === 0
      ? []
      : [{ row: rows[i], column: columns[j], writes: perCent ? "per cent" : undefined }];
  const find: AddressView["find"] = (wanted, column) => {
    const down = positionsOfAll(wanted, labels, true);
    const [j] = positionsOfAll([column ?? ""], labels, true) ?? [];
    if (!down || j === undefined || down.includes(j)) return undefined;
    return {
      cells,
      targets: down.flatMap((i) => [...targetsAt(i, j), ...targetsAt(j, i)]),
      kind: CORRELATION_KIND,
    };
  };
  const list = (): ListedCell[] =>
    labels.flatMap((label, i) =>
      labels.slice(0, i).flatMap((other, j) => {
        const filled = [...targetsAt(i, j), ...targetsAt(j, i)].find(({ row, column }) =>
          isNumeric(cells[row][column]),
        );
        return filled
          ? { address: `${label}: ${other}`, cell: filled, kind: CORRELATION_KIND }
          : [];
      }),
    );
  return [{ find, list, describe: () => `"row: column" with two of ${listed(labels, 20)}` }];
}

function vectorViews(cells: Rows, kind: InputKind): AddressView[] {
  const items = locateVector(cells);
  if (!items?.some(({ row, column }) => isNumeric(cells[row][column]))) return [];
  const labels = items.map(({ label }, at) => label || String(at + 1));
  const find: AddressView["find"] = (wanted, column) => {
    const found = /^(?:value)?$/i.test(column ?? "") && positionsOfAll(wanted, labels);
    return found ? { cells, targets: found.map((at) => items[at]), kind } : undefined;
  };
  const list = (): ListedCell[] =>
    items.flatMap((cell, at) =>
      isNumeric(cells[cell.row][cell.column]) ? { address: labels[at], cell, kind } : [],
    );
  return [{ find, list, describe: () => listed(labels, 20) }];
}

/** Beyond this many rows a range is data, whose cells have no addresses. */
const MAX_ROWS = 2000;

/**
 * The ways to address a range, found from its content and from the name of the argument that holds
 * it, if that is known. `options` is one more kind of block.
 */
export function viewsOf(
  cells: Rows,
  options: BlockSpec,
  argument: string,
  table?: TableSpec,
): AddressView[] {
  if (cells.length > MAX_ROWS || isLeftOut({ cells })) return [];
  const kind = kindOf(argument);
  const tables = fittingSpecs(cells, table && [table]);
  // WITH cannot know which function a table is for, and one table may serve several.
  const taken = argument === "" ? tables : tables.slice(0, 1);
  if (taken.length > 0) return taken.map((spec) => tableView(cells, spec));
  if (familyRow(cells) >= 0) {
    const { block: own, matrix } = splitMatrix(cells);
    return [copulaView(cells, dfLabelsIn(own)), ...(matrix ? matrixViews(cells, matrix) : [])];
  }
  const plain = plainTableSpec(cells);
  const hasNamedRows = cells.some((row) => isLabel(row.find(Boolean)) && row.some(isFigure));
  const named = plain && hasNamedRows ? [tableView(cells, plain, kind)] : [];
  // Exposures may look like a correlation matrix, and a risk may be called "rate".
  if (argument === "exposures") return named;
  const matrix = matrixViews(cells, cells);
  if (matrix.length > 0) return matrix;
  const others = BLOCK_SPECS.filter((spec) => spec !== COPULA_BLOCK);
  const block = knownBlockSpec(cells, [options, ...others]);
  if (block)
    return [blockView(cells, block), ...(argument === "" && cells[0].length > 2 ? named : [])];
  return [...vectorViews(cells, kind), ...named];
}
