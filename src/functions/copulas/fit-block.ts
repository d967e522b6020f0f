import { copulaBlock } from "../../cells/models/copulas/copula";
import type { MatrixRow, Report, ReportRow } from "../../cells/report";
import { orBlank } from "../../cells/spill";
import { matrixOf } from "../../core/copulas/elliptical/correlations";
import { parametersOf } from "../../core/copulas/fitting/fit";
import type { FittedMargin, JointFit } from "../../core/copulas/fitting/with-margins";
import { marginParameters } from "../../core/distributions/fitting/fit";
import { sum } from "../../core/numerics/arrays";
import { pairsOf } from "../../core/numerics/correlation-matrix";
import { informationCriterion } from "../../core/statistics/information-criterion";
import { meanFigures, pairsDiffer } from "../../core/copulas/pair-figures";

/** The rows `loglik`, `aic` and `bic`. */
export function criterionRows(
  logLikelihood: number,
  parameters: number,
  rows: number,
): [string, number][] {
  return [
    ["loglik", logLikelihood],
    ...(["aic", "bic"] as const).map((name): [string, number] => [
      name,
      informationCriterion(name, logLikelihood, parameters, rows),
    ]),
  ];
}

/** The rows that make it a copula block, with standard errors beside the single parameters. */
function parameterRows(fit: JointFit, names: readonly string[]): Report["rows"] {
  const { shape, copula, errors } = fit;
  const single = parametersOf(fit)
    .map(({ name, value }, k) => ({ label: name, value, error: orBlank(errors[k]) }))
    .filter(({ label }) => label !== "rho" || !pairsDiffer(copula));
  const isMatrix = copula.kind === "elliptical" && pairsDiffer(copula);
  const parameter = isMatrix ? { labels: names, values: matrixOf(copula) } : undefined;
  const block = copulaBlock({ ...shape, parameter });
  return [...block.map(([label, ...entries]) => ({ label: String(label), entries })), ...single];
}

/** A row for each of a matrix's, under the same headings. */
function matrixErrorRows({ errors }: JointFit, names: readonly string[]): MatrixRow[] {
  const matrix = names.map(() => names.map((): number | "" => 0));
  pairsOf(names.length).forEach(([i, j], k) => (matrix[i][j] = matrix[j][i] = orBlank(errors[k])));
  return names.map((name, i) => ({ label: `standard error of ${name}`, entries: matrix[i] }));
}

function marginRows({ marginal, errors }: FittedMargin, name: string): ReportRow[] {
  return [
    { label: `distribution of ${name}`, value: marginal.family },
    ...marginParameters(marginal).map(([label, value], k) => ({
      label: `${label} of ${name}`,
      value,
      error: orBlank(errors[k]),
    })),
  ];
}

export function fitRows(fit: JointFit, names: readonly string[], rows: number): Report["rows"] {
  const { copula, margins, logLikelihood } = fit;
  const parameters = parametersOf(fit).length + sum(margins.map(({ errors }) => errors.length));
  const { tau, lower, upper } = meanFigures(copula);
  const figures = [
    ...criterionRows(logLikelihood, parameters, rows),
    ...Object.entries({ tau, lower, upper }),
  ];
  return [
    ...parameterRows(fit, names),
    ...figures.map(([label, value]): ReportRow => ({ label, value, error: "" })),
    { label: "observations", unit: "count", value: rows, error: "" },
    ...(pairsDiffer(copula) ? matrixErrorRows(fit, names) : []),
    ...margins.flatMap((margin, j) => marginRows(margin, names[j])),
  ];
}
