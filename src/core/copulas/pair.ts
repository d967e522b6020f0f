import { tailsOf } from "../numerics/probability";
import { integrate } from "../numerics/quadrature";
import { logAddExp } from "../numerics/log-arithmetic";
import { unrotated } from "./archimedean/unrotated";
import {
  type Conditional,
  conditionalCdf,
  ellipticalConditional,
  reflectedConditional,
} from "./conditional";
import {
  type ArchimedeanCopula,
  type Copula,
  type FamilyCopula,
  independence,
  type Rotation,
} from "./copula";
import { correlationOf } from "./elliptical/correlations";
import { ellipticalPairCdf } from "./elliptical/pair-cdf";
import { archimedeanFamily, isIndependent } from "./families";
import { individuatedCdf } from "./individuated/pair";

/** The functions of a copula of two variables U and V. */
interface Pair {
  /** P(U <= u, V <= v), to full relative accuracy however small. */
  cdf(u: number, v: number): number;
  /** P(U > u, V > v), likewise. */
  survival(u: number, v: number): number;
}

/** A difference below this share of its terms has lost too many digits. */
const CANCELLED = 1e-6;

/** The copula of two of the variables, in the order given. */
export function marginOf(copula: FamilyCopula, first: number, second: number): FamilyCopula {
  if (copula.kind === "elliptical") {
    return { ...copula, dimension: 2, correlation: correlationOf(copula, first, second) };
  }
  if (isIndependent(copula)) return independence(2);
  const turned = first > second && copula.rotation % 180 !== 0;
  return {
    ...copula,
    dimension: 2,
    rotation: turned ? ((360 - copula.rotation) as Rotation) : copula.rotation,
  };
}

/**
 * As `marginOf`, for any copula. A vine has a closed form only for the pairs of its first tree, and
 * a t copula only for a pair of one df.
 */
export function exactPair(copula: Copula, first: number, second: number): FamilyCopula | undefined {
  if (copula.kind === "individuated") {
    const df = copula.dfs[first];
    const correlation = correlationOf(copula, first, second);
    return df === copula.dfs[second] ? { ...independence(2), correlation, df } : undefined;
  }
  if (copula.kind !== "vine") return marginOf(copula, first, second);
  const edge = copula.edges.find(
    (one) =>
      one.given.length === 0 && [first, second].every((j) => j === one.first || j === one.second),
  );
  return edge && (edge.first === first ? edge.copula : marginOf(edge.copula, 1, 0));
}

/** The copula of 1 - U. */
function survivalCopula(copula: FamilyCopula): FamilyCopula {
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
  return withEdges(inside);
}

function withEdges(inside: Pair["cdf"]): Pair["cdf"] {
  return (u, v) =>
    u <= 0 || v <= 0 ? 0 : u >= 1 || v >= 1 ? Math.min(u, v) : Math.min(u, v, inside(u, v));
}

export function pairOf(copula: FamilyCopula): Pair {
  const pair = marginOf(copula, 0, 1);
  const survivalCdf = cdfOf(survivalCopula(pair));
  return { cdf: cdfOf(pair), survival: (u, v) => survivalCdf(1 - u, 1 - v) };
}

/** The functions of two of any copula's variables; undefined beyond a vine's first tree. */
export function pairAmong(copula: Copula, first: number, second: number): Pair | undefined {
  const exact = exactPair(copula, first, second);
  if (exact || copula.kind !== "individuated") return exact && pairOf(exact);
  const gauss = cdfOf({ ...independence(2), correlation: correlationOf(copula, first, second) });
  const cdf = withEdges((u, v) =>
    individuatedCdf(gauss, [copula.dfs[first], copula.dfs[second]], u, v),
  );
  return { cdf, survival: (u, v) => cdf(1 - u, 1 - v) };
}
