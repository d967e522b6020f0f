import { badInput } from "../failure";
import { TooFewKept } from "../jobs";
import { mean, sum } from "../numerics/arrays";
import { borrowedDoubles, select } from "../numerics/select";
import { type Estimate, meanOfSums } from "./estimate";
import type { Measure } from "./measure";
import { type KeptTail, tailRanks } from "./tail-keeper";

export type TailRisk = Readonly<Record<Measure["kind"], Estimate>>;

/** The losses above the highest cut-off, and how many more are equal to it. */
function pool(tails: readonly KeptTail[]): { cutoff: number; above: Float64Array; ties: number } {
  const cutoff = Math.max(...tails.map((tail) => tail.cutoff));
  const above = borrowedDoubles(tails.reduce((count, tail) => count + tail.losses.length, 0));
  let count = 0;
  let ties = 0;
  for (const { losses, ...own } of tails) {
    if (own.cutoff === cutoff) ties += own.ties;
    for (let i = 0; i < losses.length; i++) {
      const loss = losses[i];
      if (!(loss < Infinity)) {
        throw badInput("A simulated loss is too large for a number; check the parameters' sizes.");
      }
      if (loss > cutoff) above[count++] = loss;
      else if (loss === cutoff) ties++;
    }
  }
  return { cutoff, above: above.subarray(0, count), ties };
}

function beyond(
  losses: Float64Array,
  bound: number,
): { above: number; equal: number; excess: number } {
  let above = 0;
  let equal = 0;
  let excess = 0;
  for (let i = 0; i < losses.length; i++) {
    const isAbove = +(losses[i] > bound);
    above += isAbove;
    equal += +(losses[i] === bound);
    excess += isAbove * (losses[i] - bound);
  }
  return { above, equal, excess };
}

/**
 * VaR and ES of the pooled replicates, exactly as a full sort would give them. `level` may be any
 * at or beyond the one that the tails were kept for.
 *
 * A replicate's say on VaR is how many of its losses lie beyond it, times the gap between ranks
 * there. Unlike the replicate's own quantile, that stays unbiased when it has few paths in the tail.
 */
export function tailRisk(tails: readonly KeptTail[], paths: number, level: number): TailRisk {
  const ranks = tailRanks(paths, level);
  const { cutoff, above, ties } = pool(tails);
  const summed = tails.flatMap((tail) => tail.summed ?? []);
  const higher = sum(summed.map(({ count }) => count));
  if (higher >= ranks.outer || higher + above.length + ties < ranks.inner) throw new TooFewKept();

  let end = above.length;
  const [outer, valueAtRisk, inner] = [ranks.outer, ranks.valueAtRisk, ranks.inner].map((rank) => {
    const index = higher + above.length - rank;
    if (index < 0) return cutoff;
    const loss = select(above, index, 0, end);
    end = index + 1;
    return loss;
  });

  const replicates = tails.flatMap(({ losses, ends }) =>
    ends.map((last, r) => beyond(losses.subarray(r ? ends[r - 1] : 0, last), valueAtRisk)),
  );
  summed.forEach(({ count, total }, r) => {
    replicates[r].above += count;
    replicates[r].excess += total - count * valueAtRisk;
  });
  // Losses equal to VaR count half, unless they form an atom, whose ties need not have been kept.
  const counts = replicates.map(
    ({ above, equal }) => above + (valueAtRisk > inner ? equal / 2 : 0),
  );
  const gap = (outer - inner) / Math.max(1, ranks.inner - ranks.outer);
  const usualCount = mean(counts);
  const excess = meanOfSums(
    replicates.map((replicate) => replicate.excess / (1 - level)),
    paths,
  );
  return {
    VaR: {
      value: valueAtRisk,
      replicates: counts.map((count) => valueAtRisk + (count - usualCount) * counts.length * gap),
    },
    ES: {
      value: valueAtRisk + excess.value,
      replicates: excess.replicates.map((value) => valueAtRisk + value),
    },
  };
}

/** The same tail under a higher cut-off. */
function narrowed(tail: KeptTail, cutoff: number): KeptTail {
  if (cutoff <= tail.cutoff) return tail;
  const from = tail.losses;
  const losses = new Float64Array(from.length);
  let kept = 0;
  let ties = 0;
  const ends = tail.ends.map((end, replicate) => {
    for (let i = replicate ? tail.ends[replicate - 1] : 0; i < end; i++) {
      losses[kept] = from[i];
      kept += +(from[i] > cutoff);
      ties += +(from[i] === cutoff);
    }
    return kept;
  });
  return { cutoff, ties, ends, losses: losses.subarray(0, kept) };
}

/** `tailRisk` at each level, in the order given. Each searches only beyond the VaR before it. */
export function tailRisks(
  tails: readonly KeptTail[],
  paths: number,
  levels: readonly number[],
): TailRisk[] {
  const ascending = [...new Set(levels)].sort((a, b) => a - b);
  let left = tails;
  const risks = ascending.map((level, at) => {
    const risk = tailRisk(left, paths, level);
    const next = ascending[at + 1];
    if (next && tailRanks(paths, next).inner <= tailRanks(paths, level).valueAtRisk) {
      left = left.map((tail) => narrowed(tail, risk.VaR.value));
    }
    return risk;
  });
  return levels.map((level) => risks[ascending.indexOf(level)]);
}
