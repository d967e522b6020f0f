import { sum, times } from "../numerics/arrays";
import type { Market } from "./model";

/** exp(constant + slope x). Every price in the model is a sum of such terms. */
export interface Exponential {
  readonly constant: number;
  readonly slope: number;
}

export function exponentialAt({ constant, slope }: Exponential, x: number): number {
  return Math.exp(constant + slope * x);
}

/** 1 + ratio + ... + ratio^(terms - 1), summed term by term so that it holds at a ratio of 1. */
export function geometricSum(ratio: number, terms: number): number {
  let total = 0;
  for (let term = 0; term < terms; term++) total = 1 + ratio * total;
  return total;
}

/** The price of 1 due in `years`, as a function of the short rate. */
export function zeroCoupon(market: Market, years: number): Exponential {
  const { rateTheta, rateAlpha, rateSigma } = market;
  const slope = -rateAlpha * geometricSum(rateAlpha, years);
  const variance = sum(times(years, (m) => (rateSigma * geometricSum(rateAlpha, m + 1)) ** 2));
  return { constant: variance / 2 - (years + slope) * rateTheta, slope };
}

/** Per unit of face, with annual coupons, at the market's rate. A bond that has matured is worth 0. */
export function bondValue(market: Market, term: number, coupon: number, spread: number): number {
  const values = times(term, (index) => {
    const years = index + 1;
    const discount = exponentialAt(zeroCoupon(market, years), market.rate);
    return (years === term ? 1 + coupon : coupon) * discount * Math.exp(-spread * years);
  });
  return sum(values);
}

/** The coupon at which a value that is linear in the coupon equals 1. */
export function parCoupon(valueAt: (coupon: number) => number): number {
  const principal = valueAt(0);
  return (1 - principal) / (valueAt(1) - principal);
}
