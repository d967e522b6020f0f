import { times } from "../numerics/arrays";
import { addScaled, blockColumns, setAffine } from "../sampling/columns";
import { type ExponentialTerm, exponentialTerm } from "../simd/exponential";
import { geometricSum, zeroCoupon } from "./bond";
import { type BancassuranceModel, RATE_SHOCK } from "./model";

/** One year's standard normal shocks for a block of paths. */
export interface YearShocks {
  readonly credit: Float64Array;
  /** In the order of the correlation matrix. */
  readonly correlated: readonly Float64Array[];
}

/** A date on which bonds, loans and lines pay, as seen from the horizon. */
interface PaymentDate {
  /** The simulated year, from 1, whose state settles or prices the payment. */
  readonly year: number;
  /** Years from then until it is due; 0 once it has been paid. */
  readonly ahead: number;
  /** 1 on the last date, else 0. */
  readonly principal: number;
  /** What 1 paid on this date is worth at the horizon. */
  readonly worth: Float64Array;
}

/** Four standard deviations of the shocks that a process has gathered after some years. */
export function shockReach(alpha: number, years: number): number {
  return 4 * Math.sqrt(geometricSum(alpha ** 2, years));
}

/** The paths of the short rate, and what they make of money paid at other times than the horizon. */
export class Calendar {
  /** The short rate, by year from 0. */
  readonly rates: readonly Float64Array[];
  /** What 1 held at the end of each year, from 0, has become at the horizon. */
  readonly growth: readonly Float64Array[];
  readonly dates: readonly PaymentDate[];
  private readonly prices: readonly { worth: Float64Array; add: ExponentialTerm }[];
  private readonly addInterest: ExponentialTerm;

  constructor(private readonly model: BancassuranceModel) {
    const { market, mode, years } = model;
    this.rates = blockColumns(years + 1).map((column) => column.fill(market.rate));
    this.growth = blockColumns(years + 1).map((column) => column.fill(1));
    this.dates = times(market.term, (index) => {
      const year = Math.min(index + 1, years);
      const ahead = index + 1 - (mode === "runoff" ? year : 0);
      const worth = ahead === 0 ? this.growth[year] : blockColumns(1)[0];
      return { year, ahead, principal: Number(index + 1 === market.term), worth };
    });
    const drift = Math.abs(market.rateTheta) + Math.abs(market.rate - market.rateTheta);
    const reach = drift + market.rateSigma * shockReach(market.rateAlpha, years);
    this.addInterest = exponentialTerm(1, 1, reach);
    this.prices = this.dates
      .filter(({ ahead }) => ahead > 0)
      .map(({ ahead, worth }) => {
        const { constant, slope } = zeroCoupon(market, ahead);
        return { worth, add: exponentialTerm(Math.exp(constant), slope, reach) };
      });
  }

  roll(shocks: readonly YearShocks[], count: number): void {
    const { rates, growth } = this;
    const { market, mode, years } = this.model;
    const { rateTheta, rateAlpha, rateSigma } = market;
    shocks.forEach(({ correlated }, past) => {
      setAffine(rates[past + 1], (1 - rateAlpha) * rateTheta, rateAlpha, rates[past], count);
      addScaled(rates[past + 1], rateSigma, correlated[RATE_SHOCK], count);
    });
    for (let year = years; mode === "runoff" && year > 0; year--) {
      this.addInterest(growth[year - 1].fill(0), rates[year], growth[year], count);
    }
    // The growth from the horizon is 1 on every path.
    for (const { worth, add } of this.prices) {
      add(worth.fill(0), rates[years], growth[years], count);
    }
  }
}
