import { times } from "./arrays";

/** One correlation for every pair. */
export function commonCorrelation(rho: number, dimension: number): number[][] {
  return times(dimension, (i) => times(dimension, (j) => (i === j ? 1 : rho)));
}

/** The rows and columns at these positions, in this order. */
export function submatrix(
  matrix: readonly (readonly number[])[],
  order: readonly number[],
): number[][] {
  return order.map((i) => order.map((j) => matrix[i][j]));
}

/** Brings back a correlation that has strayed beyond -1 or 1. */
export function clampCorrelation(value: number): number {
  return Math.max(-1, Math.min(1, value));
}

/** Every pair of positions, row by row above a matrix's diagonal. */
export function pairsOf(dimension: number): [number, number][] {
  return times(dimension, (i) =>
    times(dimension - i - 1, (k): [number, number] => [i, i + k + 1]),
  ).flat();
}
