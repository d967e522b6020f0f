import { times } from "./arrays";

function sizeOf(subset: number): number {
  return subset === 0 ? 0 : (subset & 1) + sizeOf(subset >> 1);
}

/**
 * Each step's effect, averaged over all orders of the steps. `figures[s]` is the figure after the
 * steps whose bits are set in s. Of n steps, one follows a given set of k others in a share
 * k! (n - 1 - k)! / n! of the orders.
 */
export function shapleyEffects(figures: readonly number[]): number[] {
  const steps = Math.log2(figures.length);
  const weights = [1 / steps];
  for (let k = 1; k < steps; k++) weights[k] = (weights[k - 1] * k) / (steps - k);
  return times(steps, (step) => {
    const bit = 1 << step;
    return figures.reduce(
      (total, before, subset) =>
        subset & bit ? total : total + weights[sizeOf(subset)] * (figures[subset | bit] - before),
      0,
    );
  });
}
