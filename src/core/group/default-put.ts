import { normalCdf } from "../numerics/normal";
import { findRoot } from "../numerics/root";

/** The volatility of the ratio of two lognormal values. */
export function ratioVolatility(first: number, second: number, correlation: number): number {
  return Math.sqrt((first - second) ** 2 + 2 * (1 - correlation) * first * second);
}

/** Margrabe's value of max(L - A, 0): l N(x) - a N(x - s), with x = ln(l / a) / s + s / 2. */
export function defaultPut(assets: number, liabilities: number, volatility: number): number {
  const certain = Math.max(liabilities - assets, 0);
  if (volatility === 0 || assets === 0 || liabilities === 0) return certain;
  const x = (Math.log(liabilities) - Math.log(assets)) / volatility + volatility / 2;
  return Math.max(certain, liabilities * normalCdf(x) - assets * normalCdf(x - volatility));
}

/** No put that a double can hold lies further than this many standard deviations out. */
const FARTHEST = 40;

/** The assets at which the default put has this value, in (0, liabilities]. The volatility is above 0. */
export function assetsForPut(liabilities: number, put: number, volatility: number): number {
  const share = put / liabilities;
  const miss = (logAssets: number): number =>
    defaultPut(Math.exp(logAssets), 1, volatility) / share - 1;
  const lowest = Math.log1p(-share);
  if (miss(lowest) <= 0) return liabilities - put;
  const highest = Math.min(volatility * (FARTHEST + volatility / 2), Math.log(Number.MAX_VALUE));
  if (miss(highest) > 0) return Infinity;
  return liabilities * Math.exp(findRoot(miss, lowest, highest, 1e-15));
}
