import type { Minimum } from "./minimum";
import { findRoot } from "./root";

/** How far the true minimum may lie from the one found, relative to 1 + its size. */
const REACHES = [1e-6, 1e-4];

/**
 * Moves a minimum to where the exact slope is 0. A search on values alone finds only half of its
 * digits, and the rest would differ between hosts that round exp and log differently.
 */
export function polished(found: Minimum<number>, slope: (x: number) => number): Minimum<number> {
  if (!found.converged || found.onBoundary) return found;
  const size = 1 + Math.abs(found.at);
  for (const reach of REACHES) {
    const [low, high] = [found.at - reach * size, found.at + reach * size];
    if (slope(low) < 0 && slope(high) > 0) {
      return { ...found, at: findRoot(slope, low, high, 1e-14 * size) };
    }
  }
  return found;
}
