import type { Marginal } from "../../distributions/distribution";
import type { Task } from "../../jobs";
import type { FamilyChoice } from "../copula";
import { gathered } from "../points";
import { unlessSingular } from "./correlations";
import { fitByLikelihood } from "./likelihood";
import { type Overview, overviewOf } from "./overview";
import { pseudoLikelihoodErrors } from "./rank-errors";
import { type Sample, sampleOf } from "./sample";
import { fitByTau, tauErrors } from "./tau-inversion";
import { fitByMargins, fitJointly, type JointFit } from "./with-margins";

export type FitMethod = "pseudo-likelihood" | "tau" | "ifm" | "mle";

interface FitRequest {
  readonly columns: readonly Float64Array[];
  readonly shape: FamilyChoice;
  readonly method: FitMethod;
  readonly withErrors: boolean;
  /** Each column's own fit, for ifm and mle. */
  readonly marginals: readonly Marginal[];
}

/** Rough milliseconds for one fit by pseudo-likelihood. */
export function likelihoodCost({ family }: FamilyChoice, rows: number, dimension: number): number {
  const cells = rows * dimension;
  if (family === "independent") return 0;
  if (family === "gauss") return 2e-5 * cells * (2 + dimension) + 1e-4 * dimension ** 3;
  if (family === "t") return 5 + 2e-4 * cells * dimension + 1e-3 * dimension ** 3;
  return (dimension === 2 ? 2e-4 : 8e-4) * cells;
}

/** Beyond this many rows times squared parameters, the sandwich of standard errors is left out. */
const LARGEST_SANDWICH = 1e9;

function ownParameters({ shape, columns }: Omit<FitRequest, "withErrors">): number {
  return shape.family === "gauss" || shape.family === "t" ? columns.length ** 2 / 2 : 1;
}

function sandwichSize(request: Omit<FitRequest, "withErrors">): number {
  if (request.method === "tau" && request.shape.family !== "t") return 0;
  const parameters = ownParameters(request);
  return (request.columns[0].length + parameters) * parameters ** 2;
}

export function hasErrors(request: Omit<FitRequest, "withErrors">): boolean {
  return sandwichSize(request) <= LARGEST_SANDWICH;
}

function cost(request: FitRequest): number {
  const { columns, shape, method, withErrors } = request;
  const [rows, dimension] = [columns[0].length, columns.length];
  const fit = likelihoodCost(shape, rows, dimension);
  const errors = withErrors ? (dimension * fit) / 4 + 2e-5 * sandwichSize(request) : 0;
  const all = ownParameters(request) + 2.5 * dimension;
  const evaluations = method === "mle" ? all * (50 + (withErrors ? all : 0)) : 0;
  return (
    1 +
    fit +
    errors +
    1e-4 * rows * dimension * (1 + 2 * evaluations + (method === "tau" ? dimension : 0))
  );
}

type Fitted = JointFit & { readonly repaired?: boolean };

function fitSample(
  { columns, shape, method, withErrors, marginals }: FitRequest,
  { points, rows }: Sample,
  progress: (fraction: number) => void,
): Fitted {
  if (method === "ifm" || method === "mle") {
    const data = columns.map((column) => gathered(column, rows));
    return (method === "ifm" ? fitByMargins : fitJointly)(
      shape,
      data,
      marginals,
      withErrors,
      progress,
    );
  }
  const fit = (method === "tau" ? fitByTau : fitByLikelihood)(shape, points);
  progress(0.5);
  const errors = withErrors
    ? (method === "tau" ? tauErrors : pseudoLikelihoodErrors)(fit, points)
    : [];
  return { ...fit, errors, margins: [] };
}

/** There is no fit where its matrix runs to a singular one. */
export const copulaFit: Task<FitRequest, { readonly fit?: Fitted; readonly overview: Overview }> = {
  name: "copula fit",
  cost,
  run(request, progress) {
    const sample = sampleOf(request.columns);
    return {
      fit: unlessSingular(() => fitSample(request, sample, progress)),
      overview: overviewOf(sample.rankings),
    };
  },
};
