import type { Marginal } from "../distributions/distribution";
import { distributionOf, marginalKey } from "../distributions/families";
import type { Task } from "../jobs";
import { RandomBits } from "../sampling/random-bits";
import { addScaled } from "../sampling/columns";
import { ascendingOrder } from "../statistics/order";
import { scenarioTotals } from "./scenario-total";

interface Rearrangement {
  readonly marginals: readonly Marginal[];
  readonly level: number;
  readonly bound: "worst" | "best";
  /** Which end of each cell of probability stands for it. The two results bracket the bound. */
  readonly end: "left" | "right";
  readonly points: number;
}

const MAX_SWEEPS = 40;
/** A sweep that gains less than this share of a typical risk's spread ends the search. */
const SETTLED = 1e-6;

/** Enough points to resolve each risk's tail, within a bound on memory and time. */
export function defaultPoints(riskCount: number): number {
  return Math.min(Math.max(8192, 512 * riskCount), Math.floor(2 ** 21 / riskCount));
}

/** The quantiles above or below the level, ascending. An infinite end gives way to its cell's middle. */
function discretised(
  marginal: Marginal,
  { level, bound, end, points }: Rearrangement,
): Float64Array {
  const { quantile } = distributionOf(marginal);
  const at = (cells: number): number => {
    const lower = (level * cells) / points;
    const upper = ((1 - level) * (points - cells)) / points;
    return bound === "worst"
      ? quantile(cells === 0 ? level : 1 - upper, upper)
      : quantile(lower, 1 - lower);
  };
  return new Float64Array(points).map((_, cell) => {
    const loss = at(end === "left" ? cell : cell + 1);
    return Number.isFinite(loss) ? loss : at(cell + 0.5);
  });
}

function shuffled(values: Float64Array, random: RandomBits): Float64Array {
  const result = values.slice();
  for (let i = 1; i < result.length; i++) {
    const other = random.below(i + 1);
    result[i] = result[other];
    result[other] = values[i];
  }
  return result;
}

/**
 * The worst or best VaR over all dependence (Embrechts, Puccetti and Rüschendorf, 2013). Each column
 * in turn is ordered against the sum of the others, which evens out the rows' sums.
 */
export const rearrangedVaR: Task<Rearrangement, number> = {
  name: "rearrangement",
  cost: ({ marginals, points }) => 1e-3 * marginals.length * points,
  run(problem, progress) {
    const { marginals, points } = problem;
    const known = new Map<string | Marginal, Float64Array>();
    const sorted = marginals.map((marginal) => {
      const key = "sorted" in marginal ? marginal : marginalKey(marginal);
      if (!known.has(key)) known.set(key, discretised(marginal, problem));
      return known.get(key)!;
    });
    const columns = sorted.map((values, j) => shuffled(values, new RandomBits("rearrange", j)));
    const spread = Math.max(
      ...sorted.map((values) => values[(points * 3) >> 2] - values[points >> 2]),
    );
    const sign = problem.bound === "worst" ? 1 : -1;

    let reached = -Infinity;
    let totals = scenarioTotals(columns);
    for (let sweep = 0, idle = 0; sweep < MAX_SWEEPS && idle < 2; sweep++) {
      columns.forEach((column, j) => {
        addScaled(totals, -1, column, points);
        const order = ascendingOrder(totals);
        for (let rank = 0; rank < points; rank++)
          column[order[rank]] = sorted[j][points - 1 - rank];
        addScaled(totals, 1, column, points);
      });
      // Afresh, or the rounding of a huge loss that has moved on would stay in its row.
      totals = scenarioTotals(columns);
      const extreme = totals.reduce((least, total) => Math.min(least, sign * total), Infinity);
      idle = extreme - reached > SETTLED * spread * columns.length ? 0 : idle + 1;
      reached = Math.max(reached, extreme);
      progress(sweep / (sweep + 3));
    }
    return sign * reached;
  },
};
