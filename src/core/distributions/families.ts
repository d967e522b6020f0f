import type { Measure } from "../measures/measure";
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
import { student } from "./student";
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
  constant,
  empirical,
];

export function distributionOf(marginal: Marginal): Distribution {
  return DISTRIBUTION_FAMILIES.find(({ name }) => name === marginal.family)!.distribution(marginal);
}

/** The exact VaR or ES. */
export function riskOf(distribution: Distribution, { kind, level }: Measure): number {
  return kind === "VaR"
    ? distribution.quantile(level, 1 - level)
    : distribution.expectedShortfall(level);
}
