export interface Measure {
  readonly kind: "VaR" | "ES";
  /** Strictly between 0 and 1. */
  readonly level: number;
}

/** VaR is the loss of this rank, counted from 1 upwards among `count` equally likely ones. */
export function quantileRank(count: number, level: number): number {
  return Math.min(count, Math.max(1, Math.ceil(count * level - 1e-9)));
}
