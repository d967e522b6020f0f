import { tailCoefficientsOf, tauOf } from "./concordance";
import type { FamilyCopula, IndividuatedCopula } from "./copula";
import { correlationOf } from "./elliptical/correlations";
import { individuatedTail, individuatedTaus } from "./individuated/pair";
import { exactPair } from "./pair";
import type { Task } from "../jobs";
import { mean } from "../numerics/arrays";
import { pairsOf } from "../numerics/correlation-matrix";

export const PAIR_FIGURES = ["lower", "upper", "tau"] as const;

export type PairFigures = Readonly<Record<(typeof PAIR_FIGURES)[number], number>>;

export function pairFigures(
  copula: FamilyCopula,
  first: number = 0,
  second: number = 1,
): PairFigures {
  return { ...tailCoefficientsOf(copula, first, second), tau: tauOf(copula, first, second) };
}

export function pairsDiffer(copula: FamilyCopula): boolean {
  return (
    copula.kind === "elliptical" && typeof copula.correlation !== "number" && copula.dimension > 2
  );
}

/** The figures that all pairs share, or else their means over the pairs. */
export function meanFigures(copula: FamilyCopula): PairFigures {
  if (!pairsDiffer(copula)) return pairFigures(copula);
  return meanOf(pairsOf(copula.dimension).map(([i, j]) => pairFigures(copula, i, j)));
}

export function meanOf(figures: readonly PairFigures[]): PairFigures {
  const [lower, upper, tau] = PAIR_FIGURES.map((label) => mean(figures.map((one) => one[label])));
  return { lower, upper, tau };
}

/** For each pair, in the order of `pairsOf`. */
export const individuatedFigures: Task<IndividuatedCopula, PairFigures[]> = {
  name: "figures of a t copula's pairs",
  cost: ({ dimension }) => 0.2 * dimension ** 2,
  run(copula) {
    const tauOfPair = individuatedTaus(copula.dfs);
    return pairsOf(copula.dimension).map(([i, j]) => {
      const exact = exactPair(copula, i, j);
      if (exact) return pairFigures(exact);
      const rho = correlationOf(copula, i, j);
      const tail = individuatedTail(rho, [copula.dfs[i], copula.dfs[j]]);
      return { lower: tail, upper: tail, tau: tauOfPair(rho, i, j) };
    });
  },
};
