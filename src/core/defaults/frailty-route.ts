import type { ArchimedeanFamily } from "../copulas/archimedean/family";
import { expectations } from "../numerics/mixture";
import {
  comonotoneOutcomes,
  type Entities,
  independentOutcomes,
  outcomeCount,
  tallyIndependent,
} from "./outcomes";

const TOLERANCE = 1e-7;
/** Beyond these, a double cannot tell the copula from its limit. */
const INDEPENDENT_WITHIN = 1e-15;
const COMONOTONE_FROM = 1e12;

/** Given the frailty V, the variables are independent with P(U < u) = exp(-V ψ⁻¹(u)). */
export function frailtyOutcomes(
  entities: Entities,
  family: ArchimedeanFamily,
  theta: number,
  reflected: readonly boolean[],
): Float64Array {
  if (theta - family.independentAt < INDEPENDENT_WITHIN) return independentOutcomes(entities);
  if (theta > COMONOTONE_FROM) return comonotoneOutcomes(entities, reflected);

  const logRates = entities.probabilities.map((p, i) =>
    reflected[i]
      ? family.logInverseGenerator(theta, p, 1 - p)
      : family.logInverseGenerator(theta, 1 - p, p),
  );
  const defaults = new Float64Array(logRates.length);
  const survivals = new Float64Array(logRates.length);
  const given = (logFrailty: number, outcomes: Float64Array): void => {
    for (let i = 0; i < logRates.length; i++) {
      const hazard = Math.exp(logFrailty + logRates[i]);
      const below = Math.exp(-hazard);
      const above = below < 0.5 ? 1 - below : -Math.expm1(-hazard);
      defaults[i] = reflected[i] ? below : above;
      survivals[i] = reflected[i] ? above : below;
    }
    tallyIndependent(entities.steps, defaults, survivals, outcomes);
  };
  const changes = logRates.map((logRate) => ({ at: -logRate, width: 1 }));
  const law = family.frailty(theta).law();
  return expectations(law, given, outcomeCount(entities), changes, TOLERANCE);
}
