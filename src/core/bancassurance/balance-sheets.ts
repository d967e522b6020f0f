import { sum } from "../numerics/arrays";
import { addProduct, addScaled, blockColumns, multiplyBy, setAffine } from "../sampling/columns";
import { exponentialTerm } from "../simd/exponential";
import { bondValue, exponentialAt, parCoupon } from "./bond";
import { Calendar, shockReach, type YearShocks } from "./calendar";
import { forwardClaims, lineValue } from "./line";
import { LoanPaths } from "./loan-paths";
import { type BancassuranceModel, type Line, openingCapital, STOCK_SHOCK } from "./model";

/** Writes or adds a value at the horizon for each of a block's paths. */
type Valuation<Out> = (shocks: readonly YearShocks[], out: Out, count: number) => void;

/** Writes the index's level, with the dividends that it paid if cash flows count. */
function stockValuation(
  { market, mode }: BancassuranceModel,
  calendar: Calendar,
): Valuation<Float64Array> {
  const { stockPremium, stockSigma, dividend } = market;
  const [index, rise] = blockColumns(2);
  return (shocks, out, count) => {
    out.fill(0);
    index.fill(1);
    shocks.forEach(({ correlated }, past) => {
      if (mode === "runoff") addProduct(out, dividend, index, calendar.growth[past + 1], count);
      setAffine(rise, 1 - dividend + stockPremium, stockSigma, correlated[STOCK_SHOCK], count);
      addScaled(rise, 1, calendar.rates[past], count);
      multiplyBy(index, rise, count);
    });
    addScaled(out, 1, index, count);
  };
}

/** Adds the line's claims, paid and still to come, before its shift. */
function claimsValuation(
  line: Line,
  model: BancassuranceModel,
  calendar: Calendar,
  scratch: Float64Array,
): Valuation<Float64Array> {
  const { alpha, theta, sigma, start, units, shock } = line;
  // In any year z is its mean plus sigma times a surprise that gathers the shocks so far.
  const payments = calendar.dates.map(({ year, ahead, worth }) => {
    const claims = forwardClaims(line, model, ahead);
    const scale = units * exponentialAt(claims, theta + alpha ** year * (start - theta));
    return {
      year,
      worth,
      add: exponentialTerm(scale, claims.slope * sigma, shockReach(alpha, year)),
    };
  });
  return (shocks, out, count) => {
    let surprise = shocks[0].correlated[shock];
    let reached = 1;
    for (const { year, worth, add } of payments) {
      if (year > reached) {
        setAffine(scratch, 0, alpha, surprise, count);
        addScaled(scratch, 1, shocks[reached++].correlated[shock], count);
        surprise = scratch;
      }
      add(out, surprise, worth, count);
    }
  };
}

/** Writes each firm's loss: its opening capital less its net worth at the horizon. */
export function lossValuation(model: BancassuranceModel): Valuation<readonly Float64Array[]> {
  const { market } = model;
  const calendar = new Calendar(model);
  const loans = new LoanPaths(model, calendar);
  const valueStock = stockValuation(model, calendar);
  const coupon = parCoupon((trial) => bondValue(market, market.term, trial, 0));
  const [annuity, stock, credit, scratch] = blockColumns(4);
  const principal = calendar.dates[market.term - 1].worth;

  const firms = model.firms.map((firm) => {
    const reserves = sum(firm.lines.map((line) => line.units * lineValue(line, model)));
    const netBonds = firm.bonds - (firm.liabilities - reserves);
    const shifts = sum(firm.lines.map((line) => line.units * line.shift));
    const holdings: [number, Float64Array][] = [
      [netBonds * coupon + shifts, annuity],
      [netBonds, principal],
      [firm.stock, stock],
      [firm.credit, credit],
    ];
    const claims = firm.lines.map((line) => claimsValuation(line, model, calendar, scratch));
    return { capital: openingCapital(firm), cash: firm.cash, holdings, claims };
  });

  return (shocks, losses, count) => {
    calendar.roll(shocks, count);
    annuity.fill(0);
    for (const { worth } of calendar.dates) addScaled(annuity, 1, worth, count);
    valueStock(shocks, stock, count);
    loans.value(shocks, credit, count);
    firms.forEach(({ capital, cash, holdings, claims }, firm) => {
      const loss = losses[firm];
      setAffine(loss, capital, -cash, calendar.growth[0], count);
      for (const [amount, value] of holdings) addScaled(loss, -amount, value, count);
      for (const addClaims of claims) addClaims(shocks, loss, count);
    });
  };
}
