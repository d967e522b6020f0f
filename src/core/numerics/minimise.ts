import { dotOfLists, sum, times } from "./arrays";
import { type Interval, type Minimum, type Objective, orInfinity } from "./minimum";

const UNBOUNDED: Interval = { low: -Infinity, high: Infinity };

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
