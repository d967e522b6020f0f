import type { Task } from "../jobs";
import { times } from "../numerics/arrays";
import { dominatedCounts } from "../statistics/dominance";
import { ascendingOrder } from "../statistics/order";
import { type Ranking, rankingOf } from "../statistics/ranks";

interface ChiPlot {
  /** The rows that can be plotted, counted from 0, by ascending lambda and then chi. */
  readonly rows: Int32Array;
  /** Both are indexed by row. */
  readonly lambda: Float64Array;
  readonly chi: Float64Array;
}

/** Under independence, about 95% of the points lie within this distance of 0. */
export function independenceBand(rows: number): number {
  return 1.78 / Math.sqrt(rows);
}

/** Fisher and Switzer's plot. Each row is compared with the n - 1 others, in n log n time in all. */
export const chiPlot: Task<readonly Float64Array[], ChiPlot> = {
  name: "chi-plot",
  cost: ([x]) => 4e-4 * x.length,
  run(columns) {
    const [first, second] = columns.map(rankingOf);
    const joint = dominatedCounts(first, second);
    const others = joint.length - 1;
    const othersUpTo = ({ groups, starts }: Ranking, row: number): number =>
      starts[groups[row] + 1] - 1;
    const lambda = new Float64Array(joint.length);
    const chi = new Float64Array(joint.length);
    const plotted = times(joint.length, (row) => row).filter((row) => {
      const f = othersUpTo(first, row);
      const g = othersUpTo(second, row);
      if (Math.min(f, g) <= 1 || Math.max(f, g) >= others - 1) return false;
      chi[row] =
        (others * (joint[row] - 1) - f * g) / Math.sqrt(f * (others - f) * (g * (others - g)));
      const [across, up] = [2 * f - others, 2 * g - others];
      lambda[row] =
        Math.sign(across * up) * (Math.max(Math.abs(across), Math.abs(up)) / others) ** 2;
      return true;
    });
    const sortedBy = (rows: Int32Array, keys: Float64Array): Int32Array =>
      ascendingOrder(Float64Array.from(rows, (row) => keys[row])).map((place) => rows[place]);
    return { rows: sortedBy(sortedBy(Int32Array.from(plotted), chi), lambda), lambda, chi };
  },
};
