import { times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { edited } from "../../support/inputs";
import { normals } from "../../support/normals";
import { byLabel, records } from "../../support/reports";
import reference from "./reference.json";
import { capital, FIRMS } from "./support";

const { inputs, estimates } = reference.panel;
const LINE_NAMES = ["Motor", "Fire"];
const HEADER = ["firm", "line", "year", "net cash flow", "shift"];

const HISTORY = [
  HEADER,
  ...inputs.net_cash_flow.flatMap((firms, line) =>
    firms.flatMap((flows, firm) =>
      flows.map((flow, year) => [
        `F${firm}`,
        LINE_NAMES[line],
        2000 + year,
        flow,
        inputs.k[line][firm],
      ]),
    ),
  ),
];

const MARKET_HISTORY = [
  ["year", "rate", "stock return"],
  ...inputs.rates.map((rate, year) => [
    2000 + year,
    rate,
    inputs.equity_total_return[year - 1] ?? null,
  ]),
];

function fitted(table: string, history = HISTORY, market = MARKET_HISTORY) {
  return call("BANC.FIT", history, market, [["table", table]]);
}

test("the lines, the market and the correlation are those of a separate fit", async () => {
  const lines = records(await fitted("lines"));
  expect(lines).toHaveLength(6);
  for (const row of lines) {
    const expected = estimates.lines[LINE_NAMES.indexOf(row.line)];
    const firm = Number(row.firm.slice(1));
    for (const name of ["alpha", "theta", "sigma"]) {
      expectClose(row[name], expected[name][firm] ?? expected[name]);
      expectClose(row[`${name} error`], expected[`se_${name}`][firm] ?? expected[`se_${name}`]);
    }
    expectClose(row.loglik, expected.loglik);
  }

  const market = Object.fromEntries(
    (await fitted("market")).map(([label, ...row]) => [label, row]),
  );
  for (const name of ["alpha", "theta", "sigma"]) {
    expectClose(market[`rate ${name}`][0], Number(estimates.rate[name]));
    expectClose(market[`rate ${name}`][1], Number(estimates.rate[`se_${name}`]));
  }
  expectClose(market["stock premium"][0], estimates.equity.premium);
  expectClose(market["stock sigma"][0], estimates.equity.sigma);

  const [, ...matrix] = await fitted("correlation");
  estimates.correlation.forEach((row, i) =>
    row.forEach((rho, j) => expectClose(matrix[i][j + 1], rho)),
  );
});

test("known parameters come back from a simulated panel with gaps", async () => {
  const normal = normals("panel");
  const [alphas, rho, shift] = [[0.7, -0.2], 0.4, 50];
  const truth = times(6, (firm) => ({ theta: 3 + firm / 2, sigma: 0.2 + firm / 20 }));
  const rows = truth.flatMap(({ theta, sigma }, firm) => {
    const levels = [theta, theta];
    return times(400, (year) => {
      const first = normal();
      const shocks = [first, rho * first + Math.sqrt(1 - rho * rho) * normal()];
      return LINE_NAMES.flatMap((name, line) => {
        levels[line] = theta + alphas[line] * (levels[line] - theta) + sigma * shocks[line];
        // About a tenth of the rows are absent, and a tenth have no figure.
        const luck = normal();
        const flow = luck > 1.3 ? null : Math.exp(levels[line]) - shift;
        return luck < -1.3 ? [] : [[`F${firm}`, name, year, flow, shift]];
      });
    }).flat();
  });
  const lines = records(await fitted("lines", [HEADER, ...rows], null));
  expect(lines).toHaveLength(12);
  for (const row of lines) {
    const known = { alpha: alphas[LINE_NAMES.indexOf(row.line)], ...truth[row.firm.slice(1)] };
    expect(row.pairs).toBeLessThan(300);
    for (const name of ["alpha", "theta", "sigma"]) {
      expect(row[`${name} error`]).toBeLessThan(name === "theta" ? 0.12 : 0.03);
      expect(Math.abs(row[name] - known[name])).toBeLessThan(4 * row[`${name} error`]);
    }
  }
  const [, [, , found]] = await fitted("correlation", [HEADER, ...rows], null);
  expect(Math.abs(found - rho)).toBeLessThan(0.1);
});

test("the order of rows changes nothing, and money's unit only moves theta", async () => {
  const rescaled = HISTORY.slice(1).map((row) =>
    row.map((cell, at) => (at > 2 ? 1000 * cell : cell)),
  );
  const found = records(await fitted("lines", [HEADER, ...rescaled.reverse()])).reverse();
  records(await fitted("lines")).forEach((row, at) => {
    expectClose(found[at].alpha, row.alpha);
    expectClose(found[at].sigma, row.sigma);
    expectClose(found[at].theta, row.theta + Math.log(1000));
  });
});

describe("as BANC.VAR's input", () => {
  const firms = [FIRMS[0], ...times(3, (firm) => [`F${firm}`, 300, 200, 800, 100, 900])];

  test.each(["", 0])(
    "the whole result, with %p for blanks, serves as its three tables do",
    async (blank) => {
      const whole = (await fitted("all")).map((row) =>
        row.map((cell) => (cell === "" ? blank : cell)),
      );
      const [lines, correlation, market] = await Promise.all(
        ["lines", "correlation", "market"].map((table) => fitted(table)),
      );
      const { merged, notes } = await capital({
        firms,
        lines: whole,
        correlation: whole,
        market: whole,
      });
      expect(merged).toEqual((await capital({ firms, lines, correlation, market })).merged);
      expect(notes.value).not.toMatch(/ignored|rate sigma/);
    },
  );

  test("a sensitivity reaches into the whole result", async () => {
    const whole = await fitted("all");
    const lines = await fitted("lines");
    const args = [firms, whole, whole, whole, null, [["paths", 4096]]];
    const [, [, found]] = await call(
      "SENSITIVITY",
      "BANC.VAR",
      "merged",
      "lines: F0 Motor: sigma",
      0.5,
      null,
      null,
      ...args,
    );
    const expected = await capital({
      firms,
      lines: edited(lines, 1, 4, 0.5),
      correlation: whole,
      market: whole,
    });
    expect(found).toBe(expected.merged.value);
  });

  test("firms that share no line, and no market history, still give a usable matrix", async () => {
    const apart = HISTORY.filter(
      ([firm, line], at) => at === 0 || (firm === "F0") === (line === "Motor"),
    );
    const whole = await fitted("all", apart, null);
    expect(whole.at(-1)[1]).toMatch(/pairwise/);
    expect(byLabel(await call("BANC.LINE", whole, whole, whole))).toHaveProperty(["F0 Motor"]);
    expect(
      (await capital({ firms, lines: whole, correlation: whole, market: whole })).benefit.value,
    ).toBeGreaterThan(0);
  });
});

const series = (flows: number[]) => [
  HEADER,
  ...flows.map((flow, year) => ["A", "Motor", year, flow, 0]),
];

test.each([
  [
    edited(HISTORY, 5, 3, -99),
    "#VALUE!",
    /row 6 \(F0 Motor 2004\), net cash flow: found -99 with a shift of 99/,
  ],
  [edited(HISTORY, 5, 4, 100), "#VALUE!", /row 6 .*one shift/],
  [[...HISTORY, HISTORY[3]], "#VALUE!", /row 80 .*appears twice/],
  [[...HISTORY, ["New", "Motor", 2012, 5, 10]], "#VALUE!", /New Motor: found 0 pairs/],
  [series([4, 4, 4, 4, 4, 4]), "#VALUE!", /A Motor: the values are constant/],
  [series([2, 3, 6, 15, 70, 400, 9000]), "#N/A", /line Motor: .*no long-run level/],
])("a faulty history is refused (%#)", (history, code, message) =>
  expect(fitted("all", history)).rejects.toMatchObject(failure(code, message)),
);
