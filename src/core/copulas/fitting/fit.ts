import { sum } from "../../numerics/arrays";
import { commonCorrelation, pairsOf } from "../../numerics/correlation-matrix";
import type { Interval } from "../../numerics/minimum";
import { type Criterion, informationCriterion } from "../../statistics/information-criterion";
import {
  type CorrelationMatrix,
  type FamilyChoice,
  type FamilyCopula,
  independence,
} from "../copula";
import { logDensitiesOf } from "../density";
import { correlationOf } from "../elliptical/correlations";
import { archimedeanFamily } from "../families";
import type { Points } from "../points";

export interface CopulaFit {
  readonly shape: FamilyChoice;
  readonly copula: FamilyCopula;
  readonly logLikelihood: number;
}

export interface Parameter {
  readonly name: "theta" | "rho" | "df";
  readonly value: number;
  readonly searched: Interval;
}

export const SEARCHED_RHO: Interval = { low: -0.999, high: 0.999 };
export const SEARCHED_DF: Interval = { low: 1, high: 100 };

export function searchedTheta(name: string, dimension: number): Interval {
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
  const matrix = commonCorrelation(0, copula.dimension);
  pairsOf(copula.dimension).forEach(([i, j], k) => (matrix[i][j] = matrix[j][i] = values[k]));
  return ellipticalCopula(matrix, copula.df && values[values.length - 1]);
}

export function fitOf(shape: FamilyChoice, copula: FamilyCopula, points: Points): CopulaFit {
  return { shape, copula, logLikelihood: sum(logDensitiesOf(copula, points)) };
}

export function independentFit(shape: FamilyChoice, dimension: number): CopulaFit {
  return { shape, copula: independence(dimension), logLikelihood: 0 };
}

export function criterionOf(criterion: Criterion, fit: CopulaFit, rows: number): number {
  return informationCriterion(criterion, fit.logLikelihood, parametersOf(fit).length, rows);
}
