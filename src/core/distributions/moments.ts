import type { Marginal, Parameterisation } from "./distribution";

/** The `mean` and `sd` form of a family. With no spread, the loss is constant. */
export function fromMoments(
  marginal: (mean: number, sd: number) => Marginal,
  meanBound: { readonly above?: number } = {},
): Parameterisation {
  return {
    parameters: { mean: meanBound, sd: { from: 0 } },
    marginal: ({ mean, sd }) =>
      sd === 0 ? { family: "constant", value: mean } : marginal(mean, sd),
  };
}
