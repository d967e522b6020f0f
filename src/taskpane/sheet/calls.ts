import type { Rows } from "../../cells/cell";
import { toRows } from "../../cells/host-values";
import { type Area, overlap } from "../../sheets/area";
import { evaluateExpression, isSimple } from "../../sheets/compute-sheet";
import { outermost, tryFormula } from "../../sheets/formula";
import { CATALOGUE } from "../../functions/catalogue";
import type { CallForSpill } from "../use-live";
import type { SheetArea, Workbook } from "../workbook";
import { readArea } from "./reading";

/** A CONGLO call in a formula, with each argument as it is written there. */
export interface WrittenCall {
  readonly name: string;
  readonly args: readonly string[];
}

export interface SheetCall extends WrittenCall {
  readonly sheet: string;
  readonly cell: Area;
  /** The arguments with their names, which in `args` are replaced by what they stand for. */
  readonly written: readonly string[];
}

/** The outermost CONGLO calls, whatever else the formula holds. */
export function callsIn(formula: string): WrittenCall[] {
  const whole = /CONGLO/i.test(formula) ? tryFormula(formula) : undefined;
  return (whole ? outermost(whole, (part) => part.kind === "call") : []).map(({ name, args }) => ({
    name,
    args: args.map(({ from, to }) => formula.slice(from, to)),
  }));
}

/** The cells that an argument refers to, if it is a plain reference. */
export function referredTo(argument: string, sheet: string): SheetArea | undefined {
  const found = tryFormula(argument);
  // A bracket or a colon means another workbook, or several sheets.
  if (found?.kind !== "reference" || /[[:]/.test(found.sheet ?? "")) return undefined;
  return { sheet: found.sheet ?? sheet, area: found.area };
}

/** What the argument stands for, if it is a defined name or a table. */
async function definitionOf(
  workbook: Workbook,
  argument: string,
  sheet: string,
): Promise<string | undefined> {
  const found = tryFormula(argument);
  const isName =
    found?.kind === "name" || (found?.kind === "table" && /^\[#All]$/i.test(found.part));
  return isName && !found.sheet ? workbook.definitionOf(sheet, argument) : undefined;
}

export async function callsOn(workbook: Workbook, sheet: string): Promise<SheetCall[]> {
  const used = await workbook.usedArea(sheet);
  if (!used) return [];
  const { formulas } = await readArea(workbook, { sheet, area: used });
  const calls = formulas.flatMap((row, r) =>
    row.flatMap((formula, c) =>
      formula ? callsIn(formula).map((call) => ({ ...call, sheet, cell: used.cell(r, c) })) : [],
    ),
  );
  const meanings = new Map<string, string | undefined>();
  for (const argument of new Set(calls.flatMap(({ args }) => args))) {
    meanings.set(argument, await definitionOf(workbook, argument, sheet));
  }
  return calls.map((call) => ({
    ...call,
    written: call.args,
    args: call.args.map((argument) => meanings.get(argument) ?? argument),
  }));
}

/** Empty if it is left out, or if the function has no such parameter. */
export function argumentOf({ name, args }: WrittenCall, parameter: string): string {
  const parameters = CATALOGUE.find((one) => one.name === name)?.parameters ?? [];
  return args[parameters.findIndex((one) => one.name === parameter)] ?? "";
}

/** Whether the call is in the selection, or reads from it. */
export function touches(call: SheetCall, { sheet, area }: SheetArea): boolean {
  const inputs = call.args.map((argument) => referredTo(argument.replace(/#$/, ""), call.sheet));
  return [{ sheet: call.sheet, area: call.cell }, ...inputs].some(
    (place) => place?.sheet === sheet && overlap(place.area, area) !== undefined,
  );
}

/** The call that the user most likely means by this selection on its sheet. */
export function meantBy(calls: readonly SheetCall[], selection: SheetArea): SheetCall | undefined {
  const { row, column } = selection.area;
  // A cell may be part of the spill of a formula above it and to its left, but of no other.
  const distance = ({ cell }: SheetCall): number =>
    (cell.row <= row && cell.column <= column ? 1 : 1000) *
    (Math.abs(cell.row - row) + Math.abs(cell.column - column));
  const nearest = [...calls].sort((a, b) => distance(a) - distance(b));
  return nearest.find((call) => touches(call, selection)) ?? nearest[0];
}

/** An argument's cells: those of a range, a name, a constant, arithmetic, a CONGLO call or its spill. */
export async function valueOf(
  host: { readonly workbook: Workbook; readonly call: CallForSpill },
  argument: string,
  sheet: string,
  trail: readonly string[] = [],
): Promise<Rows> {
  if (argument === "") return [];
  const step = `${sheet}!${argument}`;
  if (trail.includes(step)) throw new Error(`${argument} refers to itself.`);
  const follow = (next: string, on: string): Promise<Rows> =>
    valueOf(host, next, on, [...trail, step]);
  const definition = await definitionOf(host.workbook, argument, sheet);
  if (definition) return follow(definition, sheet);
  const place = referredTo(argument.replace(/#$/, ""), sheet);
  if (place) {
    const { values, formulas } = await readArea(host.workbook, place);
    if (!argument.endsWith("#")) return values;
    if (formulas[0][0]) return follow(formulas[0][0].slice(1), place.sheet);
  }
  const expression = argument.endsWith("#") && place ? undefined : tryFormula(argument);
  if (expression?.kind === "call") {
    const args = expression.args.map(({ from, to }) => follow(argument.slice(from, to), sheet));
    return host.call(expression.name, ...(await Promise.all(args)));
  }
  if (expression && isSimple(expression)) {
    const read = (area: Area, wholeSpill: boolean): Promise<Rows> =>
      follow(area.relative + (wholeSpill ? "#" : ""), sheet);
    return toRows(
      argument,
      await evaluateExpression(expression, (name, args) => host.call(name, ...args), read),
    );
  }
  throw new Error(
    `The pane cannot follow the argument ${argument}. It reads ranges such as A4:G7, their names, constants, arithmetic and CONGLO calls.`,
  );
}
