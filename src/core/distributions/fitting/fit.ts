import type { Numbers } from "../../numerics/arrays";
import { informationCriterion } from "../../statistics/information-criterion";
import type { Estimated, Marginal } from "../distribution";
import { DISTRIBUTION_FAMILIES, distributionOf } from "../families";

export interface MarginalFit extends Estimated {
  readonly logLikelihood: number;
  readonly aic: number;
  readonly bic: number;
}

/** The families that can be fitted by maximum likelihood. */
export const FITTED_FAMILIES: readonly Marginal["family"][] = DISTRIBUTION_FAMILIES.filter(
  (family) => family.fit,
).map(({ name }) => name);

/** Those among which `RISKS.FIT` picks the best. A new family here would move released results. */
export const DEFAULT_CANDIDATES: readonly Marginal["family"][] = [
  "normal",
  "lognormal",
  "gamma",
  "t",
  "weibull",
  "pareto",
  "gpd",
  "gev",
];

/** A parametric marginal's parameters, under the names that a risks table gives them. */
export function marginParameters(marginal: Marginal): [name: string, value: number][] {
  return Object.entries(marginal).filter(
    (entry): entry is [string, number] => typeof entry[1] === "number",
  );
}

/** Only for a family with a density. */
export function logLikelihoodOf(marginal: Marginal, sample: Numbers): number {
  const distribution = distributionOf(marginal);
  let total = 0;
  for (let i = 0; i < sample.length; i++) total += distribution.logDensity!(sample[i]);
  return total;
}

function fitSorted(name: Marginal["family"], sorted: Float64Array): MarginalFit | undefined {
  const found = DISTRIBUTION_FAMILIES.find((family) => family.name === name)?.fit?.(sorted);
  if (!found) return undefined;
  const logLikelihood = logLikelihoodOf(found.marginal, sorted);
  const { length } = marginParameters(found.marginal);
  return {
    ...found,
    converged: found.converged && Number.isFinite(logLikelihood),
    logLikelihood,
    aic: informationCriterion("aic", logLikelihood, length, sorted.length),
    bic: informationCriterion("bic", logLikelihood, length, sorted.length),
  };
}

/** Undefined where some value lies outside the family's support. The sample must not be constant. */
export function fitMarginal(name: Marginal["family"], sample: Numbers): MarginalFit | undefined {
  return fitSorted(name, Float64Array.from(sample).sort());
}

/**
 * The fits that converged inside their family, of which the normal is always one, lowest BIC first.
 * Several families contain others, and AIC would often take the larger one for no reason.
 */
export function rankMarginals(
  sample: Numbers,
  names: readonly Marginal["family"][] = DEFAULT_CANDIDATES,
): MarginalFit[] {
  const sorted = Float64Array.from(sample).sort();
  return names
    .flatMap((name) => fitSorted(name, sorted) ?? [])
    .filter(({ converged, onBoundary }) => converged && !onBoundary)
    .sort((a, b) => a.bic - b.bic);
}

/**
 * The marginal that lies some unit-free steps away, one for each of `marginParameters`. Any steps give
 * a valid marginal and zeros give the same one, so a joint search can start from a separate fit.
 */
export function stepAway(marginal: Marginal, steps: readonly number[]): Marginal {
  const parameters = marginParameters(marginal);
  const { scale, sd, sigma } = Object.fromEntries(parameters);
  const moved = parameters.map(([name, value], i) => {
    if (["location", "mean", "mu"].includes(name)) {
      return [name, value + steps[i] * (scale ?? sd ?? sigma)];
    }
    const signed = name === "shape" && "location" in marginal;
    return [name, signed ? value + steps[i] : value * Math.exp(steps[i])];
  });
  return { ...marginal, ...Object.fromEntries(moved) };
}
