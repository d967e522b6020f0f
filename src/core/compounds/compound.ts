import type { Marginal } from "../distributions/distribution";

/** A year's total of a random number of losses, as a row states it. `compoundTable` makes it a `Marginal`. */
export interface Compound {
  /** The distribution of one loss from the ground up. */
  readonly severity: Marginal;
  /** The mean number of losses from the ground up. */
  readonly frequency: number;
  /** The count's variance over its mean, less 1: 0 for Poisson, and more for the negative binomial. */
  readonly overdispersion: number;
  /** Each loss X pays min(max(X - deductible, 0), limit). */
  readonly deductible: number;
  readonly limit?: number;
}

export function isCompound(risk: Marginal | Compound): risk is Compound {
  return "severity" in risk;
}
