import type { CorrelationMatrix } from "../copulas/copula";

/* The balance-sheet model of Perraudin and Zhou (2017). Steps are years and rates are continuous. */

export interface Market {
  /** The short rate now. It follows r' = theta + alpha (r - theta) + sigma e. */
  readonly rate: number;
  readonly rateTheta: number;
  readonly rateAlpha: number;
  readonly rateSigma: number;
  readonly stockSigma: number;
  readonly stockPremium: number;
  readonly dividend: number;
  /** The share of a borrower's variance that the credit factor drives. */
  readonly factorVariance: number;
  /** Of face value. */
  readonly recovery: number;
  /** Whole years, for lines, bonds, loans and deposits alike. */
  readonly term: number;
  /** How the stock premium enters a line's price: as the CAPM gives it, or as the paper prints it. */
  readonly premiumForm: "capm" | "printed";
}

/** Ratings from best to worst. */
export interface RatingScale {
  /** Of the loan book's face value; they sum to 1. */
  readonly shares: readonly number[];
  readonly spreads: readonly number[];
  /** From each rating to each rating and, last, to default. Rows sum to 1. */
  readonly transitions: readonly (readonly number[])[];
}

/** Pays out exp(z) - shift a year per unit, where z' = theta + alpha (z - theta) + sigma e. */
export interface Line {
  /** The row of its shock e in the correlation matrix. */
  readonly shock: number;
  readonly alpha: number;
  readonly theta: number;
  readonly sigma: number;
  readonly start: number;
  readonly shift: number;
  readonly units: number;
}

/** A bank is a firm without lines. */
interface Firm {
  readonly bonds: number;
  readonly stock: number;
  readonly credit: number;
  readonly cash: number;
  /** In total. What the lines do not account for is a default-free par bond. */
  readonly liabilities: number;
  readonly lines: readonly Line[];
}

/** Rows of the correlation matrix. The lines' shocks come after these. */
export const RATE_SHOCK = 0;
export const STOCK_SHOCK = 1;

/** What a line's price depends on. */
export interface Economy {
  readonly market: Market;
  readonly correlation: CorrelationMatrix;
}

export interface Horizon {
  /** `reprice` holds terms constant and ignores cash flows; `runoff` ages and counts them. */
  readonly mode: "reprice" | "runoff";
  /** 1 when repricing, and at most the term. */
  readonly years: number;
}

export interface BancassuranceModel extends Economy, Horizon {
  readonly firms: readonly Firm[];
  readonly ratings: RatingScale;
  /** Of the credit factor with each of the other shocks. Left out, it is independent of them. */
  readonly creditCorrelations?: readonly number[];
}

export function openingCapital({ bonds, stock, credit, cash, liabilities }: Firm): number {
  return bonds + stock + credit + cash - liabilities;
}
