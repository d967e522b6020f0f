import type { Rows, Spill } from "../../cells/cell";
import { isLeftOut } from "../../cells/grid";
import { readRisks } from "../../cells/models/risks";
import { optionLabels } from "../../cells/options";
import { RECORD_LABELS } from "../../cells/spill";
import type { TypedResult } from "../../cells/typed-result";
import { blockOf, type CopulaChoice } from "../copula/model";
import { PREVIEW_PATHS, refined, withPaths } from "../preview";
import { inputOf } from "../report";
import { argumentOf, callsOn, meantBy, type SheetCall, touches, valueOf } from "../sheet/calls";
import { fromAnywhere } from "../sheet/placing";
import { placeName, readSelection } from "../sheet/reading";
import { entriesIn, type FormRow, rowsOf, type TableKind, withText } from "../sheet/tables";
import type { CallForSpill } from "../use-live";
import type { Workbook } from "../workbook";

const TAIL_LEVELS = [0.5, 0.75, 0.9, 0.95, 0.98, 0.99, 0.995, 0.998, 0.999];

export const RISK_OPTIONS: TableKind = {
  name: "options",
  spec: { labels: optionLabels(["method"]) },
  usual: ["measure"],
  identity: [],
  words: ["measure", "sampler", "method"],
  percentages: ["level", "rate"],
};

/** Arguments as a formula on any sheet would write them; empty where there is none. */
export interface RiskSource extends Readonly<Record<"risks" | "copula" | "options", string>> {
  readonly sheet: string;
  /** Where they were found, in words. */
  readonly origin: string;
}

export interface RiskModel {
  readonly source: RiskSource;
  readonly names: readonly string[];
  /** Undefined for a table of distributions. */
  readonly scenarios?: number;
  readonly risks: Rows;
  readonly copula?: Rows;
  readonly options: FormRow;
}

function sourceIn(call: SheetCall): RiskSource {
  const { sheet, name, cell } = call;
  const [risks, copula, options] = ["risks", "copula", "options"].map((parameter) =>
    fromAnywhere(sheet, argumentOf(call, parameter)),
  );
  return {
    sheet,
    risks,
    copula,
    options,
    origin: `${name} in ${placeName({ sheet, area: cell })}`,
  };
}

async function nearestCall(workbook: Workbook): Promise<SheetCall | undefined> {
  const selection = await workbook.selection();
  const calls = await callsOn(workbook, selection.sheet);
  return meantBy(
    calls.filter((call) => argumentOf(call, "risks")),
    selection,
  );
}

/** The inputs of the formula nearest to the selection, if its sheet has one that takes risks. */
export async function nearbyRisks(workbook: Workbook): Promise<RiskSource | undefined> {
  const call = await nearestCall(workbook);
  return call && sourceIn(call);
}

/** Selected risks come with the copula and options of a formula that uses them. */
export async function selectedRisks(workbook: Workbook): Promise<RiskSource> {
  const [selection, call] = [await workbook.selection(), await nearestCall(workbook)];
  const isOneCell = selection.area.rows * selection.area.columns === 1;
  if (call && isOneCell && touches(call, selection)) return sourceIn(call);
  try {
    const selected = await readSelection(workbook, "a table of risks or columns of scenarios");
    readRisks(inputOf(placeName(selected), selected.values));
    const { sheet, area } = selected;
    const risks = fromAnywhere(sheet, area);
    const own = { sheet, risks, copula: "", options: "", origin: placeName(selected) };
    return call && sourceIn(call).risks.replaceAll("$", "") === risks.replaceAll("$", "")
      ? sourceIn(call)
      : own;
  } catch (error) {
    if (call && (isOneCell || touches(call, selection))) return sourceIn(call);
    throw error;
  }
}

export async function readModel(
  workbook: Workbook,
  call: CallForSpill,
  source: RiskSource,
): Promise<RiskModel> {
  const [risks, copula, options] = await Promise.all(
    [source.risks, source.copula, source.options].map((one) =>
      valueOf({ workbook, call }, one, source.sheet),
    ),
  );
  const { names, scenarios } = readRisks(inputOf("risks", risks));
  const [{ texts }] = entriesIn(RISK_OPTIONS, options);
  return {
    source,
    names,
    risks,
    scenarios: scenarios?.[0].length,
    copula: isLeftOut(inputOf("copula", copula)) ? undefined : copula,
    options: { texts: { ...texts, measure: texts.measure || "VaR" } },
  };
}

/** What the user has set in the pane. */
export interface RiskSettings {
  readonly options: FormRow;
  /** Stands in for the sheet's dependence. */
  readonly choice?: CopulaChoice;
}

async function copulaOf(
  call: CallForSpill,
  model: RiskModel,
  { choice }: RiskSettings,
): Promise<Rows | undefined> {
  return choice ? blockOf(call, choice) : model.copula;
}

export async function previewAllocation(
  call: CallForSpill,
  model: RiskModel,
  settings: RiskSettings,
  showEarly?: (report: TypedResult) => void,
): Promise<TypedResult> {
  const copula = await copulaOf(call, model, settings);
  const size = { options: rowsOf(RISK_OPTIONS, [settings.options]), variables: model.names.length };
  return refined(
    call,
    size,
    (options) => call.typed("ALLOCATE", model.risks, copula, null, options),
    showEarly,
  );
}

export interface TailPreview {
  readonly names: readonly string[];
  /** The rows of COMPOSITION, with its header and without its record. */
  readonly joint: Spill;
  readonly independent: Spill;
}

/** The levels that the scenarios reach, if they are used as they stand. */
export function tailLevels({ scenarios = Infinity }: RiskModel): number[] {
  return TAIL_LEVELS.filter((level, at) => at === 0 || scenarios * (1 - level) > 1 - 1e-9);
}

export async function previewTail(
  call: CallForSpill,
  model: RiskModel,
  settings: RiskSettings,
): Promise<TailPreview> {
  const copula = await copulaOf(call, model, settings);
  const quantiles = rowsOf(RISK_OPTIONS, [withText(settings.options, "measure", "VaR")]);
  const options = await withPaths(call, quantiles, PREVIEW_PATHS);
  const [joint, independent] = await Promise.all(
    [copula, "independent"].map(async (dependence) => {
      const report = await call("COMPOSITION", model.risks, dependence, tailLevels(model), options);
      return report.slice(0, -RECORD_LABELS.length);
    }),
  );
  return { names: model.names, joint, independent };
}
