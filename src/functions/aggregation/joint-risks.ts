import type { Input } from "../../cells/cell";
import { isLeftOut } from "../../cells/grid";
import { readCopula } from "../../cells/models/copula";
import { readRisks, type Risks } from "../../cells/models/risks";
import type { RiskModel } from "../../core/aggregation/risk-model";
import { badInput } from "../../core/failure";

/** Risks with what joins them: a copula to simulate, or the user's own rows as they stand. */
export type JointRisks = { readonly risks: Risks } & (
  { readonly model: RiskModel } | { readonly scenarios: readonly Float64Array[] }
);

export const GIVEN_SCENARIOS = "exact on the scenarios given";

export function readJointRisks(risksInput: Input, copulaInput: Input): JointRisks {
  const risks = readRisks(risksInput);
  if (!isLeftOut(copulaInput)) {
    const copula = readCopula(copulaInput, risks.names);
    return { risks, model: { marginals: risks.marginals, copula } };
  }
  if (risks.scenarios) return { risks, scenarios: risks.scenarios };
  throw badInput(
    `${copulaInput.name}: left out, but a table of distributions needs one. Give a CONGLO.COPULA ` +
      'block, a correlation matrix, or "independent".',
  );
}
