import { badInput } from "../core/failure";
import { LIMITS } from "../core/limits";
import { standardError, valueOf } from "../core/measures/estimate";
import { VERSION } from "../version";
import type { Cell, Result, Rows, Spill } from "./cell";
import {
  asColumn,
  isQuantity,
  isUndefined,
  type MatrixRow,
  type Quantity,
  type Report,
  type ReportColumn,
  type ReportRecord,
  type ReportRow,
  type ReportValue,
  type Undefined,
  type Unit,
} from "./report";
import { grouped, nameKey } from "./text";

export type LayoutCell = number | string | Quantity | Undefined;

/** A spill whose figures still carry their units, and whose gaps their reasons. */
export type Layout = readonly (readonly LayoutCell[])[];

export const VALUE_COLUMNS = ["value", "standard error"] as const;

/** The last rows of every report. */
export const RECORD_LABELS = [
  "method",
  "measure",
  "level",
  "paths",
  "seed",
  "version",
  "notes",
] as const;

/** Excel's limit on the text in a cell. */
const LONGEST_TEXT = 32_767;

/** A seed that was a number is shown as one. */
export function seedCell(seed: string): number | string {
  return String(Number(seed)) === seed && Number.isFinite(Number(seed)) ? Number(seed) : seed;
}

/** The rows that record how a result was made. Those that do not apply are blank. */
export function recordRows(
  { method, measure, sampling }: ReportRecord,
  notes: readonly string[],
): Layout {
  const record = {
    method,
    measure: measure?.kind ?? "",
    level: inUnit(measure?.level, "probability"),
    paths: inUnit(sampling?.paths, "count"),
    seed: seedCell(sampling?.seed ?? ""),
    version: VERSION,
    notes: [...new Set(notes)].map((note) => note.replace(/\.$/, "")).join("; "),
  };
  return RECORD_LABELS.map((label) => [label, record[label]]);
}

/** A figure as a cell of a layout. Text and gaps stay as they are. */
export function inUnit(entry: ReportValue | undefined, unit: Unit): LayoutCell {
  if (entry === undefined) return "";
  return typeof entry === "string" || isUndefined(entry) ? entry : { figure: entry, unit };
}

export function errorOf(entry: ReportValue): number | "" | Undefined {
  if (typeof entry === "string") return "";
  if (isUndefined(entry)) return entry;
  const error = standardError(entry);
  return Number.isFinite(error)
    ? error
    : { undefinedBecause: "there are too few paths to estimate every standard error" };
}

function refuseRepeats(labels: readonly string[]): void {
  const seen = new Set<string>();
  for (const label of labels) {
    if (label !== "" && seen.has(nameKey(label))) {
      throw badInput(`The name "${label}" is also one of this report's labels; choose another.`);
    }
    seen.add(nameKey(label));
  }
}

export function isFieldOnly(item: ReportRow | MatrixRow | ReportColumn): boolean {
  return "fieldOnly" in item && item.fieldOnly === true;
}

/** A field-only label gives way to a user's name, which was valid before the label was added. */
function spilledAndFurther<Item extends ReportRow | MatrixRow | ReportColumn>(
  items: readonly Item[],
): [Item[], Item[]] {
  const spilled = items.filter((item) => !isFieldOnly(item));
  const isFree = (item: Item): boolean =>
    spilled.every(({ label }) => nameKey(label) !== nameKey(item.label));
  return [spilled, items.filter((item) => isFieldOnly(item) && isFree(item))];
}

/**
 * `every figure` adds the field-only columns on the right, and such rows at the bottom. `values` has
 * those rows too, but under its headings only the values.
 */
export function layOut(
  report: Report,
  notes: readonly string[],
  extent: "spill" | "every figure" | "values" = "spill",
): Layout {
  const declared = (report.columns ?? []).map((column, at) => ({ ...asColumn(column), at }));
  const [spilledColumns, furtherColumns] = spilledAndFurther(declared);
  const [rows, furtherRows] = spilledAndFurther(report.rows);
  refuseRepeats([...VALUE_COLUMNS, ...spilledColumns.map(({ label }) => label)]);
  refuseRepeats([...rows.map(({ label }) => label), ...RECORD_LABELS]);

  const columns = extent === "spill" ? spilledColumns : [...spilledColumns, ...furtherColumns];
  const cellsOf = (row: ReportRow | MatrixRow): LayoutCell[] => {
    const { label, unit = report.unit } = row;
    if ("entries" in row) return [label, ...row.entries.map((entry) => inUnit(entry, unit))];
    const value = inUnit(row.value, unit);
    const shown: LayoutCell =
      row.error !== undefined && isQuantity(value) ? { ...value, isFitted: true } : value;
    if (extent === "values") return [label, shown];
    return [
      label,
      shown,
      inUnit(row.error ?? errorOf(row.value), unit),
      ...columns.map((column) => inUnit(row.parts?.[column.at], column.unit ?? unit)),
    ];
  };
  const body = rows.map(cellsOf);
  const width = 1 + VALUE_COLUMNS.length + spilledColumns.length;
  const reasons = extent === "values" ? [] : reasonsIn(body.map((row) => row.slice(0, width)));
  return [
    ["result", ...VALUE_COLUMNS, ...columns.map(({ label }) => label)],
    ...body,
    ...recordRows(report, [...notes, ...reasons]),
    ...(extent === "spill" ? [] : furtherRows.map(cellsOf)),
  ];
}

/** Why figures are missing, for the notes. */
export function reasonsIn(layout: Layout): string[] {
  return layout.flatMap((row) => row.filter(isUndefined).map((gap) => gap.undefinedBecause));
}

/** Call it before the work, so that a result too large to show is refused at once. */
export function checkSpillSize(rows: number, columns: number): void {
  if (rows * columns > LIMITS.spillCells) {
    throw badInput(
      `The result would fill ${grouped(rows)} rows by ${grouped(columns)} columns; a spill may hold ${grouped(LIMITS.spillCells)} cells. Ask for fewer rows or columns.`,
    );
  }
}

function safeCell(entry: unknown, describe: () => string): number | string {
  const cell = isQuantity(entry) ? valueOf(entry.figure) : entry;
  if (typeof cell === "string") return cell.slice(0, LONGEST_TEXT);
  if (typeof cell !== "number") return "";
  // Adding 0 turns -0 into 0.
  if (Number.isFinite(cell)) return cell + 0;
  throw badInput(
    `${describe()} is not a finite number for these inputs. Look for a value that is extremely large or small.`,
  );
}

export function isLayout(content: LayoutCell | Layout): content is Layout {
  return Array.isArray(content);
}

/** Every result leaves through here, as a value or a full rectangle that any host can show. */
export function guard(result: LayoutCell | Layout): Result {
  if (!isLayout(result)) return safeCell(result, () => "The result");
  const width = result.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) return "";
  checkSpillSize(result.length, width);
  return result.map((row, r) => {
    const describe = (): string =>
      `The result's row ${typeof row[0] === "string" ? `"${row[0]}"` : r + 1}`;
    const cells = new Array<number | string>(width);
    for (let c = 0; c < width; c++) cells[c] = safeCell(row[c], describe);
    return cells;
  });
}

export function toSpill(cells: Rows): Spill {
  const written = (cell: Cell): number | string =>
    typeof cell === "boolean" ? String(cell).toUpperCase() : (cell ?? "");
  return cells.map((row) => row.map(written));
}

/** In a table to plot, a figure that does not exist is a blank. */
export function orBlank(value: number): number | "" {
  return Number.isFinite(value) ? value : "";
}
