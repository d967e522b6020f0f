export type Criterion = "aic" | "bic";

export function informationCriterion(
  criterion: Criterion,
  logLikelihood: number,
  parameters: number,
  rows: number,
): number {
  return parameters * (criterion === "aic" ? 2 : Math.log(rows)) - 2 * logLikelihood;
}
