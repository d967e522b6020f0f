import type { CorrelationMatrix } from "../copulas/copula";
import { type Estimate, meanOfSums, standardError } from "../measures/estimate";
import { countUpTo, sum, times } from "../numerics/arrays";
import { smallestEigenvalue } from "../numerics/smallest-eigenvalue";
import { RandomBits } from "../sampling/random-bits";
import { BLOCK } from "../sampling/sampling";
import { ScrambledSobol } from "../sampling/sobol";
import { uniformOf } from "../sampling/uniforms";
import { type OrthantIntegrand, orthantIntegrand } from "./orthant-integrand";
import { membersOf } from "./outcomes";
import { thresholdGrid, type WeightedThresholds } from "./thresholds";

/** The number of sets doubles with each entity, and each set takes longer. */
export const MAX_MATRIX_ENTITIES = 6;

/** The standard error aimed at, as a share of the probability. */
const TOLERANCE = 1.5e-4;
const SCRAMBLES = 8;
const FIRST_POINTS = 128;
/** Nearly singular matrices have steep edges, which fewer points could miss without showing it. */
const STEEP = { eigenvalue: 0.05, points: 2048, share: 1e-3 };
const MAX_POINTS = 2 ** 16;
const PILOT_POINTS = 16;
const NEGLIGIBLE_SHARE = 1e-8;

/** Visits the points from `start` to before `end` of one scramble of Sobol's sequence. */
type Points = (start: number, end: number, visit: (point: Float64Array) => void) => void;

function scrambledPoints(dimensions: number, scramble: number): Points {
  const coordinates = times(
    dimensions,
    (d) => new ScrambledSobol(d, new RandomBits("orthant", scramble, d)),
  );
  const bits = times(dimensions, () => new Int32Array(BLOCK));
  const point = new Float64Array(dimensions);
  let held = -1;
  return (start, end, visit) => {
    for (let index = start; index < end; index++) {
      const block = Math.floor(index / BLOCK);
      if (block !== held) coordinates.forEach((sobol, d) => sobol.fillBlock(block, bits[d]));
      held = block;
      for (let d = 0; d < dimensions; d++) point[d] = uniformOf(bits[d][index % BLOCK]);
      visit(point);
    }
  };
}

/** The event that exactly this set defaults. The point's last coordinate picks a node of the grid. */
function setIntegrand(
  matrix: CorrelationMatrix,
  grid: readonly WeightedThresholds[],
  set: number,
  pilot: Points,
): OrthantIntegrand {
  const signs = matrix.map((_, i) => ((set >> i) & 1 ? 1 : -1));
  const signed = matrix.map((row, i) => row.map((entry, j) => signs[i] * signs[j] * entry));
  const nodes: { weight: number; integrand: OrthantIntegrand; guess: number }[] = [];
  let found = 0;
  for (const { weight, thresholds } of grid) {
    if (weight < NEGLIGIBLE_SHARE * found) break;
    const limits = thresholds.map((threshold, i) => signs[i] * threshold);
    const integrand = orthantIntegrand(signed, limits);
    if (!integrand) continue;
    let guess = 0;
    pilot(0, PILOT_POINTS, (point) => (guess += (weight * integrand(point)) / PILOT_POINTS));
    nodes.push({ weight, integrand, guess });
    found += guess;
  }
  if (nodes.length === 0) return () => 0;

  // A pilot may miss a narrow region, so no node is left without a chance.
  const chances = nodes.map(({ guess }) => (guess && guess / found) + (guess ? 0 : 1e-3));
  const total = sum(chances);
  let reached = 0;
  const ends = chances.slice(0, -1).map((chance) => (reached += chance / total));
  return (point) => {
    const at = countUpTo(ends, point[point.length - 1]);
    return (nodes[at].weight * nodes[at].integrand(point) * total) / chances[at];
  };
}

/** A running quasi-Monte Carlo integral. */
class SetIntegral {
  points = 0;
  private readonly sums = times(SCRAMBLES, () => 0);

  constructor(
    private readonly integrand: OrthantIntegrand,
    private readonly scrambles: readonly Points[],
  ) {
    this.refine();
  }

  refine(): void {
    const end = Math.max(FIRST_POINTS, 2 * this.points);
    this.scrambles.forEach((visitAll, s) => {
      let total = 0;
      visitAll(this.points, end, (point) => (total += this.integrand(point)));
      this.sums[s] += total;
    });
    this.points = end;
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

/** Gauss or t with any correlation matrix: the probability of each set of defaults, by its bits. */
export function matrixSets(
  probabilities: readonly number[],
  matrix: CorrelationMatrix,
  df?: number,
  progress?: (fraction: number) => void,
): Estimate[] {
  const grid = thresholdGrid(probabilities, df);
  const scrambles = times(SCRAMBLES, (s) => scrambledPoints(matrix.length, s));
  const integrals = times(
    2 ** matrix.length,
    (set) => new SetIntegral(setIntegrand(matrix, grid, set, scrambles[0]), scrambles),
  );
  const byCount = times(matrix.length + 1, () => 0);
  integrals.forEach(({ estimate }, set) => (byCount[membersOf(set).length] += estimate.value));
  const likeliest = integrals.reduce((a, b) => (b.estimate.value > a.estimate.value ? b : a));
  const isRemainder = likeliest.estimate.value > 0.5;
  const isSteep = smallestEigenvalue(matrix) < STEEP.eigenvalue;

  integrals.forEach((integral, set) => {
    if (isRemainder && integral === likeliest) return;
    // A set that matters little to its count is allowed somewhat more error.
    const share = integral.estimate.value / byCount[membersOf(set).length];
    const allowed = Math.max(TOLERANCE / Math.max(0.01, share) ** 0.2, NEGLIGIBLE_SHARE / share);
    while (isSteep && share > STEEP.share && integral.points < STEEP.points) integral.refine();
    while (integral.points < MAX_POINTS && integral.relativeError > allowed) integral.refine();
    progress?.(set / integrals.length);
  });
  const estimates = integrals.map(({ estimate }) => estimate);
  if (!isRemainder) return estimates;
  const others = integrals.filter((one) => one !== likeliest).map(({ estimate }) => estimate);
  estimates[integrals.indexOf(likeliest)] = {
    value: 1 - sum(others.map(({ value }) => value)),
    replicates: times(SCRAMBLES, (s) => 1 - sum(others.map(({ replicates }) => replicates[s]))),
  };
  return estimates;
}
