import { sum, times } from "../numerics/arrays";
import { type Exponential, exponentialAt, geometricSum, zeroCoupon } from "./bond";
import { type Economy, type Line, RATE_SHOCK, STOCK_SHOCK } from "./model";

/** The shift at which a line breaks even in the long run. It needs |alpha| < 1. */
export function breakEvenShift({
  alpha,
  theta,
  sigma,
}: Pick<Line, "alpha" | "theta" | "sigma">): number {
  return Math.exp(theta + sigma ** 2 / (2 * (1 - alpha ** 2)));
}

/** What pricing adds to the mean of z, `years` ahead, for the line's beta to the stock market. */
function riskAdjustment(line: Line, { market, correlation }: Economy, years: number): number {
  if (market.stockSigma === 0) return 0;
  const beta = (correlation[line.shock][STOCK_SHOCK] * line.sigma) / market.stockSigma;
  const weight =
    market.premiumForm === "capm" ? -geometricSum(line.alpha, years) : 1 - line.alpha ** years;
  return weight * beta * market.stockPremium;
}

/**
 * The forward price of exp(z), `years` ahead, as a function of z now: exp(M + W / 2 - C), for its
 * risk-adjusted mean M, its variance W and its covariance C with the sum of the rates until then.
 */
export function forwardClaims(line: Line, economy: Economy, years: number): Exponential {
  const { alpha, theta, sigma, shock } = line;
  const { rateAlpha, rateSigma } = economy.market;
  const slope = alpha ** years;
  const mean = (1 - slope) * theta + riskAdjustment(line, economy, years);
  const variance = sigma ** 2 * geometricSum(alpha ** 2, years);
  const overlap = sum(times(years, (m) => alpha ** m * geometricSum(rateAlpha, m + 1)));
  const covariance = economy.correlation[shock][RATE_SHOCK] * sigma * rateSigma * overlap;
  return { constant: mean + variance / 2 - covariance, slope };
}

/** Today's value of one unit's net payments over the term. Positive is a liability. */
export function lineValue(line: Line, economy: Economy): number {
  const { market } = economy;
  const values = times(market.term, (index) => {
    const claims = exponentialAt(forwardClaims(line, economy, index + 1), line.start);
    return exponentialAt(zeroCoupon(market, index + 1), market.rate) * (claims - line.shift);
  });
  return sum(values);
}
