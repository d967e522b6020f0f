import jStat from "jstat";
import { betaTails } from "../numerics/incomplete-beta";
import { gammaTails } from "../numerics/incomplete-gamma";

/*
 * The laws of test statistics, and the only module that imports jStat. Its probabilities hold ten
 * decimals and it has no upper tail, so the smallest come from `core/numerics` instead.
 */

/** Above this, ten decimals are nine digits, so that no host's rounding moves a result by 1e-8. */
const SMALL = 0.05;

/** The chance of `successes` or fewer. */
export function binomialAtMost(successes: number, trials: number, chance: number): number {
  if (successes < 0 || successes >= trials) return successes < 0 ? 0 : 1;
  const atMost = jStat.binomial.cdf(successes, trials, chance);
  return atMost > SMALL ? atMost : betaTails(successes + 1, trials - successes, chance).upper;
}

/** The chance of `successes` or more. */
export function binomialAtLeast(successes: number, trials: number, chance: number): number {
  return binomialAtMost(trials - successes, trials, 1 - chance);
}

/** The p value of a chi-square statistic. */
export function chiSquareAbove(statistic: number, df: number): number {
  if (statistic <= 0) return 1;
  const above = 1 - jStat.chisquare.cdf(statistic, df);
  return above > SMALL ? above : gammaTails(df / 2, Math.log(statistic / 2)).upper;
}
