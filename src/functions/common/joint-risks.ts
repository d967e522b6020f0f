import type { Input } from "../../cells/cell";
import { readRiskCopula } from "../../cells/models/copulas/copula";
import type { Report } from "../../cells/report";
import { type RiskModel, totalLossTail } from "../../core/aggregation/risk-model";
import { scenarioTotals } from "../../core/aggregation/scenario-total";
import { distributionOf, riskOf } from "../../core/distributions/families";
import type { Figure } from "../../core/measures/estimate";
import type { Measure } from "../../core/measures/measure";
import type { Sampling } from "../../core/sampling/sampling";
import type { Call } from "../declaration";
import { GIVEN_SCENARIOS, noteThinTail, simulationMethod } from "./notes";
import { loadRisksAsGiven, type Risks, withSortedMarginals } from "./risks";

/** Risks with what joins them: a copula to simulate, or the user's own rows as they stand. */
export type JointRisks = { readonly risks: Risks } & (
  { readonly model: RiskModel } | { readonly scenarios: readonly Float64Array[] }
);

export async function readJointRisks(
  call: Call,
  args: Readonly<Record<"risks" | "copula", Input>>,
): Promise<JointRisks> {
  const given = await loadRisksAsGiven(call, args.risks);
  const copula = readRiskCopula(args.copula, given);
  if (!copula) return { risks: given, scenarios: given.scenarios! };
  const risks = await withSortedMarginals(call, given);
  return { risks, model: { marginals: risks.marginals, copula } };
}

/** VaR or ES of the total loss. */
export async function totalRisk(
  call: Call,
  joint: JointRisks,
  measure: Measure,
  sampling: Sampling,
): Promise<Figure> {
  if ("scenarios" in joint) {
    noteThinTail(call, joint.scenarios[0].length, measure.level);
    return riskOf(
      distributionOf({ family: "unsorted", losses: scenarioTotals(joint.scenarios) }),
      measure,
    );
  }
  noteThinTail(call, sampling.paths, measure.level);
  const [[total]] = await call.simulate(totalLossTail, joint.model, [measure.level], sampling);
  return total[measure.kind];
}

/** The report's record of where the scenarios came from. */
export function scenarioRecord(
  joint: JointRisks,
  sampling: Sampling,
): Pick<Report, "method" | "sampling"> {
  return "scenarios" in joint
    ? { method: GIVEN_SCENARIOS }
    : { method: simulationMethod(sampling), sampling };
}
