import { tailCoefficientsOf, tauOf } from "./concordance";
import type { FamilyCopula } from "./copula";
import { mean } from "../numerics/arrays";
import { pairsOf } from "../numerics/correlation-matrix";

export const PAIR_FIGURES = ["lower", "upper", "tau"] as const;

type PairFigures = Readonly<Record<(typeof PAIR_FIGURES)[number], number>>;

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
  const figures = pairsOf(copula.dimension).map(([i, j]) => pairFigures(copula, i, j));
  const [lower, upper, tau] = PAIR_FIGURES.map((label) => mean(figures.map((one) => one[label])));
  return { lower, upper, tau };
}
