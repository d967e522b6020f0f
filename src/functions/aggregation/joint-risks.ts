import type { Input } from "../../cells/cell";
import { readRiskCopula } from "../../cells/models/copula";
import type { RiskModel } from "../../core/aggregation/risk-model";
import { loadRisks, type Risks } from "../common/risks";
import type { Call } from "../declaration";

/** Risks with what joins them: a copula to simulate, or the user's own rows as they stand. */
export type JointRisks = { readonly risks: Risks } & (
  { readonly model: RiskModel } | { readonly scenarios: readonly Float64Array[] }
);

export const GIVEN_SCENARIOS = "exact on the scenarios given";

export async function readJointRisks(
  call: Call,
  args: Readonly<Record<"risks" | "copula", Input>>,
): Promise<JointRisks> {
  const risks = await loadRisks(call, args.risks);
  const copula = readRiskCopula(args.copula, risks);
  return copula
    ? { risks, model: { marginals: risks.marginals, copula } }
    : { risks, scenarios: risks.scenarios! };
}
