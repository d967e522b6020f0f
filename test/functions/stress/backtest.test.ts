import { times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { byLabel } from "../../support/reports";

const AT_99 = [["level", 0.99]];
const series = (periods, exceptions) =>
  times(periods, (t) => [exceptions.includes(t) ? 12 : (7 * t) % 11]);
const tested = async (losses, forecasts) =>
  byLabel(await call("BACKTEST", losses, forecasts, null, AT_99));

test("gives SciPy's statistics and p values; a loss equal to its forecast is no exception", async () => {
  const rows = await tested(series(250, [17, 18, 90, 91, 92, 200]), 10);
  expectClose(
    [
      rows.periods.value,
      rows.expected.value,
      rows.exceptions.value,
      rows.exceptions["p value"],
      rows.Kupiec.value,
      rows.Christoffersen.value,
      rows["conditional coverage"]["p value"],
    ],
    [
      250, 2.5, 6, 0.04118318406984851, 3.5553547710617437, 15.915296651119725,
      5.9156403715582375e-5,
    ],
    1e-9,
  );
});

test.each([
  [0, "green"],
  [4, "green"],
  [5, "yellow"],
  [9, "yellow"],
  [10, "red"],
])("%d exceptions in 250 days are %s, as in Basel's table", async (count, zone) => {
  expect(
    await call(
      "BACKTEST",
      series(
        250,
        times(count, (i) => 20 * i),
      ),
      10,
      "zone",
      AT_99,
    ),
  ).toBe(zone);
});

test("takes 0 log 0 as 0, and says when the tests have little power", async () => {
  const [none, all] = [await tested(series(40, []), 10), await tested(series(40, []), -1)];
  expectClose([none.Kupiec.value, all.Kupiec.value], [-80 * Math.log(0.99), -80 * Math.log(0.01)]);
  expect([none.Christoffersen.value, all.Christoffersen.value]).toEqual([0, 0]);
  expect(none.notes.value).toMatch(/little power/);
  expect(all.notes.value).toMatch(/count a loss as positive/);
});

describe("pairs each loss with its own forecast", () => {
  const PERIODS = times(28, (t) => ({
    date: `2024-02-${String(t + 1).padStart(2, "0")}`,
    loss: ((t * t) % 13) + 0.5,
    VaR: 6.25 + (t % 5),
  }));
  const SHUFFLED = times(28, (t) => PERIODS[(11 * t) % 28]);
  const range = (periods, ...keys) => [
    keys,
    ...periods.map((period) => keys.map((key) => period[key])),
  ];
  const figures = (losses, forecasts) =>
    call("BACKTEST", losses, forecasts, [["periods", "exceptions", "Christoffersen"]]);
  const clean = (periods = PERIODS) => figures(range(periods, "loss"), range(periods, "VaR"));

  test.each([
    ["a header on one only", range(PERIODS, "loss"), range(PERIODS, "VaR").slice(1)],
    ["forecasts in a row", range(PERIODS, "loss"), [PERIODS.map(({ VaR }) => VaR)]],
    ["dates on the losses", range(SHUFFLED, "date", "loss"), range(SHUFFLED, "VaR")],
    ["dates on the forecasts", range(SHUFFLED, "loss"), range(SHUFFLED, "date", "VaR")],
    ["dates on both", range(SHUFFLED, "date", "loss"), range(PERIODS.toReversed(), "date", "VaR")],
  ])("with %s", async (_, losses, forecasts) => {
    expect(await figures(losses, forecasts)).toEqual(await clean());
  });

  test("dropping a period with a gap in either", async () => {
    const gapped = PERIODS.map((period, t) => ({
      ...period,
      ...(t < 3 && { VaR: null }),
      ...(t === 9 && { loss: "NA" }),
      ...(t === 27 && { loss: "NA" }),
    }));
    const [losses, forecasts] = [range(gapped, "loss"), range(gapped, "VaR")];
    const expected = await clean(PERIODS.filter((_, t) => t >= 3 && t !== 9 && t !== 27));
    expect(await figures(losses, forecasts)).toEqual(expected);
    expect(await figures(losses.slice(1), forecasts.slice(1))).toEqual(expected);
    expect(await call("BACKTEST", losses, forecasts, "notes")).toMatch(/dropped: 5/);
  });

  test.each([
    [range(PERIODS.slice(1), "VaR"), /27 rows against 28/],
    [[["VaR"], [7.5], ...times(27, () => ["NA"])], /forecasts: /],
  ])("or refuses", async (forecasts, message) => {
    await expect(figures(range(PERIODS, "loss"), forecasts)).rejects.toMatchObject(
      failure("#VALUE!", message),
    );
  });
});
