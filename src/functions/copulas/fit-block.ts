import type { Spill } from "../../cells/cell";
import { copulaBlock } from "../../cells/models/copulas/copula";
import { orBlank, VALUE_COLUMNS } from "../../cells/spill";
import { matrixOf } from "../../core/copulas/elliptical/correlations";
import { parametersOf } from "../../core/copulas/fitting/fit";
import type { FittedMargin, JointFit } from "../../core/copulas/fitting/with-margins";
import { marginParameters } from "../../core/distributions/fitting/fit";
import { sum } from "../../core/numerics/arrays";
import { pairsOf } from "../../core/numerics/correlation-matrix";
import { informationCriterion } from "../../core/statistics/information-criterion";
import { meanFigures, pairsDiffer } from "../../core/copulas/pair-figures";

/** The rows `loglik`, `aic` and `bic`. */
export function criterionRows(logLikelihood: number, parameters: number, rows: number): Spill {
  return [
    ["loglik", logLikelihood],
    ...(["aic", "bic"] as const).map((name) => [
      name,
      informationCriterion(name, logLikelihood, parameters, rows),
    ]),
  ];
}

/** The rows that make it a copula block, with standard errors beside the single parameters. */
function parameterRows(fit: JointFit, names: readonly string[]): Spill {
  const { shape, copula, errors } = fit;
  const single = parametersOf(fit)
    .map(({ name, value }, k) => [name, value, orBlank(errors[k])])
    .filter(([name]) => name !== "rho" || !pairsDiffer(copula));
  const isMatrix = copula.kind === "elliptical" && pairsDiffer(copula);
  const parameter = isMatrix ? { labels: names, values: matrixOf(copula) } : undefined;
  return [...copulaBlock({ ...shape, parameter }), ...single];
}

/** A row for each of a matrix's, under the same headings. */
function matrixErrorRows({ errors }: JointFit, names: readonly string[]): Spill {
  const rows: Spill = names.map((name) => [`standard error of ${name}`, ...names.map(() => 0)]);
  pairsOf(names.length).forEach(
    ([i, j], k) => (rows[i][j + 1] = rows[j][i + 1] = orBlank(errors[k])),
  );
  return rows;
}

function marginRows({ marginal, errors }: FittedMargin, name: string): Spill {
  return [
    [`distribution of ${name}`, marginal.family],
    ...marginParameters(marginal).map(([label, value], k) => [
      `${label} of ${name}`,
      value,
      orBlank(errors[k]),
    ]),
  ];
}

/** Everything above the record rows. */
export function fitBlock(fit: JointFit, names: readonly string[], rows: number): Spill {
  const { copula, margins, logLikelihood } = fit;
  const parameters = parametersOf(fit).length + sum(margins.map(({ errors }) => errors.length));
  const { tau, lower, upper } = meanFigures(copula);
  return [
    ["result", ...VALUE_COLUMNS],
    ...parameterRows(fit, names),
    ...criterionRows(logLikelihood, parameters, rows),
    ...Object.entries({ tau, lower, upper, observations: rows }),
    ...(pairsDiffer(copula) ? matrixErrorRows(fit, names) : []),
    ...margins.flatMap((margin, j) => marginRows(margin, names[j])),
  ];
}
