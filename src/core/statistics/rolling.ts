import type { Task } from "../jobs";
import { clampCorrelation } from "../numerics/correlation-matrix";

/** Welford's running means and sums of squares, which never subtract one large sum from another. */
class Moments {
  count = 0;
  x = 0;
  y = 0;
  xx = 0;
  xy = 0;
  yy = 0;

  /** These moments with one more row. */
  with(x: number, y: number): Moments {
    const next = new Moments();
    const dx = x - this.x;
    const dy = y - this.y;
    next.count = this.count + 1;
    next.x = this.x + dx / next.count;
    next.y = this.y + dy / next.count;
    next.xx = this.xx + dx * (x - next.x);
    next.xy = this.xy + dx * (y - next.y);
    next.yy = this.yy + dy * (y - next.y);
    return next;
  }
}

function pooledCorrelation(a: Moments, b: Moments): number {
  const weight = (a.count * b.count) / (a.count + b.count);
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  const spread =
    Math.sqrt(a.xx + b.xx + weight * dx * dx) * Math.sqrt(a.yy + b.yy + weight * dy * dy);
  return spread > 0 ? clampCorrelation((a.xy + b.xy + weight * dx * dy) / spread) : NaN;
}

interface RollingInput {
  readonly columns: readonly Float64Array[];
  readonly window: number;
}

/**
 * Pearson's coefficient in each full window, or NaN where a column is constant in it. A window is
 * the end of one block of rows and the start of the next. So no row is ever taken out of a sum, an
 * outlier leaves no trace once it has passed, and the time is linear.
 */
export const rollingCorrelation: Task<RollingInput, Float64Array> = {
  name: "rolling correlation",
  cost: ({ columns }) => 1e-4 * columns[0].length,
  run({ columns: [x, y], window }) {
    const result = new Float64Array(x.length - window + 1);
    for (let start = 0; start < result.length; start += window) {
      const ends = [new Moments()];
      for (let row = start + window - 1; row >= start; row--) {
        ends.push(ends[ends.length - 1].with(x[row], y[row]));
      }
      let beyond = new Moments();
      for (let first = start; first < Math.min(start + window, result.length); first++) {
        if (first > start) beyond = beyond.with(x[first + window - 1], y[first + window - 1]);
        result[first] = pooledCorrelation(ends[start + window - first], beyond);
      }
    }
    return result;
  },
};
