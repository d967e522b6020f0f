import { badInput } from "../failure";
import { TooFewKept } from "../jobs";
import { mean, sum } from "../numerics/arrays";
import { borrowedDoubles, select } from "../numerics/select";
import { type Estimate, meanOfSums } from "./estimate";
import type { Band } from "./band-keeper";
import { type LossScan, lossScan, plainScan } from "./loss-scan";
import type { Measure } from "./measure";
import { type KeptTail, tailRanks } from "./tail-keeper";

export type TailRisk = Readonly<Record<Measure["kind"], Estimate>>;

/** Losses looked at to guess where some ranks lie, and the guess's margin in standard deviations. */
const SAMPLE = 256;
const MARGIN = 3;
/** The share of a band's losses by which its thinning towards the top may shift a rank. */
const UNEVENNESS = 0.04;

/** A band that probably holds the ranks. It must reach down to the cut-off if they may lie there. */
function likelyBand(tails: readonly KeptTail[], cutoff: number, first: number, last: number): Band {
  const total = sum(tails.map(({ losses }) => losses.length));
  if (total < 8 * SAMPLE || first >= total) return [cutoff, Infinity];
  const sample = borrowedDoubles(SAMPLE);
  let [taken, start] = [0, 0];
  for (const { losses } of tails) {
    for (let at; (at = Math.floor((taken * total) / SAMPLE) - start) < losses.length;) {
      sample[taken++] = losses[at];
    }
    start += losses.length;
  }
  const lossNear = (rank: number, side: number): number => {
    const share = Math.max(0, 1 - rank / total);
    const index = Math.round(
      SAMPLE * share + side * (MARGIN * Math.sqrt(SAMPLE * share * (1 - share)) + 2),
    );
    return index < 0 ? cutoff : index < SAMPLE ? Math.max(cutoff, select(sample, index)) : Infinity;
  };
  return [lossNear(last, -1), lossNear(first, 1)];
}

function tiesAt(tails: readonly KeptTail[], cutoff: number): number {
  return sum(
    tails.map((tail) =>
      tail.cutoff === cutoff ? tail.ties : plainScan([tail.losses]).beyond(cutoff)[0].equal,
    ),
  );
}

/** The part of a band in which some of its `count` losses would lie if they were spread evenly. */
function partOf([floor, ceiling]: Band, count: number, first: number, last: number): Band {
  const margin = (MARGIN * Math.sqrt(count)) / 2 + UNEVENNESS * count;
  const lossAt = (rank: number): number => ceiling - ((ceiling - floor) * rank) / count;
  return [Math.max(floor, lossAt(last + margin)), Math.min(ceiling, lossAt(first - margin))];
}

/** Few losses around these ranks, unless the cut-off lies among them, and how many are higher. */
function lossesAround(
  tails: readonly KeptTail[],
  scan: LossScan,
  cutoff: number,
  first: number,
  last: number,
): [within: Float64Array, higher: number] {
  const band = likelyBand(tails, cutoff, first, last);
  const [within, higher] = scan.gather(band);
  if (higher >= first || (higher + within.length < last && band[0] > cutoff)) {
    return scan.gather([cutoff, Infinity]);
  }
  const isBounded = Number.isFinite(band[1] - band[0]) && higher + within.length >= last;
  if (!isBounded || within.length < 2 * SAMPLE) return [within, higher];
  const part = partOf(band, within.length, first - higher, last - higher);
  const [fewer, between] = scan.gather(part, within);
  const above = higher + between;
  return above < first && above + fewer.length >= last ? [fewer, above] : scan.gather(band);
}

/** The pooled losses of these ranks from the top, which come in order. */
function lossesAt(tails: readonly KeptTail[], scan: LossScan, ranks: readonly number[]): number[] {
  const cutoff = Math.max(...tails.map((tail) => tail.cutoff));
  const [first, last] = [ranks[0], ranks[ranks.length - 1]];
  const [within, higher] = lossesAround(tails, scan, cutoff, first, last);
  const above = higher + within.length;
  if (first < 1 || (above < last && above + tiesAt(tails, cutoff) < last)) throw new TooFewKept();
  let end = within.length;
  return ranks.map((rank) => {
    const index = above - rank;
    if (index < 0) return cutoff;
    const loss = select(within, index, 0, end);
    end = index + 1;
    return loss;
  });
}

function refuseOverflow(tails: readonly KeptTail[]): void {
  if (tails.every(({ losses }) => losses.every((loss) => loss < Infinity))) return;
  throw badInput("A simulated loss is too large for a number; check the parameters' sizes.");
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
  const summed = tails.flatMap((tail) => tail.summed ?? []);
  const higher = sum(summed.map(({ count }) => count));
  const scan = lossScan(
    tails.flatMap(({ losses, ends }) =>
      ends.map((end, r) => losses.subarray(r ? ends[r - 1] : 0, end)),
    ),
  );
  let found: number[];
  try {
    found = lossesAt(
      tails,
      scan,
      [ranks.outer, ranks.valueAtRisk, ranks.inner].map((rank) => rank - higher),
    );
  } catch (error) {
    refuseOverflow(tails);
    throw error;
  }
  const [outer, valueAtRisk, inner] = found;

  const replicates = scan.beyond(valueAtRisk);
  if (!replicates.every(({ excess }) => Number.isFinite(excess))) refuseOverflow(tails);
  summed.forEach(({ count, total }, r) => {
    const { above, equal, excess } = replicates[r];
    replicates[r] = { above: above + count, equal, excess: excess + (total - count * valueAtRisk) };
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
