import type { CorrelationMatrix } from "../copulas/copula";
import { dotOfLists, sum } from "../numerics/arrays";
import { squareRootCapital } from "./square-root";

/** Rounding leaves a perfect hedge with an aggregate of up to about this share of the sum. */
const HEDGED = 1e-7;

function unhedgedCapital(
  capitals: readonly number[],
  correlation: CorrelationMatrix,
): number | undefined {
  const aggregate = squareRootCapital(capitals, correlation);
  return aggregate > HEDGED * sum(capitals) ? aggregate : undefined;
}

/** dS/ds_j = (Rs)_j / S for the square-root aggregate S. Undefined at S = 0, where S has a kink. */
export function riskMultipliers(
  capitals: readonly number[],
  correlation: CorrelationMatrix,
): number[] | undefined {
  const aggregate = unhedgedCapital(capitals, correlation);
  if (aggregate === undefined) return undefined;
  return correlation.map((row) => dotOfLists(row, capitals) / aggregate);
}

/** d ln S / d rho_ij = s_i s_j / S², with both symmetric entries moving. */
export function correlationMultipliers(
  capitals: readonly number[],
  correlation: CorrelationMatrix,
): number[][] | undefined {
  const aggregate = unhedgedCapital(capitals, correlation);
  if (aggregate === undefined) return undefined;
  const shares = capitals.map((capital) => capital / aggregate);
  return shares.map((a, i) => shares.map((b, j) => (i === j ? 0 : a * b)));
}

/** 0 for equal capitals, and (d - 1) / d when one of d holds all. */
export function gini(capitals: readonly number[]): number {
  const gaps = capitals.map((a) => sum(capitals.map((b) => Math.abs(a - b))));
  return sum(gaps) / (2 * capitals.length * sum(capitals));
}

/** The benefit that uncorrelated risks would give. The diversification score is a share of it. */
export function uncorrelatedBenefit(capitals: readonly number[]): number {
  return sum(capitals) - Math.hypot(...capitals);
}
