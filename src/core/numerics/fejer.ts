import { sum, times } from "./arrays";

export interface WeightedNode {
  readonly at: number;
  readonly weight: number;
}

/** Fejér's first rule on (0, 1): Chebyshev's nodes, with weights that are all positive. */
export function fejerRule(count: number): WeightedNode[] {
  return times(count, (k) => {
    const angle = (Math.PI * (k + 0.5)) / count;
    const ripples = times(
      count >> 1,
      (j) => Math.cos(2 * (j + 1) * angle) / (4 * (j + 1) ** 2 - 1),
    );
    return { at: Math.sin(angle / 2) ** 2, weight: (1 - 2 * sum(ripples)) / count };
  });
}
