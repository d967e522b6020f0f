import type { Rows, Spill } from "../../cells/cell";
import { toRows } from "../../cells/host-values";
import { TABLE_SPECS } from "../../cells/models/specs";
import { isLabel, numberIn } from "../../cells/number";
import { locateTable, rowLabel } from "../../cells/table-layout";
import { nameKey } from "../../cells/text";
import { times } from "../../core/numerics/arrays";
import { overlap } from "../../sheets/area";
import { CATALOGUE } from "../../functions/catalogue";
import type { Declaration } from "../../functions/declaration";
import { isField } from "../../functions/evaluate";
import { GRID_PATHS, withPaths } from "../preview";
import { partNames, resultRows } from "../report";
import { callsOn, meantBy, type SheetCall, valueOf } from "../sheet/calls";
import type { CallForSpill } from "../use-live";
import type { Workbook } from "../workbook";

const MAX_POINTS = 25;

/** Of one argument's cells. The address of any other can be typed. */
const MAX_OFFERED = 400;

/** Settings of the simulation, which nobody charts a result against. */
const NOT_INPUTS = ["paths", "seed", "count"];

/** The figure that is offered first, where a report has it. */
const HEADLINES = ["RDE", "aggregate capital", "P2", "total", "benefit"];

export interface Variable {
  readonly address: string;
  readonly value: number;
}

/** A formula on the sheet whose result can be charted. */
export interface Subject {
  readonly call: SheetCall;
  /** The arguments other than `field`, as written. */
  readonly written: readonly string[];
  /** Their cells, with the preview's number of paths. */
  readonly args: readonly Rows[];
  readonly simulated: boolean;
  /** None for a function that gives one number. */
  readonly fields: readonly string[];
  readonly field: string;
  readonly variables: readonly Variable[];
}

/** An input and the values to try, as typed. */
export interface Sweep {
  readonly address: string;
  readonly from: string;
  readonly to: string;
  readonly points: string;
}

export interface TablePlan {
  readonly field: string;
  readonly along: Sweep;
  readonly lines?: Sweep;
}

function variablesIn(name: string, cells: Rows): Variable[] {
  const at = (address: string, value: unknown): Variable[] =>
    typeof value === "number" && !NOT_INPUTS.includes(nameKey(address)) ? [{ address, value }] : [];
  if (cells.length === 1 && cells[0].length === 1) return at(name, cells[0][0]);
  for (const spec of TABLE_SPECS) {
    const layout = locateTable(cells, spec);
    if (layout.columns.size < 3 || !spec.required.every((one) => layout.columns.has(one))) continue;
    return layout.rows.flatMap((row) =>
      [...layout.columns].flatMap(([column, position]) =>
        at(`${rowLabel(cells[row], layout, spec)}: ${column}`, cells[row][position]),
      ),
    );
  }
  const header = cells[0] ?? [];
  const isMatrix = header.length > 2 && header.slice(1).every(isLabel);
  return cells.flatMap(([label, ...values], row) => {
    if (!isLabel(label)) return [];
    if (!isMatrix) return at(String(label), values[0]);
    return values
      .slice(0, Math.max(0, row - 1))
      .flatMap((value, c) => at(`${label}: ${header[c + 1]}`, value));
  });
}

function fieldsOf(report: Spill): string[] {
  if (report[0][1] !== "value") return [];
  const parts = partNames(report);
  return resultRows(report).flatMap(([label, value, , ...rest]) => [
    ...(typeof value === "number" ? [String(label)] : []),
    ...parts.filter((_, at) => typeof rest[at] === "number").map((part) => `${label}: ${part}`),
  ]);
}

function chartable({ name }: SheetCall): Declaration | undefined {
  const declaration = CATALOGUE.find((one) => one.name === name);
  return declaration?.returns === "number" || declaration?.returns === "report"
    ? declaration
    : undefined;
}

/** The formula at or nearest to the selection; undefined if its sheet has none to chart. */
export async function findSubject(
  workbook: Workbook,
  call: CallForSpill,
): Promise<Subject | undefined> {
  const selection = await workbook.selection();
  const found = meantBy((await callsOn(workbook, selection.sheet)).filter(chartable), selection);
  if (!found) return undefined;
  const { parameters } = chartable(found)!;
  const texts = parameters.map((_, at) => found.args[at] ?? "");
  const given = await Promise.all(
    texts.map(async (text, at) =>
      toRows(parameters[at].name, await valueOf({ workbook, call }, text, found.sheet)),
    ),
  );
  const optionsAt = parameters.findIndex(({ name }) => name === "options");
  const fieldAt = parameters.findIndex(isField);
  const values = [...given];
  if (optionsAt >= 0) values[optionsAt] = await withPaths(call, given[optionsAt], GRID_PATHS);
  const report = await call(
    found.name,
    ...values.map((cells, at) => (at === fieldAt ? null : cells)),
  );

  const withoutField = <Item>(items: readonly Item[]): Item[] =>
    items.filter((_, at) => at !== fieldAt);
  const fields = fieldsOf(report);
  const ownField = overlap(found.cell, selection.area) ? given[fieldAt]?.[0]?.[0] : undefined;
  const preferred = [String(ownField), ...HEADLINES];
  return {
    call: found,
    written: withoutField(parameters.map((_, at) => found.written[at] ?? "")),
    args: withoutField(values),
    simulated: report.some(([label, value]) => label === "paths" && value !== ""),
    fields,
    field: preferred.find((field) => fields.includes(field)) ?? fields[0] ?? "",
    variables: withoutField(
      parameters.map(({ name }, at) => variablesIn(name, given[at]).slice(0, MAX_OFFERED)),
    ).flat(),
  };
}

/** A valid range around the input's present value. */
function rangeAround({ address, value }: Variable): number[] {
  if (/\blevel$/.test(address)) return [0.95, 0.995];
  if (/(rho|correlation)$/.test(address)) return value < 0 ? [-0.75, 0] : [0, 0.75];
  if (/(tied ratio|share)$/.test(address) && value <= 1) return value < 0.5 ? [0, 0.5] : [0.5, 1];
  // Gumbel's and Joe's start at 1.
  if (/(theta|parameter)$/.test(address) && value >= 1) return [1, 1 + Math.ceil(value)];
  if (value === 0) return [0, 0.5];
  // A probability or an entry of a matrix cannot pass 1.
  const bound = Math.abs(value) <= 1 ? 1 : Infinity;
  return [0.5 * value, 1.5 * value].map((end) => Math.max(-bound, Math.min(bound, end)));
}

export function sweepAround(variable: Variable, points: number): Sweep {
  const [from, to] = rangeAround(variable).map((end) => String(Number(end.toPrecision(3))));
  return { address: variable.address, from, to, points: String(points) };
}

export function valuesOf({ address, from, to, points }: Sweep): number[] {
  const [low, high] = [
    numberIn(from.trim(), `${address}, from`),
    numberIn(to.trim(), `${address}, to`),
  ];
  const count = numberIn(points.trim(), `${address}, points`, {
    from: 2,
    upTo: MAX_POINTS,
    whole: true,
  });
  return times(count, (at) => Number((low + ((high - low) * at) / (count - 1)).toPrecision(12)));
}

export interface Curves extends TablePlan {
  readonly grid: Spill;
  /** One for each column of figures. */
  readonly names: readonly string[];
}

export async function previewCurves(
  call: CallForSpill,
  subject: Subject,
  design: TablePlan,
): Promise<Curves> {
  const { field, along, lines } = design;
  if ([along, lines].some((sweep) => sweep?.address.trim() === "")) {
    throw new Error("Type the address of an input to vary.");
  }
  const axes = [along, lines].flatMap((sweep) =>
    sweep ? [sweep.address, valuesOf(sweep)] : [null, null],
  );
  const grid = await call("SENSITIVITY", subject.call.name, field, ...axes, ...subject.args);
  const names = grid[0]
    .slice(1)
    .map((heading) => (lines ? `${lines.address} = ${heading}` : String(heading)));
  return { ...design, grid, names };
}
