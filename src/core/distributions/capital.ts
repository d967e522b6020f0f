import { normalQuantile } from "../numerics/normal";
import type { Bounds, Marginal, Parameterisation, Refuse } from "./distribution";

/** A row's `capital` is VaR at this level less the mean, whatever the options' level. */
export const CAPITAL_LEVEL = 0.995;

export const CAPITAL_SCORE = normalQuantile(CAPITAL_LEVEL);

/**
 * The form of a family that takes its spread from a known capital. The mean is the parameter named
 * `centre`, and may be left out unless it has bounds.
 */
export function withCapital(
  marginal: (
    mean: number,
    capital: number,
    refuse: Refuse,
    values: Readonly<Record<string, number>>,
  ) => Marginal,
  others: Readonly<Record<string, Bounds>> = {},
  centre: string = "mean",
): Parameterisation {
  return {
    parameters: { [centre]: {}, ...others, capital: { from: 0 } },
    defaults: centre in others ? {} : { [centre]: 0 },
    marginal: (values, refuse) =>
      values.capital === 0
        ? { family: "constant", value: values[centre] }
        : marginal(values[centre], values.capital, refuse, values),
  };
}

export function beyondReach(
  family: string,
  mean: number,
  capital: number,
  largest: number,
): string {
  return `found ${capital}; the largest capital that a ${family} with a mean of ${mean} can have is ${Number(largest.toPrecision(6))}.`;
}
