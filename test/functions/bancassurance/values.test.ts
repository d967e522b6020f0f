import { DEFAULT_MARKET, DEFAULT_RATINGS } from "../../../src/core/bancassurance/assumptions";
import { LoanBook } from "../../../src/core/bancassurance/loan-book";
import { mean, standardDeviation, times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { edited } from "../../support/inputs";
import { normals } from "../../support/normals";
import reference from "./reference.json";
import { RATINGS } from "./support";

function market(r, { alpha, sigma, theta }, more = {}) {
  return Object.entries({
    rate: r,
    "rate alpha": alpha,
    "rate sigma": sigma,
    "rate theta": theta,
    ...more,
  });
}

/** The value of one unit of a line. Numbers go as text, so that a 0 is not taken for a blank. */
function lineValue({ z, r, n, alpha, sigma, theta, k, rho, rate }, rhoStock = 0, more = {}) {
  const lines = [
    ["firm", "line", "alpha", "theta", "sigma", "units", "start", "shift"],
    ["A", "Motor", alpha, theta, sigma, 1, String(z), String(k)],
  ];
  const correlation = [
    [1, rho, rhoStock],
    [rho, 1, 0],
    [rhoStock, 0, 1],
  ];
  return call("BANC.LINE", lines, correlation, market(r, rate, { term: n, ...more }), "A Motor");
}

test.each(reference.zeroCoupons)(
  "a zero-coupon bond is worth $value",
  async ({ inputs, value }) => {
    expectClose(await call("BANC.BOND", 0, inputs.n, null, market(inputs.r, inputs)), value);
  },
);

test.each(reference.bonds)("a coupon bond is worth $value", async ({ inputs, value }) => {
  const { coupon, n, spread, r, rate } = inputs;
  expectClose(await call("BANC.BOND", coupon, n, spread, market(r, rate)), value);
});

test.each(reference.lines)("a line is worth $value", async ({ inputs, value }) => {
  expectClose(await lineValue(inputs), value);
});

test.each(reference.pricingLevels)(
  "the $inputs.form premium prices a line as if theta were $value",
  async ({ inputs, value }) => {
    const { alpha, sigma, theta, rho_stock, form } = inputs;
    const line = { ...reference.lines[0].inputs, alpha, sigma, theta };
    expectClose(
      await lineValue(line, rho_stock, { "premium form": form }),
      await lineValue({ ...line, theta: value }),
    );
  },
);

test("a line's closed form is the mean of its simulated, discounted payments", async () => {
  const line = { ...reference.lines[2].inputs, rho: 0.8 };
  const { n, alpha, sigma, theta, k, rho, rate } = line;
  const [rhoStock, sharpeRatio] = [0.5, 0.04 / 0.15];
  const payments = (shocks: number[][], sign: number) => {
    let { z, r } = line;
    let discount = 1;
    let total = 0;
    for (const [first, second] of shocks) {
      const own = sign * (rho * first + Math.sqrt(1 - rho * rho) * second);
      r = rate.theta + rate.alpha * (r - rate.theta) + rate.sigma * sign * first;
      z = theta + alpha * (z - theta) + sigma * (own - rhoStock * sharpeRatio);
      discount *= Math.exp(-r);
      total += discount * (Math.exp(z) - k);
    }
    return total;
  };
  const normal = normals("line");
  const draws = times(60_000, () => {
    const shocks = times(n, () => [normal(), normal()]);
    return (payments(shocks, 1) + payments(shocks, -1)) / 2;
  });
  const error = standardDeviation(draws) / Math.sqrt(draws.length);
  const gap = async (priced) => Math.abs((await lineValue(priced, rhoStock)) - mean(draws)) / error;
  expect(await gap(line)).toBeLessThan(4);
  // The simulation is fine enough to notice a formula that left out the covariance with rates.
  expect(await gap({ ...line, rho: 0 })).toBeGreaterThan(20);
});

test.each(reference.loans.cases)("the loan book at a factor of $f is worth $value", async (one) => {
  const [[value]] = await call("BANC.LOANS", one.f, null, null, one.r1);
  expectClose(value, one.value);
  const book = new LoanBook(DEFAULT_MARKET, DEFAULT_RATINGS);
  expectClose(book.coupon, reference.loans.coupon);
  expectClose(book.shareFrom(7, one.f), one.default_share);
  one.live_shares.forEach((share, rating) =>
    expectClose(book.shareFrom(rating, one.f) - book.shareFrom(rating + 1, one.f), share),
  );
});

describe("rating scales", () => {
  const loans = (ratings, settings = null) => call("BANC.LOANS", [-3, 0, 2], settings, ratings);
  const expectSame = async (ratings, clean = RATINGS) => {
    const expected = await loans(clean);
    (await loans(ratings)).forEach(([value], at) => expectClose(value, expected[at][0], 1e-13));
  };
  const [header, ...rows] = RATINGS;
  const permuted = (order: number[]) =>
    [header, ...order.map((at) => rows[at])].map((row) => [
      ...row.slice(0, 3),
      ...order.map((at) => row[3 + at]),
      row[6],
    ]);

  test("one rating without a common factor loses its default rate times 1 - recovery", async () => {
    const ratings = [
      ["rating", "share", "spread", "A", "D"],
      ["A", 1, 0.02, 0.96, 0.04],
    ];
    const values = await loans(ratings, Object.entries({ "factor variance": 0, recovery: 0.25 }));
    for (const [value] of values) expectClose(value, 0.97);
  });

  test.each([
    ["worst first", permuted([2, 1, 0])],
    ["in alphabetical order", permuted([1, 0, 2])],
    ["with rows and columns in different orders", [header, rows[2], rows[0], rows[1]]],
    [
      "in per cent",
      [
        header,
        ...rows.map((row) => row.map((cell, at) => (at === 1 || at > 2 ? 100 * cell : cell))),
      ],
    ],
    ["with a row for default", [...RATINGS, ["Default", null, null, 0, 0, 0, 1]]],
    ["with dashes for 0", edited(RATINGS, 1, 6, "-")],
    [
      "with numbers for names",
      RATINGS.map((row) => row.map((cell) => ({ good: 1, fair: 2, poor: 3 })[cell] ?? cell)),
    ],
    [
      "with notches for names",
      RATINGS.map((row) =>
        row.map((cell) => ({ good: "A+", fair: "A", poor: "A-" })[cell] ?? cell),
      ),
    ],
    [
      "with withdrawn ratings",
      [
        [...header, "NR"],
        ...rows.map((row) => [...row.map((cell, at) => (at > 2 ? 0.9 * cell : cell)), 0.1]),
      ],
    ],
  ])("a scale %s is read as the clean one", (_, ratings) => expectSame(ratings));

  test("a kink in the spreads does not reorder the scale", async () => {
    const [[below]] = await loans(edited(RATINGS, 1, 2, 0.01 - 1e-9));
    const [[above]] = await loans(edited(RATINGS, 1, 2, 0.01 + 1e-9));
    expectClose(above, below, 1e-7);
  });

  test.each([
    [edited(RATINGS, 2, 4, 0.7), /row 3 \(fair\): the transition probabilities sum to 0\.85/],
    [edited(RATINGS, 3, 4, -0.1), /row 4 \(poor\).*found -0\.1/],
    [edited(RATINGS, 1, 1, 0.9), /the shares sum to 1\.4/],
    [edited(RATINGS, 2, 2, 100), /row 3 \(fair\), spread: found 100/],
    [RATINGS.map((row) => row.slice(0, 6)), /found no column "default"/],
  ])("a faulty scale is refused (%#)", (ratings, message) =>
    expect(loans(ratings)).rejects.toMatchObject(failure("#VALUE!", message)),
  );
});
