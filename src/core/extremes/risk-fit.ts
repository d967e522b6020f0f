import type { Estimated, Marginal, MarginalOf } from "../distributions/distribution";
import { sortedQuantile } from "../distributions/empirical";
import { distributionOf } from "../distributions/families";
import { fitMarginal, type MarginalFit, rankMarginals } from "../distributions/fitting/fit";
import type { Task } from "../jobs";
import { times } from "../numerics/arrays";
import { largestTie, rankingOf } from "../statistics/ranks";
import { peaksOver } from "./fits";
import { usualThreshold } from "./thresholds";

/** So many numbers, written in full, still fit in one cell. */
export const BODY_POINTS = 1000;

/** The means of equally likely slices. They keep the mean, and any heap of equal losses. */
function condensed(sorted: Float64Array): number[] {
  const count = sorted.length;
  if (count <= BODY_POINTS) return [...sorted];
  return times(BODY_POINTS, (slice) => {
    // In these units a loss is BODY_POINTS wide and a slice is `count` wide.
    const [from, to] = [slice * count, (slice + 1) * count];
    const first = Math.floor(from / BODY_POINTS);
    let excess = 0;
    for (let i = first + 1; i * BODY_POINTS < to; i++) {
      excess += (sorted[i] - sorted[first]) * Math.min(BODY_POINTS, to - i * BODY_POINTS);
    }
    return sorted[first] + excess / count;
  });
}

interface HybridFit {
  readonly exceedances: number;
  /** Absent where too few different losses exceed the threshold. */
  readonly fit?: Estimated<MarginalOf<"hybrid">>;
}

/** `level` places the threshold. */
export const hybridFit: Task<
  { readonly losses: Float64Array; readonly level?: number },
  HybridFit
> = {
  name: "hybrid fit",
  cost: ({ losses }) => 1 + 5e-4 * losses.length,
  run({ losses, level }) {
    const sorted = losses.slice().sort();
    const threshold = level === undefined ? usualThreshold(sorted) : sortedQuantile(sorted, level);
    const { exceedances, fit } = peaksOver(sorted, threshold);
    if (!fit) return { exceedances };
    const marginal = {
      ...fit.marginal,
      family: "hybrid" as const,
      tailProbability: exceedances / sorted.length,
      body: condensed(sorted.subarray(0, sorted.length - exceedances)),
    };
    return { exceedances, fit: { marginal, converged: fit.converged, onBoundary: fit.onBoundary } };
  },
};

interface FamilyInput {
  readonly losses: Float64Array;
  /** Left out, every family is tried. */
  readonly family?: Marginal["family"];
  /** Narrows the families that are then tried. */
  readonly among?: readonly Marginal["family"][];
}

interface ChosenFit {
  /** Absent where the losses lie outside the named family's support. */
  readonly fit?: MarginalFit;
  /** The best of the other families. Its BIC is the lower one only if it has no mean. */
  readonly rival?: MarginalFit;
  readonly largestTie: number;
}

/** Capital is measured from the mean, so the choice falls on the lowest BIC that has one. */
export const familyFit: Task<FamilyInput, ChosenFit> = {
  name: "family fit",
  cost: ({ losses, family }) => (family ? 1 : 3) * (1 + 3e-3 * losses.length),
  run({ losses, family, among }) {
    const ties = { largestTie: largestTie(rankingOf(losses)) };
    if (family) return { ...ties, fit: fitMarginal(family, losses) };
    const ranked = rankMarginals(losses, among);
    const fit = ranked.find(({ marginal }) => Number.isFinite(distributionOf(marginal).mean));
    return { ...ties, fit, rival: ranked.find((other) => other !== fit) };
  },
};
