import { numberIn, type NumberRule } from "../../cells/number";
import { rounded } from "../../cells/text";
import type { TypedResult } from "../../cells/typed-result";
import { times } from "../../core/numerics/arrays";
import { GRID_PATHS, PREVIEW_PATHS } from "../preview";
import type { CallForSpill } from "../use-live";
import type { Analysis, Plan, Row } from "./draft";
import { shownCell } from "./figures";
import { argumentsWith, type Subject } from "./subject";

export const POINTS: NumberRule = { from: 2, upTo: 25, whole: true };

export type Table = (string | number | null)[][];

export interface Axis {
  readonly address: string;
  readonly values: readonly number[];
}

/** A plan as the arguments of a what-if function, with its result on the preview's paths. */
export interface Preview {
  readonly analysis: Analysis;
  readonly name: string;
  readonly field: string;
  /** The field, or the name of a function that gives one number. */
  readonly figure: string;
  /** Of a sensitivity. */
  readonly axes: readonly Axis[];
  /** The other functions' arguments after `field`; null for one left blank. */
  readonly own: readonly (Table | string | null)[];
  readonly paths: number;
  readonly result: TypedResult;
}

function addressOf({ address }: Row): string {
  if (address.trim() === "") throw new Error("Type the address of an input to vary.");
  return address.trim();
}

function axisOf(row: Row): Axis {
  const address = addressOf(row);
  const [from, to, points] = ["from", "to", "points"].map((name, at) =>
    numberIn(row.numbers[at].trim(), `${address}, ${name}`, name === "points" ? POINTS : {}),
  );
  return {
    address,
    values: times(points, (at) => rounded(from + ((to - from) * at) / (points - 1), 12)),
  };
}

function tableOf(header: readonly string[], rows: readonly Row[]): Table | null {
  const body = rows.map((row) => [
    addressOf(row),
    ...row.numbers.map((text, at) =>
      text.trim() === "" ? null : numberIn(text.trim(), `${row.address}, ${header[at + 1]}`),
    ),
  ]);
  return rows.length > 0 ? [[...header], ...body] : null;
}

function questionOf(
  analysis: Analysis,
  plan: Plan,
): Pick<Preview, "name" | "axes" | "own" | "paths"> {
  switch (analysis) {
    case "Sensitivity":
      return { name: "SENSITIVITY", axes: plan.sweeps.map(axisOf), own: [], paths: GRID_PATHS };
    case "Tornado":
      return {
        name: "TORNADO",
        axes: [],
        own: [tableOf(["input", "low", "high"], plan.swings)],
        paths: PREVIEW_PATHS,
      };
    case "Bridge":
      if (plan.changes.length === 0) throw new Error("Add a change to see its effect.");
      return {
        name: "BRIDGE",
        axes: [],
        own: [tableOf(["input", "new"], plan.changes)],
        paths: PREVIEW_PATHS,
      };
    case "Optimiser": {
      if (plan.variables.length === 0) throw new Error("Add a variable for the search to move.");
      const variables = tableOf(["input", "min", "max"], plan.variables);
      const constraints = tableOf(["field", "min", "max"], plan.constraints);
      return {
        name: "OPTIMIZE",
        axes: [],
        own: [plan.goal, variables, constraints],
        paths: GRID_PATHS,
      };
    }
  }
}

export async function preview(
  call: CallForSpill,
  subject: Subject,
  analysis: Analysis,
  plan: Plan,
): Promise<Preview> {
  const question = questionOf(analysis, plan);
  const { name, axes, own, paths } = question;
  const { field } = plan;
  const sweeps =
    axes.length === 0 ? [] : [0, 1].flatMap((at) => [axes[at]?.address, axes[at]?.values]);
  const args = await argumentsWith(call, subject.args, paths);
  const result = await call.typed(name, subject.call.name, field, ...sweeps, ...own, ...args);
  return { ...question, analysis, field, figure: field || subject.call.name, result };
}

export function titleOf({ analysis, figure, axes, own }: Preview): string {
  return {
    Sensitivity: `${figure} against ${axes.map(({ address }) => address).join(" and ")}`,
    Tornado: `What drives ${figure}`,
    Bridge: `Why ${figure} moves`,
    Optimiser: `The ${own[0] === "max" ? "greatest" : "least"} ${figure}`,
  }[analysis];
}

/** The names of a sensitivity's columns of figures. */
export function seriesOf({ axes: [, across], figure, result }: Preview): string[] {
  return across
    ? result.cells[0].slice(1).map((cell) => `${across.address} = ${shownCell(cell)}`)
    : [figure];
}
