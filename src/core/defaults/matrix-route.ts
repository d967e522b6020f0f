import type { CorrelationMatrix } from "../copulas/copula";
import type { Task } from "../jobs";
import { type Estimate, meanOfSums, standardError } from "../measures/estimate";
import { sum, times } from "../numerics/arrays";
import { smallestEigenvalue } from "../numerics/smallest-eigenvalue";
import { BLOCK } from "../sampling/sampling";
import { type Orthant, orthantOf } from "./orthant-integrand";
import { OrthantPoints, SCRAMBLES } from "./orthant-points";
import { membersOf } from "./outcomes";
import { thresholdGrid, type WeightedThresholds } from "./thresholds";

/** The standard error aimed at, as a share of the probability. */
const TOLERANCE = 1.5e-4;
const FIRST_POINTS = 128;
/** Nearly singular matrices have steep edges, which fewer points could miss without showing it. */
const STEEP = { eigenvalue: 0.05, points: 2048, share: 1e-3 };
const MAX_POINTS = 2 ** 16;
const PILOT_POINTS = 16;
const NEGLIGIBLE_SHARE = 1e-8;

/** One Gauss problem of the grid. It takes the points whose last coordinate is below `end`. */
interface Node {
  readonly orthant: Orthant;
  readonly end: number;
  /** Its weight in the grid over its share of the points. */
  readonly factor: number;
}

/** For the event that exactly this set defaults. `pilot` holds the points that guess each node's part. */
function nodesOf(
  matrix: CorrelationMatrix,
  grid: readonly WeightedThresholds[],
  set: number,
  pilot: OrthantPoints,
): Node[] {
  const signs = matrix.map((_, i) => ((set >> i) & 1 ? 1 : -1));
  const signed = matrix.map((row, i) => row.map((entry, j) => signs[i] * signs[j] * entry));
  const nodes: { weight: number; orthant: Orthant; guess: number }[] = [];
  let found = 0;
  for (const { weight, thresholds } of grid) {
    if (weight < NEGLIGIBLE_SHARE * found) break;
    const orthant = orthantOf(
      signed,
      thresholds.map((threshold, i) => signs[i] * threshold),
    );
    if (!orthant) continue;
    const guess = pilot.meanWeight(orthant, weight);
    nodes.push({ weight, orthant, guess });
    found += guess;
  }
  // A pilot may miss a narrow region, so no node is left without a chance.
  const chances = nodes.map(({ guess }) => (guess ? guess / found : 1e-3));
  const total = sum(chances);
  let reached = 0;
  return nodes.map(({ weight, orthant }, at) => ({
    orthant,
    end: at === nodes.length - 1 ? 1 : (reached += chances[at] / total),
    factor: (weight * total) / chances[at],
  }));
}

/** A running quasi-Monte Carlo integral. */
class SetIntegral {
  points = 0;
  private readonly sums = times(SCRAMBLES, () => 0);

  constructor(
    readonly set: number,
    private readonly nodes: readonly Node[],
  ) {}

  add(scramble: number, points: OrthantPoints): void {
    let start = 0;
    for (const { orthant, end, factor } of this.nodes) {
      const next = points.countBelow(end);
      if (next > start) this.sums[scramble] += factor * points.weigh(orthant, start, next);
      start = next;
    }
  }

  get estimate(): Estimate {
    return meanOfSums(this.sums, SCRAMBLES * this.points);
  }

  /** Scaled first, because the square of a tiny error would underflow. */
  get relativeError(): number {
    const { value, replicates } = this.estimate;
    return value && standardError({ value: 1, replicates: replicates.map((one) => one / value) });
  }
}

/** Doubles the points of integrals that have equally many. Each run of points serves them all. */
function refine(integrals: readonly SetIntegral[], points: OrthantPoints): void {
  const start = integrals[0].points;
  const end = Math.max(FIRST_POINTS, 2 * start);
  const count = Math.min(BLOCK, end - start);
  for (let scramble = 0; scramble < SCRAMBLES; scramble++) {
    for (let first = start; first < end; first += count) {
      points.load(scramble, first, count);
      for (const integral of integrals) integral.add(scramble, points);
    }
  }
  for (const integral of integrals) integral.points = end;
}

/** Gauss or t with any correlation matrix. The sets of each size are a job of their own. */
export interface MatrixPart {
  readonly probabilities: readonly number[];
  readonly matrix: CorrelationMatrix;
  readonly df?: number;
  readonly defaults: number;
}

/** A set of defaults is held as bits. */
export type SetProbability = readonly [set: number, probability: Estimate];

/** A probability above a half is left rough, since it is better found as what the others leave. */
function setsOfPart({ probabilities, matrix, df, defaults }: MatrixPart): SetProbability[] {
  const grid = thresholdGrid(probabilities, df);
  const points = new OrthantPoints(matrix.length);
  points.load(0, 0, PILOT_POINTS);
  const integrals = times(2 ** matrix.length, (set) => set)
    .filter((set) => membersOf(set).length === defaults)
    .map((set) => new SetIntegral(set, nodesOf(matrix, grid, set, points)));
  refine(integrals, points);
  const total = sum(integrals.map(({ estimate }) => estimate.value));
  const isSteep = smallestEigenvalue(matrix) < STEEP.eigenvalue;

  let open = integrals
    .filter(({ estimate }) => !(estimate.value > 0.5))
    .map((integral) => {
      // A set that matters little to its count is allowed somewhat more error.
      const share = integral.estimate.value / total;
      const allowed = Math.max(TOLERANCE / Math.max(0.01, share) ** 0.2, NEGLIGIBLE_SHARE / share);
      return { integral, allowed, fewest: isSteep && share > STEEP.share ? STEEP.points : 0 };
    });
  for (;;) {
    open = open.filter(
      ({ integral, allowed, fewest }) =>
        integral.points < fewest ||
        (integral.points < MAX_POINTS && integral.relativeError > allowed),
    );
    if (open.length === 0) return integrals.map(({ set, estimate }) => [set, estimate]);
    refine(
      open.map(({ integral }) => integral),
      points,
    );
  }
}

export const matrixSets: Task<MatrixPart, SetProbability[]> = {
  name: "sets of defaults",
  cost: ({ matrix, df }) => 2 ** matrix.length * (df === undefined ? 0.1 : 1),
  run: setsOfPart,
};

/** From the sets of all the parts. */
export function withRemainder(sets: readonly SetProbability[]): readonly SetProbability[] {
  const likeliest = sets.reduce((a, b) => (b[1].value > a[1].value ? b : a));
  if (!(likeliest[1].value > 0.5)) return sets;
  const others = sets.filter((one) => one !== likeliest);
  const remainder = {
    value: 1 - sum(others.map(([, { value }]) => value)),
    replicates: times(SCRAMBLES, (s) => 1 - sum(others.map(([, { replicates }]) => replicates[s]))),
  };
  return [...others, [likeliest[0], remainder]];
}
