import { countUpTo, times } from "../numerics/arrays";

const THRESHOLDS = 20;
const USEFUL_EXCESSES = 10;

/** The largest loss that has at least `count` losses above it; failing that, the smallest loss. */
function thresholdLeaving(sorted: Float64Array, count: number): number {
  const lowestPeak = sorted[sorted.length - count];
  return sorted[Math.max(0, sorted.indexOf(lowestPeak) - 1)];
}

/** From the median up to the last 1% or ten losses, each with the same share of the last one's excesses. */
export function defaultThresholds(sorted: Float64Array): number[] {
  const most = Math.floor(sorted.length / 2);
  const fewest = Math.min(most, Math.max(USEFUL_EXCESSES, sorted.length / 100));
  return times(THRESHOLDS, (i) =>
    thresholdLeaving(sorted, Math.round(most * (fewest / most) ** (i / (THRESHOLDS - 1)))),
  );
}

/** The 90% quantile, or a lower loss where that would leave fewer than ten above it. */
export function usualThreshold(sorted: Float64Array): number {
  const fewest = Math.min(USEFUL_EXCESSES, Math.floor(sorted.length / 2));
  const decile = sorted[sorted.length - 1 - Math.floor(sorted.length / 10)];
  return sorted.length - countUpTo(sorted, decile) >= fewest
    ? decile
    : thresholdLeaving(sorted, fewest);
}
