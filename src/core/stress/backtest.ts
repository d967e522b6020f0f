import { sum } from "../numerics/arrays";
import { binomialAtLeast, binomialAtMost, chiSquareAbove } from "../statistics/significance";

/** The Basel Committee's traffic light (1996), by the chance of so many exceptions or fewer. */
const ZONES = [
  ["green", 0.95],
  ["yellow", 0.9999],
  ["red", Infinity],
] as const;

export interface Test {
  readonly statistic: number;
  readonly pValue: number;
}

interface Backtest extends Record<
  "exceptions" | "kupiec" | "christoffersen" | "conditionalCoverage",
  Test
> {
  readonly zone: (typeof ZONES)[number][0];
}

/** 2 Σ observed ln(observed / expected), in which 0 ln 0 is 0. */
function likelihoodRatio(
  cells: readonly (readonly [observed: number, expected: number])[],
): number {
  return Math.max(
    0,
    2 *
      sum(
        cells.map(([observed, expected]) => observed && observed * Math.log(observed / expected)),
      ),
  );
}

/** Of a two-state Markov chain against one rate, which is a test of independence in a 2 by 2 table. */
function clustering(isException: readonly boolean[]): number {
  const counts = [
    [0, 0],
    [0, 0],
  ];
  for (let t = 1; t < isException.length; t++) counts[+isException[t - 1]][+isException[t]]++;
  const transitions = isException.length - 1;
  return likelihoodRatio(
    counts.flatMap((row) =>
      row.map(
        (count, to) => [count, (sum(row) * (counts[0][to] + counts[1][to])) / transitions] as const,
      ),
    ),
  );
}

/** `isException` runs oldest first, and `level` is that of the VaR forecast. */
export function backtest(isException: readonly boolean[], level: number): Backtest {
  const periods = isException.length;
  const count = isException.filter(Boolean).length;
  const chance = 1 - level;
  const coverage = likelihoodRatio([
    [count, periods * chance],
    [periods - count, periods * level],
  ]);
  const independence = clustering(isException);
  const chiSquare = (statistic: number, df: number): Test => ({
    statistic,
    pValue: chiSquareAbove(statistic, df),
  });
  const atMost = binomialAtMost(count, periods, chance);
  return {
    exceptions: { statistic: count, pValue: binomialAtLeast(count, periods, chance) },
    kupiec: chiSquare(coverage, 1),
    christoffersen: chiSquare(independence, 1),
    conditionalCoverage: chiSquare(coverage + independence, 2),
    zone: ZONES.find(([, below]) => atMost < below)![0],
  };
}
