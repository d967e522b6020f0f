import {
  binomialLaw,
  type CountLaw,
  hypergeometricLaw,
  negativeBinomialLaw,
  poissonLaw,
} from "../../core/numerics/count-laws";
import { betaTailsFromLogs } from "../../core/numerics/incomplete-beta";
import { findRoot } from "../../core/numerics/root";

/** One of Excel's functions of numbers. NaN stands for #NUM!. */
export interface NumberFunction {
  readonly names: readonly string[];
  /** The fewest and the most arguments. */
  readonly arity: readonly [number, number];
  compute(...args: number[]): number;
}

const { trunc } = Math;

/** A cumulative probability that equals a level exactly may be computed this far short of it. */
const TIE = 1e-13;
/** e to this power is near the largest number. */
const LOG_LARGEST = 700;

function valueAt(law: CountLaw, count: number, cumulative: number): number {
  if (count < 0) return NaN;
  return cumulative ? law.cdf(trunc(count)) : law.mass(trunc(count));
}

function poisson(count: number, mean: number, cumulative: number): number {
  return mean < 0 ? NaN : valueAt(poissonLaw(mean), count, cumulative);
}

function binomial(count: number, trials: number, p: number, cumulative: number): number {
  if (trunc(count) > trials || p < 0 || p > 1) return NaN;
  return valueAt(binomialLaw(trunc(trials), p), count, cumulative);
}

function binomialRange(trials: number, p: number, from: number, to: number = from): number {
  const [first, last] = [trunc(from), trunc(to)];
  if (from < 0 || last < first || last > trials || p < 0 || p > 1) return NaN;
  const { mass, cdf, survival } = binomialLaw(trunc(trials), p);
  const rest = first > trials * p ? survival(first) - survival(last) : cdf(last) - cdf(first);
  return mass(first) + rest;
}

function binomialQuantile(trials: number, p: number, level: number): number {
  const isInside = (chance: number): boolean => chance > 0 && chance < 1;
  if (trials < 0 || trials > Number.MAX_SAFE_INTEGER || !isInside(p) || !isInside(level))
    return NaN;
  const { cdf } = binomialLaw(trunc(trials), p);
  let [low, high] = [0, trunc(trials)];
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (cdf(middle) >= level * (1 - TIE)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function negativeBinomial(count: number, wins: number, p: number, cumulative: number = 0): number {
  if (wins < 1 || p <= 0 || p >= 1) return NaN;
  return valueAt(negativeBinomialLaw(trunc(wins), p), count, cumulative);
}

function hypergeometric(...args: number[]): number {
  const [count, drawn, marked, all] = args.map(trunc);
  const isPossible = count <= Math.min(drawn, marked) && count >= drawn + marked - all;
  if (!isPossible || Math.min(drawn, marked) <= 0 || Math.max(drawn, marked) > all) return NaN;
  return valueAt(hypergeometricLaw(drawn, marked, all), args[0], args[4] ?? 0);
}

function fisherQuantile(lower: number, upper: number, df1: number, df2: number): number {
  if (lower < 0 || upper <= 0 || df1 < 1 || df2 < 1) return NaN;
  if (lower === 0) return 0;
  const [a, b] = [trunc(df1) / 2, trunc(df2) / 2];
  const miss = (logOdds: number): number => {
    const [logX, logRest] = [-logOdds, logOdds].map((power) => -Math.log1p(Math.exp(power)));
    const tails = betaTailsFromLogs(a, b, logX, logRest);
    return lower < upper ? tails.lower - lower : upper - tails.upper;
  };
  if (miss(-LOG_LARGEST) > 0) return 0;
  if (miss(LOG_LARGEST) < 0) return NaN;
  return (b / a) * Math.exp(findRoot(miss, -LOG_LARGEST, LOG_LARGEST));
}

/**
 * These replace Univer's, whose factorials overflow: its BINOM.INV(2000, 0.3, 0.995) is 228 and not
 * 653, and its POISSON.DIST can fail at a mean of 160. Its F quantiles go astray in a far tail.
 */
export const EXCEL_DISTRIBUTIONS: readonly NumberFunction[] = [
  { names: ["POISSON.DIST", "POISSON"], arity: [3, 3], compute: poisson },
  { names: ["BINOM.DIST", "BINOMDIST"], arity: [4, 4], compute: binomial },
  { names: ["BINOM.DIST.RANGE"], arity: [3, 4], compute: binomialRange },
  { names: ["BINOM.INV", "CRITBINOM"], arity: [3, 3], compute: binomialQuantile },
  { names: ["NEGBINOM.DIST"], arity: [4, 4], compute: negativeBinomial },
  { names: ["NEGBINOMDIST"], arity: [3, 3], compute: negativeBinomial },
  { names: ["HYPGEOM.DIST"], arity: [5, 5], compute: hypergeometric },
  { names: ["HYPGEOMDIST"], arity: [4, 4], compute: hypergeometric },
  { names: ["F.INV"], arity: [3, 3], compute: (p, a, b) => fisherQuantile(p, 1 - p, a, b) },
  {
    names: ["F.INV.RT", "FINV"],
    arity: [3, 3],
    compute: (p, a, b) => fisherQuantile(1 - p, p, a, b),
  },
];
