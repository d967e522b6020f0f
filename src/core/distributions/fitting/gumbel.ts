import { mean, standardDeviation } from "../../numerics/arrays";

export interface GumbelFit {
  /** 1 / scale */
  readonly rate: number;
  /** ln mean(exp(-rate × value)), which is -location / scale. */
  readonly logMeanWeight: number;
}

/** Gumbel's distribution fitted to values whose smallest is 0, by Newton's method on the log rate. */
export function fitGumbel(values: Float64Array, leastRate: number = 0): GumbelFit {
  const centre = mean(values);
  let rate = Math.max(leastRate, Math.PI / Math.sqrt(6) / standardDeviation(values));
  for (let iteration = 0; ; iteration++) {
    let weights = 0;
    let first = 0;
    let second = 0;
    for (let i = 0; i < values.length; i++) {
      const weight = Math.exp(-rate * values[i]);
      weights += weight;
      first += weight * values[i];
      second += weight * values[i] * values[i];
    }
    // The score is 0 where rate × gap is 1. That product is nearly a power of the rate.
    const gap = centre - first / weights;
    const slope = 1 + (rate * (second / weights - (first / weights) ** 2)) / gap;
    const next = Math.max(leastRate, rate * (rate * gap) ** (-1 / slope));
    if (!(Math.abs(next / rate - 1) > 1e-12) || iteration === 100) {
      return { rate, logMeanWeight: Math.log(weights / values.length) };
    }
    rate = next;
  }
}
