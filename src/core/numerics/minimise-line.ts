import { type Interval, type Minimum, orInfinity } from "./minimum";

const GOLDEN = (3 - Math.sqrt(5)) / 2;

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
  const refine = (at: number): Minimum<number> => {
    const around = { low: grid[Math.max(0, at - 1)], high: grid[Math.min(last, at + 1)] };
    return minimiseOnInterval(f, around, { start: grid[at], tolerance });
  };
  // The deepest dip need not hold the lowest point of the grid.
  const found = values
    .flatMap((value, at) =>
      at !== lowest && value < values[at - 1] && value < values[at + 1] ? [refine(at)] : [],
    )
    .reduce((best, dip) => (dip.value < best.value ? dip : best), refine(lowest));
  return { ...found, onBoundary: found.at === grid[0] || found.at === grid[last] };
}
