import { readOptions } from "../../cells/options";
import { totalLossTail } from "../../core/aggregation/risk-model";
import { scenarioTotals } from "../../core/aggregation/scenario-total";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { distributionOf, riskOf } from "../../core/distributions/families";
import { AGGREGATE_FIELDS, aggregateRows } from "./aggregate-report";
import { declare } from "../declaration";
import { GIVEN_SCENARIOS, readJointRisks } from "./joint-risks";
import { noteInfiniteVariance, noteThinTail, simulationMethod } from "../common/notes";
import { FIELD, OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";

export const aggregate = declare({
  name: "AGGREGATE",
  topic: "Headline",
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

    if ("scenarios" in joint) {
      const sorted = scenarioTotals(joint.scenarios).sort();
      const totalRisk = riskOf(distributionOf({ family: "empirical", sorted }), measure);
      noteThinTail(call, sorted.length, measure.level);
      return { ...aggregateRows(call, risks, totalRisk), method: GIVEN_SCENARIOS, measure };
    }

    const [[total]] = await call.simulate(totalLossTail, joint.model, [measure.level], sampling);
    noteThinTail(call, sampling.paths, measure.level);
    noteInfiniteVariance(call, risks, measure);
    const method = simulationMethod(sampling);
    return { ...aggregateRows(call, risks, total[measure.kind]), method, measure, sampling };
  },
});
