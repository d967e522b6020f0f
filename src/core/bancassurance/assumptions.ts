import { summingToOne } from "../numerics/arrays";
import type { Market, RatingScale } from "./model";

/**
 * The rate's process and the term are Perraudin and Zhou's (2017). The recovery is from Gupton,
 * Finger and Bhatia (1997), CreditMetrics Technical Document. The factor variance and the stock's
 * volatility are calibrated to the paper's VaRs, and the rest is assumed.
 */
export const DEFAULT_MARKET: Market = {
  rate: 0.0303,
  rateTheta: 0.0303,
  rateAlpha: 0.84,
  rateSigma: 0.0111,
  stockSigma: 0.15,
  stockPremium: 0.04,
  dividend: 0.03,
  factorVariance: 0.15,
  recovery: 0.5113,
  term: 3,
  premiumForm: "capm",
};

export const DEFAULT_RATING_NAMES = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];

/** The mix is the paper's. The spreads and the one-year transitions are from CreditMetrics. */
export const DEFAULT_RATINGS: RatingScale = {
  shares: summingToOne([2.6, 5.1, 13.1, 28.9, 35.3, 12.2, 2.8]),
  spreads: [0, 0.0005, 0.0015, 0.005, 0.0185, 0.0285, 0.1085],
  transitions: [
    [90.81, 8.33, 0.68, 0.06, 0.12, 0, 0, 0],
    [0.7, 90.65, 7.79, 0.64, 0.06, 0.14, 0.02, 0],
    [0.09, 2.27, 91.05, 5.52, 0.74, 0.26, 0.01, 0.06],
    [0.02, 0.33, 5.95, 86.93, 5.3, 1.17, 0.12, 0.18],
    [0.03, 0.14, 0.67, 7.73, 80.53, 8.84, 1, 1.06],
    [0, 0.11, 0.24, 0.43, 6.48, 83.46, 4.07, 5.2],
    [0.22, 0, 0.22, 1.3, 2.38, 11.24, 64.86, 19.79],
  ].map(summingToOne),
};

/** The paper's Table 7. */
export const DEFAULT_CORRELATION = {
  labels: ["AH", "Mt", "Trp", "Prp", "TPL", "MPL", "rate", "stock"],
  values: [
    [1.0, 0.08, -0.13, 0.27, 0.01, 0.09, -0.03, 0.01],
    [0.08, 1.0, 0.03, 0.37, 0.22, -0.11, 0.17, 0.29],
    [-0.13, 0.03, 1.0, 0.11, 0.0, -0.06, 0.2, 0.1],
    [0.27, 0.37, 0.11, 1.0, 0.35, 0.15, -0.04, -0.06],
    [0.01, 0.22, 0.0, 0.35, 1.0, 0.32, -0.07, -0.14],
    [0.09, -0.11, -0.06, 0.15, 0.32, 1.0, -0.08, -0.07],
    [-0.03, 0.17, 0.2, -0.04, -0.07, -0.08, 1.0, 0.31],
    [0.01, 0.29, 0.1, -0.06, -0.14, -0.07, 0.31, 1.0],
  ],
};
