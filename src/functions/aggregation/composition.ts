import { isLeftOut } from "../../cells/grid";
import { keywordOption, readOptions } from "../../cells/options";
import { columnsIn, type ReportRow } from "../../cells/report";
import { checkSpillSize, inUnit, layOut, RECORD_LABELS } from "../../cells/spill";
import { readLevels } from "../../cells/vector";
import {
  type LevelView,
  valueAtRiskParts,
  weightedLosses,
  weightedTotal,
} from "../../core/aggregation/contributions";
import { derive, standardError } from "../../core/measures/estimate";
import { noteThinTail } from "../common/notes";
import { OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";
import { ratio } from "./decomposition";
import { readJointRisks } from "../common/joint-risks";
import { ESTIMATORS, levelViews } from "./level-views";

const DEFAULT_LEVELS = [0.5, 0.75, 0.9, 0.95, 0.99, 0.995, 0.999];

function levelRow(view: LevelView): ReportRow {
  const smoothed = view.weighting.estimator === "harrell-davis";
  const losses = smoothed ? weightedLosses(view) : valueAtRiskParts(view);
  // The weights are held fixed, so their own error comes in through VaR's.
  const centred = derive([view.total.VaR], (valueAtRisk) => valueAtRisk - view.weighting.centre);
  const total = smoothed ? derive([weightedTotal(view), centred], (a, b) => a + b) : view.total.VaR;
  const errors = losses.map(standardError);
  return {
    label: "",
    value: total,
    parts: [
      ...losses,
      ...losses.map((loss) => ratio(loss, total, 0, "the total")),
      ...errors.map((error) => (Number.isFinite(error) ? error : "")),
    ],
  };
}

export const composition = declare({
  name: "COMPOSITION",
  topic: "Aggregation",
  returns: "table",
  summary: "The total loss's quantile at each of several levels, and each risk's part in it.",
  details: [
    "There is a row for each level, with the total's quantile as its value. A column for each risk gives its mean loss when the total is at that quantile; no means are taken off, and the columns add up to the value. Their shares and standard errors follow.",
  ],
  parameters: [
    RISKS,
    RISK_COPULA,
    {
      name: "levels",
      description: "Confidence levels in a row or column; by default seven, from 50% to 99.9%.",
      optional: true,
    },
    OPTIONS,
  ],
  options: {
    method:
      "kernel (the default), harrell-davis, whose parts add up to the Harrell-Davis quantile, or regression.",
  },
  sample: [SAMPLE_RISKS, SAMPLE_COPULA, [[0.9, 0.99, 0.995]]],
  async compute(args, call) {
    const joint = await readJointRisks(call, args);
    const options = readOptions(args.options, { method: keywordOption(ESTIMATORS, "kernel") });
    const usual = options.isGiven("level") ? [options.measure.level] : DEFAULT_LEVELS;
    const levels = isLeftOut(args.levels) ? usual : readLevels(args.levels);
    if (!isLeftOut(args.levels)) options.noteUnused("level", "levels are given");
    if (options.measure.kind === "ES") call.note("these are quantiles; ALLOCATE splits ES");
    const { names } = joint.risks;
    const columns = [
      ...names,
      ...columnsIn("ratio", ...names.map((name) => `share ${name}`)),
      ...names.map((name) => `standard error ${name}`),
    ];
    checkSpillSize(1 + levels.length + RECORD_LABELS.length, 3 + columns.length);

    const request = { levels, estimator: options.extras.method };
    const { views, ...record } = await levelViews(call, joint, request, options.sampling);
    noteThinTail(call, views[0].paths, Math.max(...levels));
    const layout = layOut(
      { unit: "amount", columns, rows: views.map(levelRow), ...record },
      call.notes(),
    );
    // The levels are numbers, so that a chart can plot against them.
    const labels = ["level", ...levels.map((level) => inUnit(level, "probability"))];
    return layout.map(([label, ...rest], row) => [labels[row] ?? label, ...rest]);
  },
});
