/** A symmetric, positive semi-definite matrix with a unit diagonal, as rows. */
export type CorrelationMatrix = readonly (readonly number[])[];

/** 180 is the survival copula. 90 reflects the first variable and 270 the second, in a pair. */
export type Rotation = 0 | 90 | 180 | 270;

/** A copula of losses as plain data, already matched to the risks' order. High is bad. */
export type Copula = FamilyCopula | IndividuatedCopula | VineCopula;

/** A copula of one family, unlike a vine. */
export type FamilyCopula = EllipticalCopula | ArchimedeanCopula;

/** Independence is Gauss with 0, and comonotonicity is Gauss with 1. */
export interface EllipticalCopula {
  readonly kind: "elliptical";
  readonly dimension: number;
  /** One number stands for a matrix with that value off the diagonal. */
  readonly correlation: number | CorrelationMatrix;
  /** Absent for Gauss. */
  readonly df?: number;
}

/**
 * A t copula with a df for each variable (Luo and Shevchenko, 2010). One uniform W drives every
 * chi-square: X_j = Z_j √(df_j / χ²_j), where χ²_j is the quantile at W. The dfs are not all equal.
 */
export interface IndividuatedCopula {
  readonly kind: "individuated";
  readonly dimension: number;
  readonly correlation: number | CorrelationMatrix;
  readonly dfs: readonly number[];
}

export interface ArchimedeanCopula {
  readonly kind: "archimedean";
  readonly dimension: number;
  readonly family: string;
  readonly theta: number;
  readonly rotation: Rotation;
}

/** Pair copulas on the edges of a sequence of trees. Trees after the last listed are independent. */
export interface VineCopula {
  readonly kind: "vine";
  readonly dimension: number;
  readonly edges: readonly VineEdge[];
}

/** Joins two variables, given some others. Its tree's number is one more than their count. */
export interface VineEdge {
  readonly first: number;
  readonly second: number;
  readonly given: readonly number[];
  readonly copula: FamilyCopula;
}

export interface TailCoefficients {
  readonly lower: number;
  readonly upper: number;
}

export function independence(dimension: number): EllipticalCopula {
  return { kind: "elliptical", dimension, correlation: 0 };
}

export interface FamilyChoice {
  /** independent, comonotone, gauss, t or an Archimedean family's name. */
  readonly family: string;
  readonly rotation: Rotation;
}
