import { dotOfLists } from "../numerics/arrays";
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
 * Solves rows of coefficients that end with their right-hand sides, in place; undefined if singular.
 * A library's checks and copies cost several times the arithmetic on so few rows.
 */
function solved(rows: number[][]): number[] | undefined {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let largest = k;
    for (let i = k + 1; i < size; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[largest][k])) largest = i;
    const pivot = rows[largest];
    rows[largest] = rows[k];
    rows[k] = pivot;
    if (pivot[k] === 0) return undefined;
    for (let i = k + 1; i < size; i++) {
      const row = rows[i];
      const factor = row[k] / pivot[k];
      for (let j = k + 1; j <= size; j++) row[j] -= factor * pivot[j];
    }
  }
  const solution = rows.map((row) => row[size]);
  for (let k = size - 1; k >= 0; k--) {
    solution[k] /= rows[k][k];
    for (let i = 0; i < k; i++) solution[i] -= solution[k] * rows[i][k];
  }
  return solution;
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
    const [excess, pulls, reached] = [t.slice(), t.slice(), t.slice()];
    let barriers = 0;
    for (let j = 0; j < t.length; j++) {
      excess[j] = normalMeanExcess(t[j]);
      pulls[j] = (t[j] + excess[j]) / spreads[j];
      barriers += (t[j] ** 2 - excess[j] ** 2) / 2 + logNormalTail(t[j]);
    }
    for (let j = 0; j < t.length; j++) reached[j] = dotOfLists(gram[j], pulls);
    const height = dotOfLists(pulls, reached) / 2 - dotOfLists(pulls, limits) + barriers;
    return { t, excess, pulls, reached, height };
  };

  const system = gram.map((row) => [...row, NaN]);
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
    for (let i = 0; i < t.length; i++) {
      const row = system[i];
      for (let j = 0; j < t.length; j++) row[j] = (gram[i][j] * rise[j]) / spreads[j];
      row[i] += spreads[i] * (1 - rise[i]);
      row[t.length] = misses[i];
    }
    const step = solved(system);
    if (!step) break;
    for (let length = 1; best.t === t; length /= 2) {
      if (length < 1e-9) return pulls;
      const next = trialAt(t.map((limit, j) => limit - length * step[j]));
      if (next.height < height + 1e-9) best = next;
    }
  }
  return best.pulls;
}
