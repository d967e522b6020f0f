import { type Bancassurance, readBancassurance } from "../../cells/models/bancassurance/firms";
import type { ReportValue } from "../../cells/report";
import { firmCapital, lossBeyond, type Members } from "../../core/bancassurance/capital-study";
import { meanYearEndLosses, ruinBeyond } from "../../core/bancassurance/ruin-study";
import type { Figure } from "../../core/measures/estimate";
import { FIELD, OPTIONS } from "../common/parameters";
import { type Call, declare } from "../declaration";
import { mergerBenefit, simulationRecord } from "./merger";
import {
  CORRELATION,
  FIRMS,
  HORIZON_OPTIONS,
  LINES,
  MARKET,
  RATINGS,
  SAMPLE_CORRELATION,
  SAMPLE_FIRMS,
  SAMPLE_LINES,
} from "./parameters";

const RUIN_COLUMNS = [
  { label: "policyholder deficit", fieldOnly: true },
  { label: "ruin probability", unit: "probability", fieldOnly: true },
] as const;

/** In the order of RUIN_COLUMNS. */
async function ruinFigures(
  call: Call,
  { model, sampling }: Bancassurance,
  members: Members,
  openingCapital: number,
): Promise<Figure[]> {
  const own = { ...model, firms: members.map((member) => model.firms[member]) };
  const means = await call.simulate(meanYearEndLosses, own, null, sampling);
  const bounds = means.map(({ value }) => value + openingCapital);
  const { deficit, probability } = await call.simulate(ruinBeyond, own, bounds, sampling);
  return [deficit, probability];
}

export const bancVar = declare({
  name: "BANC.VAR",
  topic: "Bancassurance",
  returns: "report",
  summary: "Capital for banks and insurers, each alone and all merged, from their balance sheets.",
  details: [
    "The model of Perraudin and Zhou (2017) rolls insurance lines, the short rate, a stock index and a rated loan book forward together. Capital is the VaR or ES of net worth, measured from its mean.",
    'A bank is a firm without lines. `lines` and `correlation` may each be `""`: then no firm has lines, or the paper\'s matrix applies. In `firms`, a blank holding is 0.',
    "The notes list the other inputs that took a default. The result of `BANC.FIT` serves, as it stands, for `lines`, `correlation` and `market`.",
  ],
  parameters: [FIRMS, LINES, CORRELATION, MARKET, RATINGS, FIELD, OPTIONS],
  fields: {
    "<name>": "That firm's capital alone.",
    merged: "Capital for all the firms as one.",
    benefit: "The firms' capital alone, summed, less their merged capital.",
    "benefit share": "The benefit over the sum of the capital alone.",
    "<name>: mean": "Mean net worth at the horizon; also for `merged`.",
    "<name>: failure probability":
      "The chance that net worth falls further below its mean than the opening capital.",
    "<name>: opening capital": "Assets less liabilities.",
  },
  furtherFields: {
    "<name>: policyholder deficit":
      "The mean amount by which that fall exceeds the opening capital; also for `merged`.",
    "<name>: ruin probability": "The chance of failure at any year-end up to the horizon.",
  },
  options: HORIZON_OPTIONS,
  sample: [SAMPLE_FIRMS, SAMPLE_LINES, SAMPLE_CORRELATION],
  async compute(args, call) {
    const input = readBancassurance(args);
    const { names, model, measure, sampling } = input;
    const asksForRuin = RUIN_COLUMNS.some(({ label }) => call.asksFor(label));
    const assess = async (
      label: string,
      members: Members,
    ): Promise<{ label: string; value: Figure; parts: ReportValue[] }> => {
      const capital = await call.simulate(
        firmCapital,
        model,
        { members, levels: [measure.level] },
        sampling,
      );
      const { openingCapital, meanLoss } = capital;
      const failure =
        capital.failureProbability ??
        (await call.simulate(
          lossBeyond,
          model,
          { members, bound: meanLoss + openingCapital },
          sampling,
        ));
      const ruin =
        asksForRuin && call.wants(label)
          ? await ruinFigures(call, input, members, openingCapital)
          : [];
      const parts = [openingCapital - meanLoss, failure, openingCapital, ...ruin];
      return { label, value: capital.byLevel[0][measure.kind], parts };
    };
    const [merged, ...firms] = await Promise.all([
      assess("merged", [...names.keys()]),
      ...names.map((name, firm) => assess(name, [firm])),
    ]);
    const { benefit, share } = mergerBenefit(
      input,
      firms.map(({ value }) => value),
      merged.value,
    );
    return {
      unit: "amount",
      columns: [
        "mean",
        { label: "failure probability", unit: "probability" },
        "opening capital",
        ...RUIN_COLUMNS,
      ],
      rows: [
        ...firms,
        merged,
        { label: "benefit", value: benefit },
        { label: "benefit share", unit: "ratio", value: share },
      ],
      ...simulationRecord(call, input, measure.level),
    };
  },
});
