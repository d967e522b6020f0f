import { compareScores, LATTICE, type Point, type Score, searchBox } from "./global-search";

export interface Bounds {
  readonly min: number;
  readonly max: number;
}

export interface Optimum {
  readonly values: number[];
  readonly score: Score;
}

/** It is given all the points of a step together, so that they can share their work. */
export type ScoreAll = (points: readonly (readonly number[])[]) => Promise<readonly Score[]>;

/** Figures that agree to this many digits count as equal, whatever the rounding. */
const DIGITS = 11;

/** Each closer search spans this share of the last one's range, on either side of its best point. */
const ZOOM = 1 / 40;

export function comparable(figure: number): number {
  return Number(figure.toPrecision(DIGITS));
}

/**
 * The best values within the bounds, to a ten-thousandth of each range. With `exactStart`, a value
 * that does not move stays as it was, and is not rounded to that step.
 */
export async function searchBounds(
  scoreAll: ScoreAll,
  bounds: readonly Bounds[],
  start: readonly (number | undefined)[],
  exactStart: boolean = false,
): Promise<Optimum> {
  const origin = bounds.map(({ min, max }, at) => {
    const value = start[at];
    const share = value !== undefined && max > min ? (value - min) / (max - min) : 1;
    return Math.round(LATTICE * Math.min(1, Math.max(0, share)));
  });
  const valuesAt = (point: Point): number[] =>
    bounds.map(({ min, max }, at) => {
      if (point[at] === 0 || point[at] === LATTICE) return point[at] === 0 ? min : max;
      if (exactStart && point[at] === origin[at]) return start[at]!;
      const value = Number((min + ((max - min) * point[at]) / LATTICE).toPrecision(14));
      return Math.min(max, Math.max(min, value));
    });
  const { point, score } = await searchBox((points) => scoreAll(points.map(valuesAt)), origin);
  return { values: valuesAt(point), score: score.slice(0, -1) };
}

/**
 * Searches again in ever smaller boxes around an optimum. A box shrinks only once the optimum has
 * settled well inside it, so the search can follow a ridge or the edge of a constraint.
 */
export async function refine(
  scoreAll: ScoreAll,
  bounds: readonly Bounds[],
  from: Optimum,
  rounds: number,
): Promise<Optimum> {
  let best = from;
  let reach = ZOOM;
  for (let round = 0; round < rounds; round++) {
    const { values } = best;
    const radii = bounds.map(({ min, max }) => reach * (max - min));
    const box = bounds.map(({ min, max }, at) => ({
      min: Math.max(min, values[at] - radii[at]),
      max: Math.min(max, values[at] + radii[at]),
    }));
    const next = await searchBounds(scoreAll, box, values, true);
    if (compareScores(next.score, best.score) >= 0) break;
    best = next;
    if (next.values.every((value, at) => Math.abs(value - values[at]) <= radii[at] / 2))
      reach *= ZOOM;
  }
  return best;
}
