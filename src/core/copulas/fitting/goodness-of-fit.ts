import type { Task } from "../../jobs";
import { times } from "../../numerics/arrays";
import { pairsOf } from "../../numerics/correlation-matrix";
import { fejerRule, type WeightedNode } from "../../numerics/fejer";
import { REPLICATES } from "../../sampling/sampling";
import { UniformStream } from "../../sampling/uniform-stream";
import { dominatedCounts } from "../../statistics/dominance";
import { ascendingOrder } from "../../statistics/order";
import { type Ranking, rankingOf } from "../../statistics/ranks";
import { unrotated } from "../archimedean/unrotated";
import type { ArchimedeanCopula, EllipticalCopula, FamilyChoice, FamilyCopula } from "../copula";
import { correlationOf } from "../elliptical/correlations";
import { ellipticalScores } from "../elliptical/log-density";
import { archimedeanFamily, isIndependent } from "../families";
import { atLevels, countOf, gathered, levelColumns, type Points, reflectedPoints } from "../points";
import { copulaSampler } from "../sampler";
import { unlessSingular } from "./correlations";
import type { CopulaFit } from "./fit";
import { likelihoodCost } from "./fit-task";
import { fitByLikelihood } from "./likelihood";
import { sampleOf } from "./sample";

/** The reported statistic gets the finer rule; the coarser one's error is lost in a resample's noise. */
const [FINE, COARSE] = [fejerRule(64), fejerRule(10)];

/** C(u, v) at every point, for two of the variables. */
type PairCdfs = (first: number, second: number) => Float64Array;

function archimedeanCdfs(copula: ArchimedeanCopula, points: Points): PairCdfs {
  const family = archimedeanFamily(copula.family);
  const { theta, reflected } = unrotated(copula);
  const turned = reflectedPoints(points, reflected);
  // No fitted theta makes a pseudo-observation's inverse overflow.
  const inverses = atLevels(turned, (lower, upper) =>
    Math.exp(family.logInverseGenerator(theta, lower, upper)),
  );
  return (first, second) => {
    const [a, b] = [turned.columns[first], turned.columns[second]];
    const out = new Float64Array(a.length);
    for (let i = 0; i < out.length; i++) {
      const both = family.generator(theta, Math.log(inverses[a[i]] + inverses[b[i]])).lower;
      const belowSecond = reflected[first] ? turned.lower[b[i]] - both : both;
      out[i] = reflected[second]
        ? points.lower[points.columns[first][i]] - belowSecond
        : belowSecond;
    }
    return out;
  };
}

/** Integrates ∂C/∂ρ back from the nearer perfect correlation, on nodes that all points share. */
function ellipticalCdfs(
  copula: EllipticalCopula,
  points: Points,
  rule: readonly WeightedNode[],
): PairCdfs {
  const { df } = copula;
  const scores = ellipticalScores(points)(df).columns;
  return (first, second) => {
    const rho = correlationOf(copula, first, second);
    const sign = rho < 0 ? -1 : 1;
    const [x, y] = [scores[first], scores[second]];
    const [u, v] = [first, second].map((j) => gathered(points.lower, points.columns[j]));
    const out = u.map((level, i) =>
      sign < 0 ? Math.max(0, level + v[i] - 1) : Math.min(level, v[i]),
    );
    const reach = Math.sqrt((1 - sign * rho) / (1 + sign * rho));
    for (const { at, weight } of rule) {
      const square = (reach * at * at) ** 2;
      const factor = (sign * weight * 2 * reach * at) / (Math.PI * (1 + square));
      const [ofSum, ofGap] = [(1 + square) / 4, (1 + 1 / square) / 4];
      for (let i = 0; i < out.length; i++) {
        const total = x[i] + sign * y[i];
        const gap = x[i] - sign * y[i];
        const form = ofSum * total * total + ofGap * gap * gap;
        out[i] -=
          factor * Math.exp(-0.5 * (df === undefined ? form : df * Math.log(1 + form / df)));
      }
    }
    return out;
  };
}

function pairCdfs(copula: FamilyCopula, points: Points, rule: readonly WeightedNode[]): PairCdfs {
  if (copula.kind === "archimedean" && !isIndependent(copula))
    return archimedeanCdfs(copula, points);
  if (copula.kind === "elliptical" && (copula.correlation !== 0 || copula.df))
    return ellipticalCdfs(copula, points, rule);
  const { lower, columns } = points;
  return (first, second) =>
    gathered(lower, columns[first]).map((u, i) => u * lower[columns[second][i]]);
}

function rankingsOf(points: Points): Ranking[] {
  return levelColumns(points).map(rankingOf);
}

/** Cramér-von Mises's Sn = Σ (C_n - C)² over the points; beyond a pair, its mean over all pairs. */
export function cramerVonMises(
  copula: FamilyCopula,
  points: Points,
  rankings: readonly Ranking[] = rankingsOf(points),
  rule: readonly WeightedNode[] = FINE,
): number {
  const model = pairCdfs(copula, points, rule);
  const pairs = pairsOf(copula.dimension);
  let total = 0;
  for (const [first, second] of pairs) {
    const counts = dominatedCounts(rankings[first], rankings[second]);
    const cdfs = model(first, second);
    for (let i = 0; i < counts.length; i++) total += (counts[i] / counts.length - cdfs[i]) ** 2;
  }
  return total / pairs.length;
}

/** For each variable, the simulated rows from its smallest uniform to its largest. */
function orderSimulator(
  copula: FamilyCopula,
  rows: number,
  seed: string,
): (resample: number) => Int32Array[] {
  const sampler = copulaSampler(copula);
  const falling = sampler.scales.map(({ uniformAt }) => uniformAt(-50).lower > uniformAt(50).lower);
  const columns = times(copula.dimension, () => new Float64Array(rows));
  return (resample) => {
    const stream = new UniformStream(
      { paths: rows * REPLICATES, seed, sampler: "random" },
      resample,
    );
    for (let filled = 0; stream.advance(); filled += stream.count) {
      sampler
        .draw(stream)
        .forEach((latents, j) => columns[j].set(latents.subarray(0, stream.count), filled));
    }
    return columns.map((column, j) =>
      falling[j] ? ascendingOrder(column).reverse() : ascendingOrder(column),
    );
  };
}

/** Gives the row in each place of the new order what the row in that place of the old one had. */
function reordered(byRow: Int32Array, from: Int32Array, to: Int32Array): Int32Array {
  const result = new Int32Array(byRow.length);
  for (let place = 0; place < result.length; place++) result[to[place]] = byRow[from[place]];
  return result;
}

interface Resamples {
  readonly columns: readonly Float64Array[];
  readonly fit: CopulaFit;
  readonly seed: string;
  readonly from: number;
  readonly to: number;
}

/** Rough milliseconds for one resample. */
export function resampleCost(shape: FamilyChoice, rows: number, dimension: number): number {
  return likelihoodCost(shape, rows, dimension) + 3e-4 * rows * dimension * (dimension - 1);
}

/** The parametric bootstrap of Sn. Simulated rows take the observed ranks, and so keep their ties. */
export const resampledStatistics: Task<Resamples, number[]> = {
  name: "goodness-of-fit resamples",
  cost: ({ columns: { length: dimension, 0: first }, fit, from, to }) =>
    1 + (to - from) * resampleCost(fit.shape, first.length, dimension),
  run({ columns, fit, seed, from, to }, progress) {
    const observed = sampleOf(columns).points;
    const known = rankingsOf(observed);
    const simulate = orderSimulator(fit.copula, countOf(observed), seed);
    return times(to - from, (k) => {
      progress(k / (to - from));
      const orders = simulate(from + k);
      const rankings = known.map(({ order, groups, starts }, j) => ({
        order: orders[j],
        groups: reordered(groups, order, orders[j]),
        starts,
      }));
      const points = {
        ...observed,
        columns: observed.columns.map((column, j) => reordered(column, known[j].order, orders[j])),
      };
      // A few rows can by chance have no matrix of their own; the model's then stands.
      const refitted = unlessSingular(() => fitByLikelihood(fit.shape, points, fit.copula)) ?? fit;
      return cramerVonMises(refitted.copula, points, rankings, COARSE);
    });
  },
};

interface TestedFit {
  readonly fit: CopulaFit;
  readonly statistic: number;
}

/** A fit by pseudo-likelihood with its Sn; undefined where its matrix runs to a singular one. */
export const testedFit: Task<
  { readonly columns: readonly Float64Array[]; readonly shape: FamilyChoice },
  TestedFit | undefined
> = {
  name: "copula fit with its distance",
  cost: ({ columns, shape }) => 1 + 4 * resampleCost(shape, columns[0].length, columns.length),
  run({ columns, shape }) {
    const { points } = sampleOf(columns);
    const fit = unlessSingular(() => fitByLikelihood(shape, points));
    return fit && { fit, statistic: cramerVonMises(fit.copula, points) };
  },
};
