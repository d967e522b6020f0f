import { ModelInputs, type ModelInput } from "../../cells/addresses/inputs";
import type { Rows } from "../../cells/cell";
import { toRows } from "../../cells/host-values";
import { labelOf, positionsOf } from "../../cells/text";
import type { TypedResult } from "../../cells/typed-result";
import { CATALOGUE } from "../../functions/catalogue";
import { findFunction, isField } from "../../functions/evaluate";
import { Area, overlap } from "../../sheets/area";
import { GRID_PATHS, withPaths } from "../preview";
import { type CallLink, findCall, linkTo } from "../sheet/call-link";
import { callsOn, meantBy, type SheetCall, valueOf } from "../sheet/calls";
import type { CallForSpill } from "../use-live";
import type { Workbook } from "../workbook";

/** The address of any further input can be typed. */
const MAX_OFFERED = 1000;

/** The figure that is offered first, where a report has it. */
const HEADLINES = ["RDE", "aggregate capital", "solvency ratio", "P2", "total", "benefit"];

/** The formulas whose result is one number or a report, but for those that only vary another. */
const MODELS = CATALOGUE.filter(
  ({ returns, parameters }) =>
    (returns === "number" || returns === "report") &&
    !parameters.some(({ repeating }) => repeating),
).map(({ name }) => name);

/** The formula that the user chose, and the field that it shows if its own cell was selected. */
export interface Chosen {
  readonly link: CallLink;
  readonly field?: string;
  /** The label of the selected row under the formula. It is offered first if it is a field. */
  readonly row?: string;
}

/** A formula on the sheet, as it stands now. */
export interface Subject {
  readonly call: SheetCall;
  /** The arguments other than `field`, as written. */
  readonly written: readonly string[];
  /** Their names and cells. */
  readonly args: readonly { readonly name: string; readonly cells: Rows }[];
  readonly simulated: boolean;
  /** None for a function that gives one number. */
  readonly fields: readonly string[];
  readonly field: string;
  readonly inputs: readonly ModelInput[];
}

/** The label of the report's row in which the selection lies. */
async function selectedRow(
  workbook: Workbook,
  { sheet, cell }: SheetCall,
  selected: Area,
): Promise<string | undefined> {
  if (selected.rows > 1 || selected.row <= cell.row) return undefined;
  const { values } = await workbook.read(sheet, new Area(selected.row, cell.column));
  return labelOf(values[0][0]);
}

/** The formula at or nearest to the selection; null if its sheet has none to vary. */
export async function chooseFormula(
  workbook: Workbook,
  call: CallForSpill,
): Promise<Chosen | null> {
  const selection = await workbook.selection();
  const calls = (await callsOn(workbook, selection.sheet)).filter(({ name }) =>
    MODELS.includes(name),
  );
  const found = meantBy(calls, selection);
  if (!found) return null;
  const link = linkTo(
    found,
    calls.filter(({ name }) => name === found.name),
  );
  const text = found.args[findFunction(CATALOGUE, found.name).parameters.findIndex(isField)];
  if (!text || !overlap(found.cell, selection.area)) {
    return { link, row: await selectedRow(workbook, found, selection.area) };
  }
  return { link, field: labelOf((await valueOf({ workbook, call }, text, found.sheet))[0]?.[0]) };
}

/** The arguments' cells, with this number of paths. */
export function argumentsWith(
  call: CallForSpill,
  args: Subject["args"],
  paths: number,
): Promise<Rows[]> {
  return Promise.all(
    args.map(({ name, cells }) => (name === "options" ? withPaths(call, cells, paths) : cells)),
  );
}

function firstField(report: TypedResult, own: string = ""): string {
  const fields = report.addresses();
  const [at = 0] = [own, ...HEADLINES].flatMap((wanted) => positionsOf(wanted, fields));
  return fields[at] ?? "";
}

export async function readSubject(
  workbook: Workbook,
  call: CallForSpill,
  { link, field, row }: Chosen,
): Promise<Subject> {
  const found = (await findCall(workbook, link))?.call;
  if (!found) throw new Error(`The ${link.name} formula on ${link.sheet} is no longer there.`);
  const { parameters, options = {} } = findFunction(CATALOGUE, found.name);
  const positions = [...parameters.keys()].filter((at) => !isField(parameters[at]));
  const args = await Promise.all(
    positions.map(async (at) => {
      const { name } = parameters[at];
      return {
        name,
        cells: toRows(name, await valueOf({ workbook, call }, found.args[at] ?? "", found.sheet)),
      };
    }),
  );
  const quick = await argumentsWith(call, args, GRID_PATHS);
  const report = await call.typed(
    found.name,
    ...parameters.map((_, at) => quick[positions.indexOf(at)]),
  );
  const inputs = new ModelInputs(args, Object.keys(options)).list();
  return {
    call: found,
    written: positions.map((at) => found.written[at] ?? ""),
    args,
    simulated: report.answer.record?.sampling !== undefined,
    fields: report.addresses(),
    field: firstField(report, field ?? row),
    // Of the settings, only a level is worth charting against.
    inputs: inputs
      .filter(({ isSetting, mayBePerCent }) => !isSetting || mayBePerCent)
      .slice(0, MAX_OFFERED),
  };
}
