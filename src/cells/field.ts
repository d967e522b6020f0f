import { Failure, noSolution } from "../core/failure";
import { valueOf } from "../core/measures/estimate";
import type { Cell, Input, Rows } from "./cell";
import { isQuantity, isUndefined } from "./report";
import type { Layout, LayoutCell } from "./spill";
import { keywordKey, labelOf, listed, nameKey, positionsOf, suggestion } from "./text";

/** An address that names nothing, or several things. No change of input values can mend it. */
export class BadAddress extends Failure {
  constructor(message: string) {
    super("#VALUE!", message);
  }
}

interface Address {
  readonly row: string;
  readonly column?: string;
}

/** Each way to read the text as a row and a column. A row's label may itself be an address. */
function readings(address: string): Address[] {
  const parts = address.split(":");
  return parts.map((_, cut) =>
    cut === 0
      ? { row: address }
      : { row: parts.slice(0, cut).join(":"), column: parts.slice(cut).join(":") },
  );
}

/** A whole number k stands for the row Pk. */
function rowSpellings(row: string): string[] {
  return /^\s*\d+\s*$/.test(row) ? [row, `P${row.trim()}`] : [row];
}

/** The `keywordKey`s of what some fields may mean. */
interface Asked {
  readonly rows: ReadonlySet<string>;
  readonly outright: ReadonlySet<string>;
}

/** The points of a grid share their fields, and each asks about many labels. */
const askedBy = new WeakMap<Rows, Asked>();

function askedIn(fields: Rows): Asked {
  let asked = askedBy.get(fields);
  if (!asked) {
    const addresses = fields.flat().flatMap((field) => readings(labelOf(field)));
    asked = {
      rows: new Set(addresses.flatMap(({ row }) => rowSpellings(row)).map(keywordKey)),
      outright: new Set(addresses.flatMap(({ row, column = "" }) => [row, column]).map(keywordKey)),
    };
    askedBy.set(fields, asked);
  }
  return asked;
}

/** Whether any of the fields may need the row with this label. */
export function asksFor(fields: Rows, rowLabel: string): boolean {
  const { rows } = askedIn(fields);
  return fields.length === 0 || rows.has(keywordKey(rowLabel)) || rows.has("notes");
}

/** Whether one of the fields names this row or column outright. */
export function namesLabel(fields: Rows, label: string): boolean {
  return askedIn(fields).outright.has(keywordKey(label));
}

function labelsIn(cells: Layout[number]): string[] {
  return cells.map((cell) =>
    isUndefined(cell) ? "" : String(isQuantity(cell) ? valueOf(cell.figure) : cell),
  );
}

/** The column under that heading: in the top row, or above a matrix further down a block. */
function columnOf(layout: Layout, row: number, heading: string): number | undefined {
  for (let above = 0; above < row; above++) {
    const labels = labelsIn(layout[above]).slice(1);
    if (above > 0 && layout[above].some((cell) => typeof cell !== "string")) continue;
    const found = positionsOf(heading, labels);
    if (found.length === 1) return found[0] + 1;
  }
  return undefined;
}

function unknownField(layout: Layout, address: string, ambiguous: boolean): BadAddress {
  const hasHeader = layout[0].every((cell) => typeof cell === "string") && layout[0].length > 2;
  const rows = labelsIn(layout.slice(hasHeader ? 1 : 0).map((row) => row[0])).filter(Boolean);
  const columns = hasHeader ? labelsIn(layout[0]).slice(1).filter(Boolean) : [];
  const fault = ambiguous
    ? "matches several rows."
    : `is not in this result.${suggestion(address, rows)}`;
  const more = hasHeader ? ` After a row and a colon may come a column: ${listed(columns)}.` : "";
  return new BadAddress(`field: "${address}" ${fault} The rows are: ${listed(rows)}.${more}`);
}

function rowLabelsOf(layout: Layout): string[] {
  const labels = labelsIn(layout.map((row) => row[0]));
  // The corner of a header labels no row, and a user's name may well be the same word.
  if (layout[0][1] === "value") labels[0] = "";
  return labels;
}

export function entryAt(
  layout: Layout,
  field: Cell,
  rowLabels: readonly string[] = rowLabelsOf(layout),
): LayoutCell {
  const address = labelOf(field);
  let ambiguous = false;
  for (const { row, column } of readings(address)) {
    // A whole address matches loosely only if it has no colon, or "P: 1" would be taken for "P1".
    const found = rowSpellings(row)
      .flatMap((label) => positionsOf(label, rowLabels))
      .filter((r) => row.includes(":") === rowLabels[r].includes(":"));
    ambiguous ||= found.length > 1;
    if (found.length !== 1) continue;
    const at =
      columnOf(layout, found[0], column ?? "value") ??
      (nameKey(column ?? "value") === "value" ? 1 : undefined);
    if (at !== undefined) return layout[found[0]][at] ?? "";
  }
  throw unknownField(layout, address, ambiguous);
}

/** The entry at one address, or the entries at a range of them. Undefined if all are blank. */
export function pickFields(layout: Layout, fields: Rows): LayoutCell | Layout | undefined {
  if (fields.length === 0) return undefined;
  const rowLabels = rowLabelsOf(layout);
  const isBlank = (field: Cell): boolean =>
    field === null || (field === 0 && !rowLabels.includes("P0") && !rowLabels.includes("0"));
  if (fields.every((row) => row.every(isBlank))) return undefined;

  if (fields.length === 1 && fields[0].length === 1) {
    const [[field]] = fields;
    const entry = entryAt(layout, field, rowLabels);
    if (isUndefined(entry)) throw noSolution(`${field}: ${entry.undefinedBecause}`);
    if (entry === "" && nameKey(labelOf(field)) !== "notes") {
      throw noSolution(`field: this result has no figure at "${field}".`);
    }
    return entry;
  }
  return fields.map((row) =>
    row.map((field) => {
      const entry = isBlank(field) ? "" : entryAt(layout, field, rowLabels);
      return isUndefined(entry) ? `#N/A ${entry.undefinedBecause}` : entry;
    }),
  );
}

/** A field that names only rows asks for their values, which need no standard errors. */
export function asksOnlyForValues({ cells }: Pick<Input, "cells">): boolean {
  const fields = cells.flat().filter(Boolean).map(labelOf);
  return (
    fields.length > 0 &&
    fields.every((field) => !field.includes(":") && keywordKey(field) !== "notes")
  );
}
