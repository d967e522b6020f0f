import { badInput } from "../failure";
import type { Measure } from "../measures/measure";
import { burr } from "./burr";
import { compound } from "./compound";
import { constant } from "./constant";
import type { Distribution, DistributionFamily, Marginal } from "./distribution";
import { empirical } from "./empirical";
import { gamma } from "./gamma";
import { gev } from "./gev";
import { gpd } from "./gpd";
import { hybrid } from "./hybrid";
import { lognormal } from "./lognormal";
import { normal } from "./normal";
import { pareto } from "./pareto";
import { pert } from "./pert";
import { quantiles } from "./quantiles";
import { student } from "./student";
import { triangular } from "./triangular";
import { uniform } from "./uniform";
import { unsorted } from "./unsorted";
import { vasicek } from "./vasicek";
import { weibull } from "./weibull";

export const DISTRIBUTION_FAMILIES: readonly DistributionFamily[] = [
  normal,
  lognormal,
  gamma,
  student,
  weibull,
  pareto,
  gpd,
  gev,
  hybrid,
  uniform,
  triangular,
  pert,
  burr,
  vasicek,
  quantiles,
  compound,
  constant,
  empirical,
  unsorted,
];

export function distributionOf(marginal: Marginal): Distribution {
  return DISTRIBUTION_FAMILIES.find(({ name }) => name === marginal.family)!.distribution(marginal);
}

/** Equal keys mean equal distributions. */
export function marginalKey(marginal: Marginal): string {
  return marginal.family === "compound" ? marginal.key : JSON.stringify(marginal);
}

/** The exact VaR or ES. */
export function riskOf(distribution: Distribution, { kind, level }: Measure): number {
  const { low, high } = distribution.accurateLevels ?? { low: 0, high: 1 };
  if (level < low || level > high + Number.EPSILON) {
    throw badInput(
      `level: found ${level}; a risk with a frequency is tabulated for levels from ${low} to ${high}.`,
    );
  }
  return kind === "VaR"
    ? distribution.quantile(level, 1 - level)
    : distribution.expectedShortfall(level);
}
