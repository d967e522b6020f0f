import { badInput } from "../core/failure";
import { LIMITS } from "../core/limits";
import { standardError, valueOf } from "../core/measures/estimate";
import { VERSION } from "../version";
import type { Cell, Result, Rows, Spill } from "./cell";
import type { ReportValue, Report, Undefined } from "./report";
import { grouped, nameKey } from "./text";

/** A spill in which figures that do not exist still carry their reason. */
export type Layout = readonly (readonly (number | string | Undefined)[])[];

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
  { method, measure, sampling }: Pick<Report, "method" | "measure" | "sampling">,
  notes: readonly string[],
): Spill {
  const record = {
    method,
    measure: measure?.kind ?? "",
    level: measure?.level ?? "",
    paths: sampling?.paths ?? "",
    seed: seedCell(sampling?.seed ?? ""),
    version: VERSION,
    notes: [...new Set(notes)].map((note) => note.replace(/\.$/, "")).join("; "),
  };
  return RECORD_LABELS.map((label) => [label, record[label]]);
}

function isUndefined(entry: ReportValue | undefined): entry is Undefined {
  return typeof entry === "object" && "undefinedBecause" in entry;
}

function valueCell(entry: ReportValue = ""): number | string | Undefined {
  return typeof entry === "string" || isUndefined(entry) ? entry : valueOf(entry);
}

function errorCell(entry: ReportValue): number | string | Undefined {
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

export function layOut(report: Report, notes: readonly string[]): Layout {
  const columns = report.columns ?? [];
  refuseRepeats([...VALUE_COLUMNS, ...columns]);
  refuseRepeats([...report.rows.map(({ label }) => label), ...RECORD_LABELS]);
  const body = report.rows.map(({ label, value, error, parts }) => [
    label,
    valueCell(value),
    error ?? errorCell(value),
    ...columns.map((_, column) => valueCell(parts?.[column])),
  ]);
  const reasons = body.flatMap((row) => row.filter(isUndefined).map((gap) => gap.undefinedBecause));
  return [
    ["result", ...VALUE_COLUMNS, ...columns],
    ...body,
    ...recordRows(report, [...notes, ...reasons]),
  ];
}

/** Call it before the work, so that a result too large to show is refused at once. */
export function checkSpillSize(rows: number, columns: number): void {
  if (rows * columns > LIMITS.spillCells) {
    throw badInput(
      `The result would fill ${grouped(rows)} rows by ${grouped(columns)} columns; a spill may hold ${grouped(LIMITS.spillCells)} cells. Ask for fewer rows or columns.`,
    );
  }
}

function safeCell(cell: unknown, describe: () => string): number | string {
  if (typeof cell === "string") return cell.slice(0, LONGEST_TEXT);
  if (typeof cell !== "number") return "";
  // Adding 0 turns -0 into 0.
  if (Number.isFinite(cell)) return cell + 0;
  throw badInput(
    `${describe()} is not a finite number for these inputs. Look for a value that is extremely large or small.`,
  );
}

/** Every result leaves through here, as a value or a full rectangle that any host can show. */
export function guard(result: number | string | Layout): Result {
  if (typeof result !== "object") return safeCell(result, () => "The result");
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
