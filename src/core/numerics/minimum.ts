export interface Interval {
  readonly low: number;
  readonly high: number;
}

export interface Minimum<Point> {
  readonly at: Point;
  readonly value: number;
  /** False where the search gave up short of a minimum. */
  readonly converged: boolean;
  /** True where the point, or one of its coordinates, is an end of its interval. */
  readonly onBoundary: boolean;
}

/** It may return Infinity or NaN where it is undefined. */
export type Objective = (point: readonly number[]) => number;

export function orInfinity(value: number): number {
  return Number.isFinite(value) ? value : Infinity;
}
