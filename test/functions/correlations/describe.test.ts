import fc from "fast-check";
import { times } from "../../../src/core/numerics/arrays";
import { pearson } from "../../../src/core/statistics/correlation";
import { call, failure } from "../../support/call";
import { normalPairs } from "../../support/normals";
import { records } from "../../support/reports";

const TIED = [
  [0, 1],
  [0, 0],
  [0, 0],
  [5, 3],
  [5, 7],
  [9, 7],
  [2, 9],
];

describe("CORREL", () => {
  // SciPy's pearsonr, spearmanr and kendalltau.
  test.each([
    ["", 0.639675258989],
    ["Spearman's rho", 0.714577438094],
    ["KENDALL", 0.556414884075],
  ])("by the method '%s' agrees with SciPy in any units", async (method, expected) => {
    for (const unit of [1, 1e-170, 1e170]) {
      const data = [["A", "B"], ...TIED.map(([x, y]) => [x * unit, y])];
      const value = expect.closeTo(expected, 10);
      expect(await call("CORREL", data, method)).toEqual([
        ["", "A", "B"],
        ["A", 1, value],
        ["B", value, 1],
      ]);
    }
  });

  test("drops rows with a gap, and its matrix is a copula for SCR_VC", async () => {
    const matrix = await call("CORREL", [...TIED, [3, null], ["n/a", 4]]);
    expect(await call("SCR_VC", [[1, 1]], matrix)).toBeCloseTo(
      Math.sqrt(2 + 2 * 0.639675258989),
      10,
    );
  });
});

describe("CORREL.ROLLING", () => {
  test("is each window's own correlation, even after a huge outlier", async () => {
    const data = normalPairs(60, 0.5).map(([x, y], row) => [row === 7 ? 1e13 : x, y + 1e6]);
    const windows = fc.asyncProperty(fc.integer({ min: 2, max: 60 }), async (window) => {
      const expected = times(61 - window, (first) => {
        const [x, y] = [0, 1].map((column) =>
          data.slice(first, first + window).map((row) => row[column]),
        );
        return { row: first + window, correlation: expect.closeTo(pearson(x, y), 7) };
      });
      expect(records(await call("CORREL.ROLLING", data, window))).toEqual(expected);
    });
    await fc.assert(windows, { seed: 1, numRuns: 15 });
  });

  test("leaves a constant window blank, and counts rows across a gap", async () => {
    const data = [
      [0.1, 1],
      [0.1, 2],
      [0.1, 4],
      [null, 5],
      [0.3, 6],
    ];
    expect((await call("CORREL.ROLLING", data, 2)).slice(1)).toEqual([
      [2, ""],
      [3, ""],
      [5, expect.closeTo(1, 12)],
    ]);
  });

  test("refuses a window longer than the data", () =>
    expect(call("CORREL.ROLLING", TIED, 8)).rejects.toMatchObject(
      failure("#VALUE!", /window.*up to 7/),
    ));
});

test("RANKS averages ties and mirrors the header", async () => {
  expect(await call("RANKS", [["Loss"], [7], [2], [7]])).toEqual([
    ["Loss"],
    [0.625],
    [0.25],
    [0.625],
  ]);
  expect(await call("RANKS", [[7], [2], [9]])).toEqual([[0.5], [0.25], [0.75]]);
});

describe("CHIPLOT", () => {
  test("follows its definition, ties included", async () => {
    const data = normalPairs(80, 0.5).map((row) => row.map((value) => Math.round(3 * value)));
    const expected = data.flatMap(([x, y], i) => {
      const share = (test) => data.filter((other, j) => j !== i && test(other)).length / 79;
      const [f, g, h] = [
        share(([a]) => a <= x),
        share(([, b]) => b <= y),
        share(([a, b]) => a <= x && b <= y),
      ];
      if (Math.min(f, g) <= 1 / 79 || Math.max(f, g) >= 78 / 79) return [];
      const lambda =
        4 * Math.sign((f - 0.5) * (g - 0.5)) * Math.max((f - 0.5) ** 2, (g - 0.5) ** 2);
      const chi = (h - f * g) / Math.sqrt(f * (1 - f) * g * (1 - g));
      return [
        {
          row: i + 1,
          lambda: expect.closeTo(lambda, 12),
          chi: expect.closeTo(chi, 12),
          "upper band": 1.78 / Math.sqrt(80),
        },
      ];
    });
    expect(records(await call("CHIPLOT", data)).sort((a, b) => a.row - b.row)).toMatchObject(
      expected,
    );
  });

  test("thins the most rows allowed to fit a spill, and says so", async () => {
    const plot = await call("CHIPLOT", normalPairs(100_000, 0));
    expect(plot[1][5]).toMatch(/33,332 of 99,99\d points/);
    expect([plot[1][0], plot.at(-1)[0]]).toEqual([expect.closeTo(-1, 3), expect.closeTo(1, 3)]);
  });
});

describe.each([
  ["CORREL", 2, []],
  ["CORREL.ROLLING", 2, [3]],
  ["CHIPLOT", 2, []],
  ["TAILDEP.ESTIMATE", 2, []],
  ["TAIL.CURVE", 2, []],
  ["TAIL.EXTREMAL", 2, []],
  ["TAIL.CONDITIONAL", 2, []],
  ["GEV.FIT", 1, []],
  ["GPD.FIT", 1, [0]],
  ["GPD.THRESHOLDS", 1, []],
  ["RISKS.FIT", 2, []],
  ["FACTORS.FIT", 2, ["garch"]],
])("%s", (name, width, rest) => {
  const table = (rows) =>
    [["Flat", "Other"], ...times(rows, (row) => [3, row])].map((row) => row.slice(0, width));

  test("names a constant column", () =>
    expect(call(name, table(20), ...rest)).rejects.toMatchObject(
      failure("#VALUE!", /"Flat" is constant/),
    ));

  test("says that there are too few rows", () =>
    expect(call(name, table(1), ...rest)).rejects.toMatchObject(failure("#VALUE!", /at least \d/)));
});
