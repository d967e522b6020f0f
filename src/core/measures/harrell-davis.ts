import { betaTails } from "../numerics/incomplete-beta";
import { select } from "../numerics/select";

/** Beyond this many standard deviations and ranks from the level, weights are below rounding. */
const REACH = { deviations: 9, ranks: 40 };

export interface RankWeights {
  /** The distinct values that matter, ascending. */
  readonly values: Float64Array;
  /** The weight of each single observation of that value. Ties share equally. */
  readonly weights: Float64Array;
  /** The Harrell-Davis quantile. */
  readonly quantile: number;
}

/** The j-th smallest of n weighs I(j/n) - I((j-1)/n), with I the Beta(p(n+1), (1-p)(n+1)) cdf. */
export function harrellDavis(sample: Float64Array, level: number): RankWeights {
  const n = sample.length;
  const reach = REACH.deviations * Math.sqrt(n * level * (1 - level)) + REACH.ranks;
  const scratch = sample.slice();
  const low = select(scratch, Math.max(0, Math.floor(n * level - reach)));
  const high = select(scratch, Math.min(n - 1, Math.ceil(n * level + reach)));
  let below = 0;
  let kept = 0;
  for (let i = 0; i < n; i++) {
    if (sample[i] < low) below++;
    else if (sample[i] <= high) scratch[kept++] = sample[i];
  }
  const near = scratch.subarray(0, kept).sort();

  const values: number[] = [];
  const weights: number[] = [];
  let reached = 0;
  let quantile = near[0];
  for (let from = 0, to = 1; from < kept; from = to++) {
    while (to < kept && near[to] === near[from]) to++;
    const share = (below + to) / n;
    const next = to === kept ? 1 : betaTails(level * (n + 1), (1 - level) * (n + 1), share).lower;
    values.push(near[from]);
    weights.push((next - reached) / (to - from));
    quantile += (next - reached) * (near[from] - near[0]);
    reached = next;
  }
  return { values: Float64Array.from(values), weights: Float64Array.from(weights), quantile };
}
