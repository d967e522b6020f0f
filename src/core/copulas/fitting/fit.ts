import { sum } from "../../numerics/arrays";
import type { Bounds, CorrelationMatrix, FamilyCopula, Rotation } from "../copula";
import { logDensitiesOf } from "../density";
import { archimedeanFamily } from "../families";
import { correlationOf, pairsOf } from "../pair";
import type { Points } from "../points";

/** What to fit: independent, gauss, t or an Archimedean family. */
export interface Shape {
  readonly family: string;
  readonly rotation: Rotation;
}

export interface CopulaFit {
  readonly shape: Shape;
  readonly copula: FamilyCopula;
  readonly logLikelihood: number;
}

export type Criterion = "aic" | "bic";

export interface Parameter {
  readonly name: "theta" | "rho" | "df";
  readonly value: number;
  readonly searched: Bounds;
}

export const SEARCHED_RHO: Bounds = { low: -0.999, high: 0.999 };
export const SEARCHED_DF: Bounds = { low: 1, high: 100 };

export function searchedTheta(name: string, dimension: number): Bounds {
  const family = archimedeanFamily(name);
  const { low, high } = family.searched;
  return { low: family.bounds(dimension).low < 0 ? -high : low, high };
}

/** A matrix's entries come in the order of `pairsOf`, and df comes last. */
export function parametersOf({ shape, copula }: Omit<CopulaFit, "logLikelihood">): Parameter[] {
  if (shape.family === "independent") return [];
  if (copula.kind === "archimedean") {
    return [
      {
        name: "theta",
        value: copula.theta,
        searched: searchedTheta(copula.family, copula.dimension),
      },
    ];
  }
  const rhos = pairsOf(copula.dimension).map(([i, j]): Parameter => ({
    name: "rho",
    value: correlationOf(copula, i, j),
    searched: SEARCHED_RHO,
  }));
  return copula.df === undefined
    ? rhos
    : [...rhos, { name: "df", value: copula.df, searched: SEARCHED_DF }];
}

export function isOnBoundary({ value, searched }: Parameter): boolean {
  return value === searched.low || value === searched.high;
}

/** A pair keeps its correlation as one number. */
export function ellipticalCopula(matrix: CorrelationMatrix, df: number | undefined): FamilyCopula {
  const dimension = matrix.length;
  const correlation = dimension === 2 ? matrix[0][1] : matrix;
  return { kind: "elliptical", dimension, correlation, ...(df !== undefined && { df }) };
}

/** The copula with other values for `parametersOf`. */
export function withParameters(copula: FamilyCopula, values: readonly number[]): FamilyCopula {
  if (values.length === 0) return copula;
  if (copula.kind === "archimedean") return { ...copula, theta: values[0] };
  const matrix = Array.from({ length: copula.dimension }, () =>
    new Array<number>(copula.dimension).fill(1),
  );
  pairsOf(copula.dimension).forEach(([i, j], k) => (matrix[i][j] = matrix[j][i] = values[k]));
  return ellipticalCopula(matrix, copula.df && values[values.length - 1]);
}

export function fitOf(shape: Shape, copula: FamilyCopula, points: Points): CopulaFit {
  return { shape, copula, logLikelihood: sum(logDensitiesOf(copula, points)) };
}

export function independentFit(shape: Shape, dimension: number): CopulaFit {
  return { shape, copula: { kind: "elliptical", dimension, correlation: 0 }, logLikelihood: 0 };
}

export function information(
  criterion: Criterion,
  logLikelihood: number,
  parameters: number,
  rows: number,
): number {
  return parameters * (criterion === "aic" ? 2 : Math.log(rows)) - 2 * logLikelihood;
}

export function criterionOf(criterion: Criterion, fit: CopulaFit, rows: number): number {
  return information(criterion, fit.logLikelihood, parametersOf(fit).length, rows);
}
