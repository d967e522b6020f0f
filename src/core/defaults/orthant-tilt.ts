import { LuDecomposition, Matrix } from "ml-matrix";
import { dotOfLists, sum } from "../numerics/arrays";
import { logNormalTail, normalMeanExcess } from "../numerics/normal-tail";

/** The event that `loadings · Z` exceeds `limit`, for independent standard normals Z. */
export interface Bound {
  /** They stop at the last variable that it involves. */
  readonly loadings: readonly number[];
  readonly limit: number;
}

export interface Constraint extends Bound {
  /** The spread that is left to it once the earlier variables are drawn. */
  readonly spread: number;
}

/** A probability below e^-750 is 0 in a double. */
const LOG_VANISHING = 750;
const MAX_STEPS = 60;

interface Trial extends Record<"t" | "excess" | "pulls" | "reached", readonly number[]> {
  /** A convex function of the pulls, whose lowest point is the saddle. */
  readonly height: number;
}

/**
 * How hard each constraint pulls on the variables at the saddle point of Botev's minimax tilting
 * (2017), by Newton's method on the standardised limits t. Undefined if the event is too rare for a
 * double. A poor answer costs only variance, never bias.
 */
export function constraintPulls(constraints: readonly Constraint[]): readonly number[] | undefined {
  const gram = constraints.map((a) => constraints.map((b) => dotOfLists(a.loadings, b.loadings)));
  const limits = constraints.map(({ limit }) => limit);
  const spreads = constraints.map(({ spread }) => spread);
  const trialAt = (t: readonly number[]): Trial => {
    const excess = t.map(normalMeanExcess);
    const pulls = t.map((limit, j) => (limit + excess[j]) / spreads[j]);
    const reached = gram.map((row) => dotOfLists(row, pulls));
    const barriers = t.map((limit, j) => (limit ** 2 - excess[j] ** 2) / 2 + logNormalTail(limit));
    const height = dotOfLists(pulls, reached) / 2 - dotOfLists(pulls, limits) + sum(barriers);
    return { t, excess, pulls, reached, height };
  };

  let best = trialAt(limits.map((limit, j) => Math.min(0, limit / spreads[j])));
  for (let iteration = 0; iteration < MAX_STEPS; iteration++) {
    const { t, excess, pulls, reached, height } = best;
    if (dotOfLists(pulls, limits) - dotOfLists(pulls, reached) / 2 > LOG_VANISHING)
      return undefined;
    const misses = reached.map((value, j) => value - limits[j] - spreads[j] * excess[j]);
    const isMet = (miss: number, j: number): boolean =>
      Math.abs(miss) < 0.01 * spreads[j] * Math.min(1, excess[j]);
    if (misses.every(isMet)) break;

    const rise = t.map((limit, j) => Math.min(1 - 1e-14, (limit + excess[j]) * excess[j]));
    const jacobian = new LuDecomposition(
      gram.map((row, i) =>
        spreads.map(
          (spread, j) => (row[j] * rise[j]) / spread + (i === j ? spread * (1 - rise[j]) : 0),
        ),
      ),
    );
    if (jacobian.isSingular()) break;
    const step = jacobian.solve(Matrix.columnVector(misses));
    for (let length = 1; best.t === t; length /= 2) {
      if (length < 1e-9) return pulls;
      const next = trialAt(t.map((limit, j) => limit - length * step.get(j, 0)));
      if (next.height < height + 1e-9) best = next;
    }
  }
  return best.pulls;
}
