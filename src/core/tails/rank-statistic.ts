import type { Task } from "../jobs";
import { RandomBits } from "../sampling/random-bits";
import { ascendingOrder } from "../statistics/order";
import { averageRanks } from "../statistics/ranks";

/** The average ranks of two columns. */
export type RankPair = readonly [Float64Array, Float64Array];

/** Named figures. NaN marks one that this sample does not have. */
export type Figures = Readonly<Record<string, number>>;

interface Resamples {
  readonly seed: string;
  /** Runs of this many consecutive rows are drawn together; 1 draws single rows. */
  readonly block: number;
  /** A resample depends on its number alone, so the work may be split in any way. */
  readonly from: number;
  readonly to: number;
}

interface RankStatisticInput<Settings> {
  readonly columns: readonly Float64Array[];
  readonly settings: Settings;
  /** Left out, the one result is that of the sample itself. */
  readonly resamples?: Resamples;
}

export type RankStatistic<Settings> = Task<RankStatisticInput<Settings>, Figures[]>;

/** The rows in an order that depends on their values alone. */
function inCanonicalOrder([first, second]: RankPair): RankPair {
  const order = ascendingOrder(first.map((rank, row) => rank * 2 * first.length + second[row]));
  const arranged = (ranks: Float64Array): Float64Array =>
    ranks.map((_, place) => ranks[order[place]]);
  return [arranged(first), arranged(second)];
}

function drawRows(rows: Int32Array, block: number, random: RandomBits): void {
  for (let i = 0; i < rows.length;) {
    let row = random.below(rows.length - block + 1);
    for (const end = Math.min(rows.length, i + block); i < end; i++) rows[i] = row++;
  }
}

/** Ranks the drawn rows by counting: the whole part of an average rank names its tie group. */
function rerank(ranks: Float64Array, rows: Int32Array, upTo: Int32Array, out: Float64Array): void {
  upTo.fill(0);
  for (let i = 0; i < rows.length; i++) upTo[(out[i] = ranks[rows[i]]) | 0]++;
  for (let group = 1; group < upTo.length; group++) upTo[group] += upTo[group - 1];
  for (let i = 0; i < rows.length; i++) {
    const group = out[i] | 0;
    out[i] = (upTo[group - 1] + upTo[group] + 1) / 2;
  }
}

/** A task that evaluates figures of a pair's ranks, on the sample or on bootstrap resamples. */
export function rankStatistic<Settings>(
  name: string,
  millisecondsPerSample: (rows: number, settings: Settings) => number,
  prepare: (rows: number, settings: Settings) => (ranks: RankPair) => Figures,
): RankStatistic<Settings> {
  return {
    name,
    cost: ({ columns: [{ length }], settings, resamples }) =>
      2e-4 * length +
      millisecondsPerSample(length, settings) * (resamples ? resamples.to - resamples.from : 1),
    run({ columns: [x, y], settings, resamples }, progress) {
      const figuresOf = prepare(x.length, settings);
      const observed: RankPair = [averageRanks(x), averageRanks(y)];
      const ranks = (resamples?.block ?? 1) > 1 ? observed : inCanonicalOrder(observed);
      if (!resamples) return [figuresOf(ranks)];

      const { seed, block, from, to } = resamples;
      const rows = new Int32Array(x.length);
      const counts = new Int32Array(x.length + 1);
      const drawn: RankPair = [new Float64Array(x.length), new Float64Array(x.length)];
      const results: Figures[] = [];
      for (let number = from; number < to; number++) {
        drawRows(rows, block, new RandomBits(seed, "resample", number));
        ranks.forEach((column, j) => rerank(column, rows, counts, drawn[j]));
        results.push(figuresOf(drawn));
        progress(results.length / (to - from));
      }
      return results;
    },
  };
}
