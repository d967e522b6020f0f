import { dotOfLists, sum, times } from "./arrays";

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

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const UNBOUNDED: Interval = { low: -Infinity, high: Infinity };

function orInfinity(value: number): number {
  return Number.isFinite(value) ? value : Infinity;
}

/**
 * Brent's search (1973) for a minimum between two finite ends, either of which may be the answer.
 * The point is found to about `tolerance` times (1 + its size). A good `start` saves steps.
 */
export function minimiseOnInterval(
  f: (x: number) => number,
  { low, high }: Interval,
  { start = low + GOLDEN * (high - low), tolerance = 1e-8 } = {},
): Minimum<number> {
  const probe = (x: number): { x: number; y: number } => ({ x, y: orInfinity(f(x)) });
  let [left, right] = [low, high];
  let best = probe(Math.min(high, Math.max(low, start)));
  let [second, third] = [best, best];
  let [step, earlierStep] = [0, 0];
  for (;;) {
    const least = tolerance * (1 + Math.abs(best.x));
    const wider = right - best.x > best.x - left ? right - best.x : left - best.x;
    if (!(Math.abs(wider) > 2 * least)) break;

    const r = (best.x - second.x) * (best.y - third.y);
    const q = (best.x - third.x) * (best.y - second.y);
    const toVertex = ((best.x - second.x) * r - (best.x - third.x) * q) / (2 * (q - r));
    const vertex = best.x + toVertex;
    const shrinking = Math.abs(earlierStep) > least && Math.abs(toVertex / earlierStep) < 0.5;
    if (shrinking && vertex > left && vertex < right) {
      const nearEnd = Math.min(vertex - left, right - vertex) < 2 * least;
      [earlierStep, step] = [step, nearEnd ? Math.sign(wider) * least : toVertex];
    } else {
      [earlierStep, step] = [wider, GOLDEN * wider];
    }

    const next = probe(best.x + (Math.abs(step) >= least ? step : step < 0 ? -least : least));
    const [kept, cut] = next.y <= best.y ? [next, best] : [best, next];
    if (cut.x < kept.x) left = cut.x;
    else right = cut.x;
    if (kept === next) [best, second, third] = [next, best, second];
    else if (next.y <= second.y || second === best) [second, third] = [next, second];
    else if (next.y <= third.y || third === best || third === second) third = next;
  }

  // Rounding can stop the search just short of an end at which the function is still falling.
  const end = best.x - low < high - best.x ? low : high;
  if (Math.abs(end - best.x) < 1e3 * tolerance * (1 + Math.abs(end))) {
    const atEnd = probe(end);
    if (atEnd.y <= best.y + 1e-13 * Math.abs(best.y)) best = atEnd;
  }
  return { at: best.x, value: best.y, converged: best.y < Infinity, onBoundary: best.x === end };
}

/** Scans a grid first, for a function that may have several dips or be undefined in places. */
export function minimiseOnGrid(
  f: (x: number) => number,
  grid: readonly number[],
  tolerance?: number,
): Minimum<number> {
  const values = grid.map((x) => orInfinity(f(x)));
  const lowest = values.indexOf(Math.min(...values));
  const last = grid.length - 1;
  const around = { low: grid[Math.max(0, lowest - 1)], high: grid[Math.min(last, lowest + 1)] };
  const found = minimiseOnInterval(f, around, { start: grid[lowest], tolerance });
  return { ...found, onBoundary: found.at === grid[0] || found.at === grid[last] };
}

interface Slopes {
  readonly gradient: number[];
  readonly curvature: number[];
}

/** Central differences, or one-sided ones of the same order beside a bound or an undefined region. */
function slopesAt(
  f: Objective,
  point: readonly number[],
  value: number,
  bounds: readonly Interval[],
): Slopes {
  const pairs = point.map((x, i) => {
    const rise = (step: number): number =>
      x + step < bounds[i].low || x + step > bounds[i].high
        ? Infinity
        : orInfinity(f(point.map((other, j) => (j === i ? x + step : other)))) - value;
    for (let h = 1e-5 * Math.max(0.1, Math.abs(x)), tries = 0; tries < 4; h /= 30, tries++) {
      const [up, down] = [rise(h), rise(-h)];
      if (up + down < Infinity) return [(up - down) / (2 * h), (up + down) / (h * h)];
      const [step, near] = up < Infinity ? [h, up] : [-h, down];
      const far = rise(2 * step);
      if (near + far < Infinity) return [(4 * near - far) / (2 * step), (far - 2 * near) / (h * h)];
    }
    return [0, 1];
  });
  return {
    gradient: pairs.map(([slope]) => slope),
    // The floor keeps a first step in a flat or concave direction to a unit's length.
    curvature: pairs.map(([slope, bend]) => Math.max(Math.abs(bend), Math.abs(slope), 1e-8)),
  };
}

/** The BFGS update of an inverse Hessian, skipped where the step shows no upward curvature. */
function updated(inverse: number[][], step: number[], change: number[]): number[][] {
  const bend = dotOfLists(step, change);
  if (!(bend > 0)) return inverse;
  const image = inverse.map((row) => dotOfLists(row, change));
  const stretch = 1 + dotOfLists(change, image) / bend;
  return inverse.map((row, i) =>
    row.map(
      (entry, j) =>
        entry + (stretch * step[i] * step[j] - step[i] * image[j] - image[i] * step[j]) / bend,
    ),
  );
}

/**
 * A local minimum within a box, by BFGS on numerical gradients with the coordinates that press on a
 * bound held there. Coordinates should be of about unit size: standardise data and log the scales.
 */
export function minimise(
  f: Objective,
  start: readonly number[],
  box: readonly Partial<Interval>[] = [],
  progress?: (fraction: number) => void,
): Minimum<number[]> {
  const bounds = start.map((_, i) => ({ ...UNBOUNDED, ...box[i] }));
  const inside = (x: number, i: number): number =>
    Math.min(bounds[i].high, Math.max(bounds[i].low, x));
  let at = start.map(inside);
  let value = orInfinity(f(at));
  if (value === Infinity) return { at, value, converged: false, onBoundary: false };

  const descend = (direction: number[], gradient: number[]): boolean => {
    for (let length = 1; length > 1e-9; length *= 0.3) {
      const next = at.map((x, i) => inside(x + length * direction[i], i));
      const promised = sum(next.map((x, i) => (x - at[i]) * gradient[i]));
      const reached = promised < 0 ? orInfinity(f(next)) : Infinity;
      if (reached < value && reached <= value + 1e-4 * promised) {
        [at, value] = [next, reached];
        return true;
      }
      if (promised < 0 && -promised < 1e-15 * Math.abs(value)) break;
    }
    return false;
  };

  let slopes = slopesAt(f, at, value, bounds);
  let inverse: number[][] | undefined;
  let held: boolean[] = [];
  let remaining = Infinity;
  for (let iteration = 0; iteration < 300 + 20 * start.length; iteration++) {
    const { gradient, curvature } = slopes;
    const pressing = at.map((x, i) => x === (gradient[i] > 0 ? bounds[i].low : bounds[i].high));
    if (pressing.some((presses, i) => presses !== held[i])) inverse = undefined;
    held = pressing;
    const free = gradient.map((slope, i) => (held[i] ? 0 : slope));
    const fresh = !inverse;
    inverse ??= times(at.length, (i) => times(at.length, (j) => (i === j ? 1 / curvature[i] : 0)));
    const direction = inverse.map((row) => -dotOfLists(row, free));

    // What a Newton step could still gain, relative to the objective.
    const size = 1 + Math.abs(value);
    remaining = sum(free.map((slope, i) => slope ** 2 / curvature[i])) / size;
    if (Math.max(remaining, -dotOfLists(direction, free) / size) < 1e-15) break;

    const from = at;
    if (!descend(direction, free)) {
      if (fresh) break;
      inverse = undefined;
      continue;
    }
    slopes = slopesAt(f, at, value, bounds);
    const step = at.map((x, i) => x - from[i]);
    const change = slopes.gradient.map((slope, i) => (held[i] ? 0 : slope - gradient[i]));
    inverse = updated(inverse, step, change);
    progress?.(iteration / (iteration + 10));
  }
  const onBoundary = at.some((x, i) => x === bounds[i].low || x === bounds[i].high);
  const ranAway = at.some((x, i) => Math.abs(x) > 1e7 * (1 + Math.abs(start[i])));
  return { at, value, converged: remaining < 1e-9 && !ranAway, onBoundary };
}
