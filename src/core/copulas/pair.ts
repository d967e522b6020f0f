import { times } from "../numerics/arrays";
import { integrate } from "../numerics/quadrature";
import { logAddExp } from "../numerics/special";
import {
  type Conditional,
  conditionalCdf,
  conditionalQuantile,
  ellipticalConditional,
  reflectedConditional,
  tailsOf,
} from "./conditional";
import type { ArchimedeanCopula, Copula, EllipticalCopula, FamilyCopula, Rotation } from "./copula";
import { ellipticalPairCdf } from "./elliptical-cdf";
import { archimedeanFamily, isIndependent } from "./families";
import { unrotated } from "./reflections";

/** The functions of a copula of two variables U and V. */
export interface Pair {
  /** P(U <= u, V <= v), to full relative accuracy however small. */
  cdf(u: number, v: number): number;
  /** P(U > u, V > v), likewise. */
  survival(u: number, v: number): number;
  /** P(U <= u | V = v), for v strictly between 0 and 1. */
  h(u: number, v: number): number;
  /** The u at which `h` is `level`. */
  hInverse(level: number, v: number): number;
}

/** A difference below this share of its terms has lost too many digits. */
const CANCELLED = 1e-6;

export function correlationOf(
  { correlation }: EllipticalCopula,
  i: number = 0,
  j: number = 1,
): number {
  if (i === j) return 1;
  return typeof correlation === "number" ? correlation : correlation[i][j];
}

/** Every pair of positions, row by row above a matrix's diagonal. */
export function pairsOf(dimension: number): [number, number][] {
  return times(dimension, (i) =>
    times(dimension - i - 1, (k): [number, number] => [i, i + k + 1]),
  ).flat();
}

/** The copula of two of the variables, in the order given. */
export function marginOf(copula: FamilyCopula, first: number, second: number): FamilyCopula {
  if (copula.kind === "elliptical") {
    return { ...copula, dimension: 2, correlation: correlationOf(copula, first, second) };
  }
  if (isIndependent(copula)) return { kind: "elliptical", dimension: 2, correlation: 0 };
  const turned = first > second && copula.rotation % 180 !== 0;
  return {
    ...copula,
    dimension: 2,
    rotation: turned ? ((360 - copula.rotation) as Rotation) : copula.rotation,
  };
}

/** As `marginOf`, for any copula. A vine has a closed form only for the pairs of its first tree. */
export function exactPair(copula: Copula, first: number, second: number): FamilyCopula | undefined {
  if (copula.kind !== "vine") return marginOf(copula, first, second);
  const edge = copula.edges.find(
    (one) =>
      one.given.length === 0 && [first, second].every((j) => j === one.first || j === one.second),
  );
  return edge && (edge.first === first ? edge.copula : marginOf(edge.copula, 1, 0));
}

/** The copula of 1 - U. */
export function survivalCopula(copula: FamilyCopula): FamilyCopula {
  if (copula.kind === "elliptical") return copula;
  return { ...copula, rotation: ((copula.rotation + 180) % 360) as Rotation };
}

/** The law of one variable given another. */
export function conditionalOf(
  copula: FamilyCopula,
  own: number = 0,
  given: number = 1,
): Conditional {
  const pair = marginOf(copula, own, given);
  if (pair.kind === "elliptical") return ellipticalConditional(correlationOf(pair), pair.df);
  const { theta, reflected } = unrotated(pair);
  const base = archimedeanFamily(pair.family).conditional(theta);
  return reflectedConditional(base, reflected[0], reflected[1]);
}

function archimedeanCdf(pair: ArchimedeanCopula): Pair["cdf"] {
  const family = archimedeanFamily(pair.family);
  const { theta, reflected } = unrotated(pair);
  const conditional = conditionalOf(pair);
  const logInverse = (level: number, j: number): number => {
    const { lower, upper } = tailsOf(level, reflected[j]);
    return family.logInverseGenerator(theta, lower, upper);
  };
  return (u, v) => {
    const both = family.generator(theta, logAddExp(logInverse(u, 0), logInverse(v, 1)));
    if (!reflected[0] && !reflected[1]) return both.lower;
    const whole = (reflected[1] ? u : 0) + (reflected[0] ? v : 0);
    const rest = whole - (reflected[0] && reflected[1] ? both.upper : both.lower);
    if (rest > CANCELLED * whole) return rest;
    const h = (w: number): number => conditionalCdf(conditional, tailsOf(u), tailsOf(w)).lower;
    return integrate(h, [0, v / 64, v / 8, v / 2, v], 1e-8);
  };
}

function cdfOf(pair: FamilyCopula): Pair["cdf"] {
  const inside =
    pair.kind === "archimedean"
      ? archimedeanCdf(pair)
      : (u: number, v: number): number => {
          const rho = correlationOf(pair);
          if (Math.abs(rho) === 1) return rho > 0 ? Math.min(u, v) : Math.max(0, u + v - 1);
          return rho === 0 && pair.df === undefined ? u * v : ellipticalPairCdf(rho, pair.df, u, v);
        };
  return (u, v) =>
    u <= 0 || v <= 0 ? 0 : u >= 1 || v >= 1 ? Math.min(u, v) : Math.min(u, v, inside(u, v));
}

/** For two of a copula's variables; swap them to condition on the first. */
export function pairOf(copula: FamilyCopula, first: number = 0, second: number = 1): Pair {
  const pair = marginOf(copula, first, second);
  const conditional = conditionalOf(pair);
  const survivalCdf = cdfOf(survivalCopula(pair));
  const isEnd = (level: number): boolean => level <= 0 || level >= 1;
  return {
    cdf: cdfOf(pair),
    survival: (u, v) => survivalCdf(1 - u, 1 - v),
    h(u, v) {
      if (isEnd(u)) return u;
      const { lower } = conditionalCdf(conditional, tailsOf(u), tailsOf(v));
      // A perfect correlation puts all the mass at one u, where the formula is 0/0.
      return Number.isNaN(lower) ? 1 : lower;
    },
    hInverse: (level, v) =>
      isEnd(level) ? level : conditionalQuantile(conditional, tailsOf(level), tailsOf(v)).lower,
  };
}
