import type { Rows } from "../../cells/cell";
import { readRisks } from "../../cells/models/risks";
import type { TypedResult } from "../../cells/typed-result";
import type { Inputs } from "../linked/model";
import { PREVIEW_PATHS, refined, withPaths } from "../preview";
import { inputOf } from "../report";
import { entriesIn, rowsOf } from "../sheet/tables";
import type { CallForSpill } from "../use-live";
import { RISK_OPTIONS } from "./model";

const TAIL_LEVELS = [0.5, 0.75, 0.9, 0.95, 0.98, 0.99, 0.995, 0.998, 0.999];

export interface RiskSummary {
  readonly cells: Rows;
  readonly names: readonly string[];
  /** How many rows, if they are scenarios. */
  readonly scenarios?: number;
}

const summaries = new WeakMap<Rows, RiskSummary>();

/** Several previews ask, and many scenarios are slow to read. */
export function summaryOf(risks: Rows): RiskSummary {
  if (!summaries.has(risks)) {
    const { names, scenarios } = readRisks(inputOf("risks", risks));
    summaries.set(risks, { cells: risks, names, scenarios: scenarios?.[0].length });
  }
  return summaries.get(risks)!;
}

/** The model's options with some changed. One that is set to "" is left out. */
export function optionsWith({ options }: Inputs, changes: Readonly<Record<string, string>>): Rows {
  const [{ texts }] = entriesIn(RISK_OPTIONS, options);
  return rowsOf(RISK_OPTIONS, [
    { texts: { ...texts, measure: texts.measure || "VaR", ...changes } },
  ]);
}

export async function previewAllocation(
  call: CallForSpill,
  { risks, copula, options }: Inputs,
  showEarly: (report: TypedResult) => void,
): Promise<TypedResult> {
  const size = { options, variables: summaryOf(risks).names.length };
  return refined(call, size, (now) => call.typed("ALLOCATE", risks, copula, null, now), showEarly);
}

export interface TailPreview {
  readonly names: readonly string[];
  readonly levels: readonly number[];
  /** Results of COMPOSITION. */
  readonly joint: TypedResult;
  readonly independent: TypedResult;
}

export async function previewTail(call: CallForSpill, inputs: Inputs): Promise<TailPreview> {
  const { names, scenarios = Infinity } = summaryOf(inputs.risks);
  const levels = TAIL_LEVELS.filter((level, at) => at === 0 || scenarios * (1 - level) > 1 - 1e-9);
  const options = await withPaths(call, optionsWith(inputs, { measure: "VaR" }), PREVIEW_PATHS);
  const [joint, independent] = await Promise.all(
    [inputs.copula, "independent"].map((copula) =>
      call.typed("COMPOSITION", inputs.risks, copula, levels, options),
    ),
  );
  return { names, levels, joint, independent };
}

export interface StressPreview {
  readonly names: readonly string[];
  /** The table that STRESS was given. */
  readonly stresses: [header: string[], row: [name: string, beyond: string]];
  readonly report: TypedResult;
}

/** It stresses the first risk if none has that name. */
export async function previewStress(
  call: CallForSpill,
  inputs: Inputs,
  risk: string,
  beyond: string,
): Promise<StressPreview> {
  const { names } = summaryOf(inputs.risks);
  const stresses: StressPreview["stresses"] = [
    ["name", "beyond"],
    [names.includes(risk) ? risk : names[0], beyond],
  ];
  const options = await withPaths(call, optionsWith(inputs, { method: "" }), PREVIEW_PATHS);
  return {
    names,
    stresses,
    report: await call.typed("STRESS", inputs.risks, inputs.copula, stresses, null, options),
  };
}
