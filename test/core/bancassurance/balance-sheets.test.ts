import { lossValuation } from "../../../src/core/bancassurance/balance-sheets";
import {
  DEFAULT_CORRELATION,
  DEFAULT_MARKET,
  DEFAULT_RATINGS,
} from "../../../src/core/bancassurance/assumptions";
import { openingCapital } from "../../../src/core/bancassurance/model";
import { blockColumns } from "../../../src/core/sampling/columns";
import { withScratch } from "../../../src/core/simd/scratch";
import reference from "../../functions/bancassurance/reference.json";

/** The reference has six lines, the rate, the stock and the credit factor. */
const ORDER = [6, 7, 0, 1, 2, 3, 4, 5];
const CREDIT = 8;

const firms = reference.paths.firms.map(({ assets, liabilities, lines }) => ({
  ...assets,
  liabilities,
  lines: lines.map(({ z0, k, ...line }, at) => ({ ...line, start: z0, shift: k, shock: 2 + at })),
}));

function netWorths({ mode, years }) {
  const correlation = ORDER.map((i) => ORDER.map((j) => DEFAULT_CORRELATION.values[i][j]));
  const column = (value: number) => blockColumns(1)[0].fill(value);
  const shocks = reference.paths.shocks.slice(0, years).map((year) => ({
    credit: column(year[CREDIT]),
    correlated: ORDER.map((at) => column(year[at])),
  }));
  const losses = blockColumns(firms.length);
  const model = {
    market: DEFAULT_MARKET,
    ratings: DEFAULT_RATINGS,
    correlation,
    firms,
    mode,
    years,
  };
  lossValuation(model)(shocks, losses, 1);
  return firms.map((firm, at) => openingCapital(firm) - losses[at][0]);
}

test.each(reference.paths.cases)("net worth on fixed shocks: $mode, $years years", (one) => {
  const found = netWorths(one);
  one.net_worth.forEach((expected, firm) =>
    expect(Math.abs(found[firm] - expected)).toBeLessThan(1e-10),
  );
  expect(withScratch(() => netWorths(one))).toEqual(found);
});
