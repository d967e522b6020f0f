import { minimiseOnInterval } from "../../numerics/minimise-line";
import type { Interval } from "../../numerics/minimum";

const MAX_STEPS = 10;

/**
 * The minimum of a smooth function with one dip, by Newton's method from a start nearby: half the
 * evaluations of Brent's search, which takes over wherever Newton's cannot be trusted. `scaleAt` is
 * the distance over which the curvature changes; the result is good to about a millionth of it.
 */
export function descend(
  f: (x: number) => number,
  range: Interval,
  start: number,
  scaleAt: (x: number) => number,
): number {
  const spacingAt = (x: number): number => 5e-4 * scaleAt(x);
  const lowest = range.low + spacingAt(range.low);
  const highest = range.high - spacingAt(range.high);
  let target = start;
  for (let steps = 0; steps < MAX_STEPS && Number.isFinite(target); steps++) {
    const x = Math.max(lowest, Math.min(highest, target));
    const spacing = Math.min(spacingAt(x), x - range.low, range.high - x);
    const [below, here, above] = [f(x - spacing), f(x), f(x + spacing)];
    const bend = below + above - 2 * here;
    if (x === lowest && above - below >= 2 * Math.max(0, bend)) return range.low;
    if (x === highest && below - above >= 2 * Math.max(0, bend)) return range.high;
    if (!(bend > 0)) break;
    target = x + (spacing * (below - above)) / (2 * bend);
    if (Math.abs(target - x) < 2 * spacing && target > range.low && target < range.high)
      return target;
  }
  return minimiseOnInterval(f, range, { tolerance: 1e-7 }).at;
}
