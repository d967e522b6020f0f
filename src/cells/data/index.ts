import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import type { Input } from "../cell";
import { checkNames, defaultNames } from "../names";
import { counted, grouped, listed } from "../text";
import { columnName } from "./columns";
import { isSetAside, type Reading } from "./reading";
import { survey, type SurveyRule } from "./survey";

export interface Data {
  /** `defaultNames` if it has no header. */
  readonly names: readonly string[];
  readonly labelled: boolean;
  /** Of equal length, without the rows that had a gap. */
  readonly columns: readonly Float64Array[];
  /** Each observation's row under the header, from 1 and gaps included; or its place in date order. */
  readonly rows: Int32Array;
  /** If date order moved the rows: where each one stood under the header, from 1. */
  readonly storedRows?: Int32Array;
  /** With `ordered`, if the rows are dated: each one's date, as text that is equal for equal dates. */
  readonly dates?: readonly string[];
}

export interface DataRule extends SurveyRule {
  /** 5 unless given, which is what a fit needs. */
  readonly minRows?: number;
  /** Refuses a constant column, which has no ranks and fits no distribution. */
  readonly varying?: boolean;
  /** Takes as many rows as joint scenarios may have. */
  readonly long?: boolean;
}

const MIN_FIT_ROWS = 5;

/** What was set aside, in short. */
export function readingNotes(name: string, reading: Reading): string[] {
  const { columns, skipped, droppedCount, remarks } = reading;
  const rows = skipped.map(({ row, reason }) => `row ${row + 1} as ${reason}`);
  const dropped = `${counted(droppedCount, "row")} with a gap ${droppedCount === 1 ? "was" : "were"} dropped`;
  return [
    ...columns
      .filter(isSetAside)
      .map((column) => `column ${columnName(column)} holds ${column.reason} and was left out`),
    ...(rows.length > 0 ? [`skipped ${listed(rows, 5)}`] : []),
    ...(droppedCount > 0 ? [dropped] : []),
    ...remarks,
  ].map((note) => `${name}: ${note}`);
}

/** Tells the report's notes, and any host that listens, what was set aside. */
export function tellReading(input: Input, reading: Reading): void {
  input.onReading?.(reading);
  for (const note of readingNotes(input.name, reading)) input.note(note);
}

function checkWidth(name: string, count: number, rule: DataRule): void {
  const fewest = rule.columns ?? rule.minColumns ?? 1;
  const most = rule.columns ?? LIMITS.risks;
  if (count >= fewest && count <= most) return;
  const allowed = fewest === most ? `exactly ${most}` : `from ${fewest} to ${most}`;
  throw badInput(`${name}: found ${counted(count, "column")} of numbers; it takes ${allowed}.`);
}

function checkLength(name: string, rows: number, width: number, rule: DataRule): void {
  const fewest = rule.minRows ?? MIN_FIT_ROWS;
  const most = rule.long ? LIMITS.scenarioRows : LIMITS.dataRows;
  if (rows < fewest || rows > most) {
    throw badInput(
      `${name}: found ${counted(rows, "complete row")}; it takes at least ${fewest} and at most ${grouped(most)} rows.`,
    );
  }
  if (rows * width > LIMITS.scenarioCells) {
    throw badInput(
      `${name}: found ${grouped(rows * width)} cells; the limit is ${grouped(LIMITS.scenarioCells)}.`,
    );
  }
}

function isConstant(column: Float64Array): boolean {
  return column.every((value) => value === column[0]);
}

/** Columns of observations, as their author meant them. Whatever is set aside is noted. */
export function readData(input: Input, rule: DataRule = {}): Data {
  const { name } = input;
  const { reading, ...places } = survey(name, input.cells, rule);
  tellReading(input, reading);
  if (reading.objection) throw badInput(reading.objection);
  const risks = reading.columns.filter(({ role }) => role === "risk");
  checkWidth(name, risks.length, rule);
  const labelled = risks.some(({ heading }) => heading !== "");
  const names = defaultNames(risks.length).map((fallback, at) => risks[at].heading || fallback);
  if (names.length > 1) checkNames({ name }, names);
  checkLength(name, reading.used, risks.length, rule);
  const flat = rule.varying ? risks.find(({ values }) => isConstant(values!)) : undefined;
  if (flat) {
    throw badInput(
      `${name}: column ${columnName(flat)} is constant: every value is ${flat.values![0]}. It needs at least two different values.`,
    );
  }
  return { names, labelled, columns: risks.map(({ values }) => values!), ...places };
}

export function readPair(input: Input): Data {
  return readData(input, { columns: 2, varying: true });
}

/** One column to fit a distribution to. */
export function readSample(input: Input): Float64Array {
  return readData(input, { columns: 1, varying: true }).columns[0];
}
