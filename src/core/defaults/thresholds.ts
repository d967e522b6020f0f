import { gammaFrailty } from "../copulas/frailties/gamma";
import type { Mixture } from "../numerics/mixture";
import { normalQuantile } from "../numerics/normal";
import type { Feature } from "../numerics/quadrature";
import { logStudentQuantile } from "../numerics/student";

/** No normal variable passes this with a probability that a double can hold. */
export const OUT_OF_REACH = 39;
/** A fixed grid would grow without end below this df, while the copula has all but settled. */
const MIN_GRID_DF = 1e-4;

/** An entity defaults when its standard normal passes its threshold. */
export function gaussThresholds(probabilities: readonly number[]): number[] {
  return probabilities.map((probability) => -normalQuantile(probability));
}

/** A t copula is a Gauss copula whose thresholds are scaled by √(W / df), for a chi-square W. */
interface ScaledThresholds {
  /** The law of ln(W / 2). */
  readonly law: Mixture;
  readonly changes: readonly Feature[];
  at(logHalfChiSquare: number): number[];
}

export function studentThresholds(probabilities: readonly number[], df: number): ScaledThresholds {
  // In logs, because a small df takes the t quantile beyond any double.
  const logSizes = probabilities.map((p) =>
    p === 0.5 ? -Infinity : logStudentQuantile(df, Math.min(p, 1 - p)) - 0.5 * Math.log(df / 2),
  );
  return {
    law: gammaFrailty(df / 2).law(),
    changes: logSizes.filter(Number.isFinite).map((logSize) => ({ at: -2 * logSize, width: 1 })),
    at: (x) =>
      probabilities.map(
        (p, i) => Math.sign(0.5 - p) * Math.min(OUT_OF_REACH, Math.exp(logSizes[i] + x / 2)),
      ),
  };
}

export interface WeightedThresholds {
  readonly weight: number;
  readonly thresholds: readonly number[];
}

/**
 * The copula as a finite mix of Gauss problems, the weightiest first: one for Gauss itself, and for
 * t the trapezium rule in ln W. Nodes at which no threshold has moved are merged.
 */
export function thresholdGrid(probabilities: readonly number[], df?: number): WeightedThresholds[] {
  if (df === undefined) return [{ weight: 1, thresholds: gaussThresholds(probabilities) }];
  const { law, at } = studentThresholds(probabilities, Math.max(df, MIN_GRID_DF));
  const step = 1.1 / Math.sqrt(df / 2 + 3 + probabilities.length / 3);
  const nodes: { weight: number; thresholds: number[] }[] = [];
  let total = 0;
  for (let x = law.high; x > law.low; x -= step) {
    const weight = step * law.density(x);
    if (weight === 0) continue;
    total += weight;
    const thresholds = at(x);
    const last = nodes.at(-1);
    if (last?.thresholds.every((other, i) => Math.abs(other - thresholds[i]) < 1e-6)) {
      last.weight += weight;
    } else nodes.push({ weight, thresholds });
    if (total < 1 - 1e-6 && thresholds.every((threshold) => Math.abs(threshold) < 1e-6)) {
      nodes.at(-1)!.weight += 1 - total;
      break;
    }
  }
  return nodes.sort((a, b) => b.weight - a.weight);
}
