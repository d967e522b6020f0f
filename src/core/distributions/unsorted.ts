import { quantileRank } from "../measures/measure";
import { mean, standardDeviation } from "../numerics/arrays";
import type { Distribution, DistributionFamily, MarginalOf } from "./distribution";

declare module "./distribution" {
  interface FamilyParameters {
    unsorted: { losses: Float64Array };
  }
}

const PILOT = 512;

/** The largest losses in ascending order: at least `count` of them, and all that tie with the least. */
function largest(losses: Float64Array, count: number): Float64Array {
  const size = losses.length;
  const expected = (count / size) * PILOT;
  const beyond = Math.ceil(expected + 3 * Math.sqrt(expected) + 3);
  if (size > 2 * PILOT && beyond < PILOT / 2) {
    const pilot = new Float64Array(PILOT).map((_, at) => losses[Math.floor((at * size) / PILOT)]);
    const cutoff = pilot.sort()[PILOT - beyond];
    const kept: number[] = [];
    for (let row = 0; row < size; row++) if (losses[row] >= cutoff) kept.push(losses[row]);
    if (kept.length >= count) return Float64Array.from(kept).sort();
  }
  return losses.slice().sort();
}

function distributionOfLosses(losses: Float64Array): Distribution {
  const size = losses.length;
  let tail: Float64Array = new Float64Array(0);
  /** From VaR at this level upwards. */
  const from = (level: number): Float64Array => {
    const count = size + 1 - quantileRank(size, level);
    // Asking for more than twice as many keeps a descent through the levels from being slow.
    if (tail.length < count)
      tail = largest(losses, Math.min(size, Math.max(count, 2 * tail.length)));
    return tail.subarray(tail.length - count);
  };
  const cdf = (loss: number): number => {
    let count = 0;
    for (let row = 0; row < size; row++) count += +(losses[row] <= loss);
    return count / size;
  };
  return {
    mean: mean(losses),
    sd: size > 1 ? standardDeviation(losses) : 0,
    tailIndex: Infinity,
    stepped: true,
    quantile: (level) => from(level)[0],
    cdf,
    survival: (loss) => 1 - cdf(loss),
    expectedShortfall(level) {
      const beyond = from(level);
      const excess = beyond.reduce((total, loss) => total + (loss - beyond[0]), 0);
      return beyond[0] + excess / (size * (1 - level));
    },
  };
}

const known = new WeakMap<Float64Array, Distribution>();

/** Equally likely scenarios in any order, which never change. Only the tail asked for is sorted. */
export const unsorted: DistributionFamily<MarginalOf<"unsorted">> = {
  name: "unsorted",
  synonyms: [],
  parameterisations: [],
  distribution({ losses }) {
    if (!known.has(losses)) known.set(losses, distributionOfLosses(losses));
    return known.get(losses)!;
  },
};
