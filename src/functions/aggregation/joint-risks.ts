import type { Input } from "../../cells/cell";
import { readRiskCopula } from "../../cells/models/copula";
import { readRisks, type Risks } from "../../cells/models/risks";
import type { RiskModel } from "../../core/aggregation/risk-model";

/** Risks with what joins them: a copula to simulate, or the user's own rows as they stand. */
export type JointRisks = { readonly risks: Risks } & (
  { readonly model: RiskModel } | { readonly scenarios: readonly Float64Array[] }
);

export const GIVEN_SCENARIOS = "exact on the scenarios given";

export function readJointRisks(risksInput: Input, copulaInput: Input): JointRisks {
  const risks = readRisks(risksInput);
  const copula = readRiskCopula(copulaInput, risks);
  return copula
    ? { risks, model: { marginals: risks.marginals, copula } }
    : { risks, scenarios: risks.scenarios! };
}
