import { readOptions } from "../../cells/options";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { noteInfiniteVariance } from "../common/notes";
import { FIELD, OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";
import { AGGREGATE_FIELDS, aggregateRows } from "../common/aggregate-report";
import { readJointRisks, scenarioRecord, totalRisk } from "../common/joint-risks";

export const aggregate = declare({
  name: "AGGREGATE",
  topic: "Headline",
  returns: "report",
  summary: "Capital for the sum of several risks under a copula, beside their stand-alone capital.",
  details: [
    "Risks are losses, so positive is bad. Stand-alone capital and means are exact; the total's VaR or ES is simulated and comes with a standard error.",
    "In place of a table of distributions, `risks` may be a column of scenarios for each risk. With a copula they serve as marginals. Without one, their rows are taken as the joint scenarios.",
  ],
  parameters: [RISKS, RISK_COPULA, FIELD, OPTIONS],
  fields: AGGREGATE_FIELDS,
  sample: [SAMPLE_RISKS, SAMPLE_COPULA],
  async compute(args, call) {
    const joint = await readJointRisks(call, args);
    const { measure, sampling } = readOptions(args.options);
    const risks = standAloneRisks(joint.risks.names, joint.risks.marginals, measure);
    const total = await totalRisk(call, joint, measure, sampling);
    if ("model" in joint) noteInfiniteVariance(call, risks, measure);
    return { ...aggregateRows(call, risks, total), ...scenarioRecord(joint, sampling), measure };
  },
});
