import { ellipticalScale } from "../copulas/conditional";
import type { Condition } from "../copulas/conditioned/condition";
import type { EllipticalCopula } from "../copulas/copula";
import { matrixOf } from "../copulas/elliptical/correlations";
import { times } from "../numerics/arrays";
import { clampCorrelation } from "../numerics/correlation-matrix";

/** A variance left over that is below this is rounding. */
const NEGLIGIBLE = 1e-12;

/** Latent values closer than this, relative to 1 + their size, are the same. */
export const SAME_LATENT = 1e-7;

/** A Gauss or t copula with some variables held: each latent is its centre + spread × residual. */
export interface HeldCopula {
  readonly centres: readonly number[];
  /** 0 for a variable that is held, or fixed by those that are. */
  readonly spreads: readonly number[];
  /** The variables that still move. */
  readonly free: readonly number[];
  /** Of the free variables. */
  readonly residual: EllipticalCopula;
  /** A variable that the earlier conditions fix elsewhere than where it is held. */
  readonly clash?: number;
}

/**
 * Regresses the variables on the held ones, one after another. Under t, k held values at a squared
 * Mahalanobis distance D leave a t with df + k, stretched by √((df + D) / (df + k)).
 */
export function heldCopula(copula: EllipticalCopula, held: readonly Condition[]): HeldCopula {
  const { dimension, df } = copula;
  let covariance = matrixOf(copula);
  let centres = times(dimension, () => 0);
  let [distance, rank] = [0, 0];
  let clash: number | undefined;
  for (const { variable, level } of held) {
    const value = ellipticalScale(df).latentAt(level, 1 - level);
    const surprise = value - centres[variable];
    const row = covariance[variable];
    if (row[variable] <= NEGLIGIBLE) {
      if (Math.abs(surprise) > SAME_LATENT * (1 + Math.abs(value))) clash ??= variable;
      continue;
    }
    const slopes = row.map((entry) => entry / row[variable]);
    centres = centres.map((centre, i) => centre + slopes[i] * surprise);
    covariance = covariance.map((own, i) => own.map((entry, j) => entry - slopes[i] * row[j]));
    distance += surprise ** 2 / row[variable];
    rank++;
  }
  const sds = covariance.map((row, i) => (row[i] > NEGLIGIBLE ? Math.sqrt(row[i]) : 0));
  const free = [...sds.keys()].filter((i) => sds[i] > 0);
  const correlation = free.map((i) =>
    free.map((j) => (i === j ? 1 : clampCorrelation(covariance[i][j] / (sds[i] * sds[j])))),
  );
  const stretch = df === undefined ? 1 : Math.sqrt((df + distance) / (df + rank));
  return {
    centres,
    spreads: sds.map((sd) => sd * stretch),
    free,
    residual: { kind: "elliptical", dimension: free.length, correlation, df: df && df + rank },
    clash,
  };
}
