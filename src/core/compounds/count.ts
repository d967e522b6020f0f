import { logGamma, logGammaRatio } from "../numerics/log-gamma";

/** The number of losses that pay. Leaving out those under a deductible keeps a count in its family. */
export interface Count {
  readonly mean: number;
  /** The variance over the mean, less 1. */
  readonly overdispersion: number;
}

/** ln E[(1 + u)^N], for a real u from -1 to 0. */
export function logGenerating({ mean, overdispersion }: Count, u: number): number {
  return overdispersion === 0
    ? mean * u
    : (-mean / overdispersion) * Math.log1p(-overdispersion * u);
}

/** The same in place, for `length` complex numbers stored as real and imaginary parts in turn. */
export function toLogGenerating(
  { mean, overdispersion }: Count,
  values: Float64Array,
  length: number,
): void {
  for (let i = 0; i < 2 * length; i += 2) {
    if (overdispersion === 0) {
      values[i] *= mean;
      values[i + 1] *= mean;
      continue;
    }
    const re = -overdispersion * values[i];
    const im = -overdispersion * values[i + 1];
    values[i] = (-0.5 * mean * Math.log1p(re * (2 + re) + im * im)) / overdispersion;
    values[i + 1] = (-mean * Math.atan2(im, 1 + re)) / overdispersion;
  }
}

/** ln P(N = count) */
export function logChanceOf(law: Count, count: number): number {
  const { mean, overdispersion } = law;
  const ways =
    overdispersion === 0
      ? count * Math.log(mean)
      : logGammaRatio(mean / overdispersion, count) - count * Math.log1p(1 / overdispersion);
  return logGenerating(law, -1) + ways - logGamma(count + 1);
}
