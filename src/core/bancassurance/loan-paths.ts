import { times } from "../numerics/arrays";
import { normalCdf } from "../numerics/normal";
import { addProduct, addScaled, blockColumns, setAffine } from "../sampling/columns";
import { RealTable } from "../tables/real-table";
import { storedTable } from "../tables/table-store";
import type { Calendar, YearShocks } from "./calendar";
import { LoanBook } from "./loan-book";
import type { BancassuranceModel } from "./model";

/** A stretched table has finer pieces near 0, which a loan book many times its capital needs. */
const STRETCH = 4;

/** Rolls the loan book forward on a block of paths. */
export class LoanPaths {
  private readonly book: LoanBook;
  private readonly firstYear: readonly RealTable[];
  private readonly normal = storedTable(
    "stretched normal cdf",
    () => new RealTable((x) => normalCdf(x / STRETCH), 1),
  );
  /** The share of face in each rating and, last, newly in default. */
  private readonly shares: readonly Float64Array[];
  /** The share that ends the year in each state or a worse one. */
  private readonly sharesFrom: readonly Float64Array[];
  private readonly scratch = blockColumns(2);

  constructor(
    private readonly model: BancassuranceModel,
    private readonly calendar: Calendar,
  ) {
    const { market, ratings } = model;
    const book = (this.book = new LoanBook(market, ratings));
    const states = ratings.shares.length + 1;
    this.firstYear = times(states, (state) =>
      storedTable(
        [
          "loan shares",
          ratings.shares,
          book.barriers.map((row) => String(row[state])),
          book.loading,
        ],
        () => new RealTable((factor) => book.shareFrom(state, factor), 1),
      ),
    );
    this.shares = blockColumns(states);
    this.sharesFrom = blockColumns(states);
  }

  /** The book's worth at the horizon per unit of face. */
  value(shocks: readonly YearShocks[], out: Float64Array, count: number): void {
    const { shares, calendar } = this;
    const { market, ratings } = this.model;
    out.fill(0);
    shocks.forEach(({ credit }, past) => {
      this.migrate(past, credit, count);
      addProduct(out, market.recovery, shares[shares.length - 1], calendar.growth[past + 1], count);
      for (const { year, ahead, principal, worth } of calendar.dates) {
        if (year !== past + 1) continue;
        ratings.spreads.forEach((spread, rating) => {
          const due = (this.book.coupon + principal) * Math.exp(-spread * ahead);
          addProduct(out, due, shares[rating], worth, count);
        });
      }
    });
  }

  private migrate(past: number, factor: Float64Array, count: number): void {
    const { shares, sharesFrom } = this;
    sharesFrom.forEach((column, state) => {
      // The opening mix is the same on every path, so the first year is one look-up a state.
      if (past === 0) this.firstYear[state].map(factor, column, count);
      else this.gather(state, factor, column, count);
    });
    shares.forEach((column, state) => {
      column.set(sharesFrom[state]);
      if (state + 1 < shares.length) addScaled(column, -1, sharesFrom[state + 1], count);
    });
  }

  private gather(state: number, factor: Float64Array, out: Float64Array, count: number): void {
    const [distance, chance] = this.scratch;
    out.fill(0);
    this.book.barriers.forEach(({ [state]: barrier }, rating) => {
      if (barrier === Infinity) addScaled(out, 1, this.shares[rating], count);
      if (!Number.isFinite(barrier)) return;
      setAffine(distance, STRETCH * barrier, -STRETCH * this.book.loading, factor, count);
      this.normal.map(distance, chance, count);
      addProduct(out, 1, chance, this.shares[rating], count);
    });
  }
}
