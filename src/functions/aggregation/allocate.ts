import { keywordOption, readOptions } from "../../cells/options";
import { shortfallParts, valueAtRiskParts } from "../../core/aggregation/contributions";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { distributionOf } from "../../core/distributions/families";
import { derive, standardError, valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { noteInfiniteVariance, noteThinTail } from "../common/notes";
import { FIELD, OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";
import { DECOMPOSITION_COLUMNS, DECOMPOSITION_FIELDS, decompositionRows } from "./decomposition";
import { readJointRisks } from "../common/joint-risks";
import { ESTIMATORS, levelViews } from "./level-views";

/** Lets a loss that is a scenario's own, but for rounding, count as reaching that scenario. */
const ROUNDING = 1e-12;

export const allocate = declare({
  name: "ALLOCATE",
  topic: "Aggregation",
  returns: "report",
  summary: "Splits aggregate capital among the risks by Euler's rule, under VaR or ES.",
  details: [
    "Under ES a risk's Euler capital is its mean loss over the worst scenarios, less its own mean. Under VaR it is its mean loss given that the total is at its VaR, less its own mean. Either way they add up to the aggregate capital of `AGGREGATE`.",
  ],
  parameters: [RISKS, RISK_COPULA, FIELD, OPTIONS],
  fields: {
    ...DECOMPOSITION_FIELDS,
    "<name>: landing quantile":
      "The level of the risk's own distribution that its Euler capital covers.",
  },
  options: {
    method:
      "For VaR: regression (the default in a simulation), kernel (the default on joint scenarios) or harrell-davis.",
  },
  sample: [SAMPLE_RISKS, SAMPLE_COPULA],
  async compute(args, call) {
    const joint = await readJointRisks(call, args);
    const { measure, sampling, extras, noteUnused } = readOptions(args.options, {
      method: keywordOption(ESTIMATORS, "scenarios" in joint ? "kernel" : "regression"),
    });
    const { names, marginals } = joint.risks;
    const risks = standAloneRisks(names, marginals, measure);
    const isShortfall = measure.kind === "ES";
    if (isShortfall) noteUnused("method", "the parts of ES are means over its tail");
    const estimator = isShortfall ? "regression" : extras.method;
    const request = { levels: [measure.level], estimator };
    const { views, ...record } = await levelViews(call, joint, request, sampling, isShortfall);
    const [view] = views;
    noteThinTail(call, view.paths, measure.level);
    noteInfiniteVariance(call, risks, measure);

    const losses = isShortfall ? shortfallParts(view) : valueAtRiskParts(view);
    const allocated = risks.map(({ name, mean, sd, capital }, at) => {
      const loss = valueOf(losses[at]);
      return {
        name,
        standAlone: capital,
        euler: sd === 0 ? 0 : derive([losses[at]], (value) => value - mean),
        more: [distributionOf(marginals[at]).cdf(loss + ROUNDING * Math.abs(loss))],
      };
    });
    const mean = sum(risks.map((risk) => risk.mean));
    const aggregate = derive([view.total[measure.kind]], (total) => total - mean);
    const benefit = sum(risks.map(({ capital }) => capital)) - valueOf(aggregate);
    if (Math.abs(benefit) < 3 * standardError(aggregate)) {
      call.note("the total benefit is within simulation error of 0, so its weights mean little");
    }
    return {
      unit: "amount",
      columns: [...DECOMPOSITION_COLUMNS, { label: "landing quantile", unit: "probability" }],
      rows: decompositionRows(allocated, aggregate),
      measure,
      ...record,
    };
  },
});
