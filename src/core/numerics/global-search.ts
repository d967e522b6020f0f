import alea from "seedrandom/lib/alea";
import { times } from "./arrays";

/** Steps along each side of the box. On a lattice, a last-bit change in a score moves no answer. */
export const LATTICE = 10_000;

/** Whole numbers from 0 to `LATTICE`. */
export type Point = readonly number[];

/** Compared entry by entry, lower being better: a breach of a constraint, then the objective. */
export type Score = readonly number[];

interface Trial {
  readonly point: Point;
  readonly score: Score;
}

type TryAll = (points: readonly Point[]) => Promise<Trial[]>;

/* Trials per dimension in each of the three stages. */
const SURVEY = 64;
const EVOLUTION = 320;
const POLISH = 128;

const FIRST_POPULATION = 16;
const LAST_POPULATION = 8;
const ELITE_SHARE = 0.25;
const CROSSOVER = 0.9;
const MAX_CORNERS = 64;
const POLISH_STEPS = [1024, 256, 64, 16, 4, 1];

export function maxTrials(dimensions: number): number {
  return (SURVEY + EVOLUTION + POLISH) * dimensions;
}

export function compareScores(a: Score, b: Score): number {
  const at = a.findIndex((entry, index) => entry !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

function byScore(a: Trial, b: Trial): number {
  return compareScores(a.score, b.score);
}

function onLattice(coordinate: number): number {
  return Math.min(LATTICE, Math.max(0, Math.round(coordinate)));
}

/** A Latin hypercube, and the corners, where optima often lie. */
function survey(dimensions: number, random: () => number): Point[] {
  const count = SURVEY * dimensions;
  const columns = times(dimensions, () =>
    times(count, (cell) => ({ key: random(), at: ((cell + random()) * LATTICE) / count }))
      .sort((a, b) => a.key - b.key)
      .map(({ at }) => onLattice(at)),
  );
  const corners = 2 ** dimensions <= MAX_CORNERS ? 2 ** dimensions : 0;
  return [
    ...times(corners, (bits) => times(dimensions, (axis) => LATTICE * ((bits >> axis) & 1))),
    ...times(count, (row) => columns.map((column) => column[row])),
  ];
}

/**
 * Differential evolution towards the elite (Zhang and Sanderson, 2009) in a shrinking population.
 * Its steps are differences between good points, so they line up with a ridge by themselves.
 */
async function evolve(surveyed: Trial[], tryAll: TryAll, random: () => number): Promise<Trial> {
  const dimensions = surveyed[0].point.length;
  const budget = EVOLUTION * dimensions;
  const largest = Math.round(FIRST_POPULATION * Math.sqrt(dimensions)) + LAST_POPULATION;
  let population = surveyed;
  for (let spent = 0; spent < budget; spent += population.length) {
    const size = Math.round(largest + ((LAST_POPULATION - largest) * spent) / budget);
    const parents = population.sort(byScore).slice(0, size);
    const among = (count: number): Point => parents[Math.floor(random() * count)].point;
    const offspring = parents.map(({ point }) => {
      const [elite, first, second] = [among(size * ELITE_SHARE), among(size), among(size)];
      const stride = 0.4 + 0.6 * random();
      return point.map((x, axis) =>
        random() < CROSSOVER
          ? onLattice(x + stride * (elite[axis] - x + first[axis] - second[axis]))
          : x,
      );
    });
    population = (await tryAll(offspring)).map((child, at) =>
      byScore(child, parents[at]) <= 0 ? child : parents[at],
    );
  }
  return population.sort(byScore)[0];
}

/** Moves along single axes, by steps of every size and back to the start, while that helps. */
async function polish(from: Trial, start: Point, tryAll: TryAll): Promise<Trial> {
  let best = from;
  for (let spent = 0; spent < POLISH * start.length;) {
    const { point } = best;
    const moves = point.flatMap((x, axis) =>
      [start[axis], ...POLISH_STEPS.flatMap((step) => [x - step, x + step])].map((to) =>
        point.map((other, at) => (at === axis ? onLattice(to) : other)),
      ),
    );
    const trials = await tryAll(moves);
    const perAxis = moves.length / point.length;
    const together = point.map((_, axis) => {
      const own = trials.slice(axis * perAxis, (axis + 1) * perAxis);
      return [best, ...own].sort(byScore)[0].point[axis];
    });
    const [next] = [best, ...trials, ...(await tryAll([together]))].sort(byScore);
    if (next === best) break;
    best = next;
    spent += moves.length;
  }
  return best;
}

/**
 * The best point found in a box, for a score with ridges, plateaus and several dips. Points are
 * scored many at a time. Of equal scores, the one nearest to `start` wins.
 */
export async function searchBox(
  scoreAll: (points: readonly Point[]) => Promise<readonly Score[]>,
  start: Point,
): Promise<Trial> {
  const known = new Map<string, Trial>();
  const tryAll: TryAll = async (points) => {
    const keys = points.map((point) => point.join());
    const fresh = points.filter((_, at) => !known.has(keys[at]) && keys.indexOf(keys[at]) === at);
    const scores = await scoreAll(fresh);
    fresh.forEach((point, at) => {
      const distance = point.reduce((total, x, axis) => total + Math.abs(x - start[axis]), 0);
      known.set(point.join(), { point, score: [...scores[at], distance] });
    });
    return keys.map((key) => known.get(key)!);
  };
  const random = alea("search");
  const surveyed = await tryAll([start, ...survey(start.length, random)]);
  return polish(await evolve(surveyed, tryAll, random), start, tryAll);
}
