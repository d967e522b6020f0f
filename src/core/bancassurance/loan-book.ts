import type { Task } from "../jobs";
import { dotOfLists, sum } from "../numerics/arrays";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { bondValue, parCoupon } from "./bond";
import type { Market, RatingScale } from "./model";

/** An infinitely granular book of bullet loans, driven by one credit factor. Low is bad. */
export class LoanBook {
  /** The one coupon at which the whole book is worth par today. */
  readonly coupon: number;
  /** How far the factor moves a barrier. */
  readonly loading: number;
  /**
   * A borrower rated i ends the year in state j or worse with probability
   * N(barriers[i][j] - loading * factor). The last state is default.
   */
  readonly barriers: readonly (readonly number[])[];

  constructor(
    market: Market,
    private readonly ratings: RatingScale,
  ) {
    const ownScale = Math.sqrt(1 - market.factorVariance);
    this.loading = Math.sqrt(market.factorVariance) / ownScale;
    this.barriers = ratings.transitions.map((row) =>
      row.map((_, j) => normalQuantile(sum(row.slice(j)), sum(row.slice(0, j))) / ownScale),
    );
    this.coupon = parCoupon((coupon) => this.overRatings(loanPrices(market, ratings, coupon)));
  }

  /** The share of face that ends the first year in this state or a worse one. */
  shareFrom(state: number, factor: number): number {
    return this.overRatings(
      this.barriers.map((row) => normalCdf(row[state] - this.loading * factor)),
    );
  }

  private overRatings(values: readonly number[]): number {
    return dotOfLists(this.ratings.shares, values);
  }
}

function loanPrices(market: Market, { spreads }: RatingScale, coupon: number): number[] {
  return spreads.map((spread) => bondValue(market, market.term, coupon, spread));
}

interface LoanQuestion {
  readonly market: Market;
  readonly ratings: RatingScale;
  readonly factors: readonly number[];
  readonly yearEndRate: number;
}

/** The book's value per unit of face after a year's migration, repriced at its full term. */
export const loanValues: Task<LoanQuestion, number[]> = {
  name: "loan book values",
  cost: ({ factors, ratings }) => 1e-4 * factors.length * ratings.shares.length ** 2,
  run({ market, ratings, factors, yearEndRate }) {
    const book = new LoanBook(market, ratings);
    const performing = loanPrices({ ...market, rate: yearEndRate }, ratings, book.coupon);
    // Each step down the scale costs the gap between two prices, for all who fall that far.
    const steps = [...performing, market.recovery].map(
      (price, state) => price - (performing[state - 1] ?? 0),
    );
    return factors.map((factor) =>
      sum(steps.map((step, state) => step * book.shareFrom(state, factor))),
    );
  },
};
