import { times } from "../numerics/arrays";
import { addScaled, blockColumns, setAffine } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";
import { addExponential } from "../tables/exponential";
import { zeroCoupon } from "./bond";
import { type BancassuranceModel, RATE_SHOCK } from "./model";

/** One year's standard normal shocks for a block of paths. */
export interface YearShocks {
  readonly credit: Float64Array;
  /** In the order of the correlation matrix. */
  readonly correlated: readonly Float64Array[];
}

/** A date on which bonds, loans and lines pay, as seen from the horizon. */
export interface PaymentDate {
  /** The simulated year, from 1, whose state settles or prices the payment. */
  readonly year: number;
  /** Years from then until it is due; 0 once it has been paid. */
  readonly ahead: number;
  /** 1 on the last date, else 0. */
  readonly principal: number;
  /** What 1 paid on this date is worth at the horizon. */
  readonly worth: Float64Array;
}

const ONES = new Float64Array(BLOCK).fill(1);

/** The paths of the short rate, and what they make of money paid at other times than the horizon. */
export class Calendar {
  /** The short rate, by year from 0. */
  readonly rates: readonly Float64Array[];
  /** What 1 held at the end of each year, from 0, has become at the horizon. */
  readonly growth: readonly Float64Array[];
  readonly dates: readonly PaymentDate[];
  private readonly prices: readonly { worth: Float64Array; scale: number; slope: number }[];

  constructor(private readonly model: BancassuranceModel) {
    const { market, mode, years } = model;
    this.rates = blockColumns(years + 1).map((column) => column.fill(market.rate));
    this.growth = blockColumns(years + 1).map((column) => column.fill(1));
    this.dates = times(market.term, (index) => {
      const year = Math.min(index + 1, years);
      const ahead = index + 1 - (mode === "runoff" ? year : 0);
      const worth = ahead === 0 ? this.growth[year] : new Float64Array(BLOCK);
      return { year, ahead, principal: Number(index + 1 === market.term), worth };
    });
    this.prices = this.dates
      .filter(({ ahead }) => ahead > 0)
      .map(({ ahead, worth }) => {
        const { constant, slope } = zeroCoupon(market, ahead);
        return { worth, scale: Math.exp(constant), slope };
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
      addExponential(growth[year - 1].fill(0), 1, 1, rates[year], growth[year], count);
    }
    for (const { worth, scale, slope } of this.prices) {
      addExponential(worth.fill(0), scale, slope, rates[years], ONES, count);
    }
  }
}
