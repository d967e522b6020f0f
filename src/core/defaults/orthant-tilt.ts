import { solve } from "ml-matrix";
import { sum } from "../numerics/arrays";
import { normalMeanExcess } from "../numerics/normal-tail";

/** The event that `loadings · Z` exceeds `limit`, for independent standard normals Z. */
export interface Constraint {
  readonly loadings: readonly number[];
  readonly limit: number;
  /** The spread that is left to it once the earlier variables are drawn. */
  readonly spread: number;
}

/** A probability below e^-750 is 0 in a double. */
const LOG_VANISHING = 750;

function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < Math.min(a.length, b.length); i++) total += a[i] * b[i];
  return total;
}

/**
 * How hard each constraint pulls on the variables at the saddle point of Botev's minimax tilting
 * (2017), by Newton's method on the standardised limits t. Undefined if the constraints cannot all
 * hold. A poor answer costs only variance, never bias.
 */
export function constraintPulls(constraints: readonly Constraint[]): number[] | undefined {
  const gram = constraints.map((a) => constraints.map((b) => dot(a.loadings, b.loadings)));
  const limits = constraints.map(({ limit }) => limit);
  const stateAt = (
    t: readonly number[],
  ): Record<"t" | "excess" | "pulls" | "reached" | "misses", readonly number[]> => {
    const excess = t.map(normalMeanExcess);
    const pulls = t.map((limit, j) => (limit + excess[j]) / constraints[j].spread);
    const reached = gram.map((row) => dot(row, pulls));
    const misses = reached.map((value, j) => value - limits[j] - constraints[j].spread * excess[j]);
    return { t, excess, pulls, reached, misses };
  };

  let state = stateAt(limits.map(() => 0));
  for (let iteration = 0; iteration < 100; iteration++) {
    const { t, excess, pulls, reached, misses } = state;
    if (dot(pulls, limits) - dot(pulls, reached) / 2 > LOG_VANISHING) return undefined;
    const slack = constraints.map(({ spread }, j) => spread * Math.min(1, excess[j]));
    if (misses.every((miss, j) => Math.abs(miss) < 0.01 * slack[j])) break;

    const rise = t.map((limit, j) => Math.min(1 - 1e-14, (limit + excess[j]) * excess[j]));
    const jacobian = gram.map((row, i) =>
      constraints.map(
        ({ spread }, j) => (row[j] * rise[j]) / spread + (i === j ? spread * (1 - rise[j]) : 0),
      ),
    );
    const step = solve(
      jacobian,
      misses.map((miss) => [miss]),
    );
    for (let length = 1; state.t === t; length /= 2) {
      if (length < 1e-6) return [...pulls];
      const next = stateAt(t.map((limit, j) => limit - length * step.get(j, 0)));
      if (sum(next.misses.map((miss, j) => miss ** 2 - misses[j] ** 2)) < 0) state = next;
    }
  }
  return [...state.pulls];
}
