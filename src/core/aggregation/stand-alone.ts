import type { Marginal } from "../distributions/distribution";
import { distributionOf, riskOf } from "../distributions/families";
import { badInput } from "../failure";
import type { Measure } from "../measures/measure";

export interface StandAloneRisk {
  readonly name: string;
  readonly mean: number;
  /** Infinity where the variance does not exist. */
  readonly sd: number;
  /** The risk measure less the mean. */
  readonly capital: number;
}

/** Exact, with no simulation. */
export function standAloneRisks(
  names: readonly string[],
  marginals: readonly Marginal[],
  measure: Measure,
): StandAloneRisk[] {
  return marginals.map((marginal, index) => {
    const distribution = distributionOf(marginal);
    const { mean, sd } = distribution;
    if (!Number.isFinite(mean)) {
      throw badInput(
        `risks, ${names[index]}: this ${marginal.family} distribution has an infinite mean, or one ` +
          "too large for a number, so its capital is undefined. A finite mean needs t df, " +
          "Pareto shape or Burr shape × power above 1, or GPD or GEV shape below 1.",
      );
    }
    return { name: names[index], mean, sd, capital: riskOf(distribution, measure) - mean };
  });
}
