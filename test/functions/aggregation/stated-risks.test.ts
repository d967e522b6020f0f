import { readRisks } from "../../../src/cells/models/risks";
import { call, failure } from "../../support/call";
import { expectClose, expectWithinError } from "../../support/close";
import { input, MATRIX, RISKS } from "../../support/inputs";
import { byLabel } from "../../support/reports";
import { STATED_RISKS, tableOf } from "../../support/stated-risks";

const FEW = [["paths", 16_384]];
const row = (distribution, cells) => tableOf({ name: "X", distribution, ...cells });
const LINE = { mu: 0, sigma: 1, frequency: 10 };

describe("a spread from a known capital", () => {
  test.each([
    ["normal", {}, 0],
    ["normal", { mean: 5, sd: "-" }, 5],
    ["lognormal", { mean: 100 }, 100],
    ["gamma", { mean: 100 }, 100],
    ["gamma", { mean: 1.5 }, 1.5],
    ["gamma", { mean: 1e7 }, 1e7],
    ["t", { df: 1.5 }, 0],
    ["t", { df: 4, location: 3 }, 3],
  ])("%s with %j gives that capital back", async (name, cells, mean) => {
    const { X } = byLabel(await call("STANDALONE", row(name, { ...cells, capital: 60 })));
    expectClose([X.value, X.mean], [60, mean], 1e-7);
  });

  test("of a gamma's two solutions it takes the smaller", async () => {
    // SciPy: a shape of 0.5 gives VaR of 7.879438576622417 times the mean.
    const risks = row("gamma", { mean: 1, capital: 6.879438576622417 });
    expectClose(await call("STANDALONE", risks, "X: sd"), Math.SQRT2, 1e-9);
  });
});

test.each([
  ["lognormal", { mean: 1, capital: 100 }, /capital: found 100; the largest .* is 26.589/],
  ["gamma", { mean: 1, capital: 100 }, /capital: found 100; the largest .* is 5\d\./],
  ["normal", { mu: 5, capital: 9 }, /normal takes mean, sd; or mean, capital/],
  ["normal", { mean: 5, captial: 9 }, /"captial" is unknown. Did you mean "capital"/],
  ["lognormal", { mean: 5, capital: 9, frequency: 2 }, /describes one loss/],
  ["pert", { min: 3, mode: 2, max: 9 }, /mode must lie/],
  ["pert", { min: 1, mode: 2 }, /pert takes min, mode, max/],
  ["pert", { min: 1, minimum: 1, mode: 2, max: 9 }, /two columns stand for "min"/],
  ["pert", { min: 1, mode: 2, max: 9, limit: 5 }, /limit: .*needs a frequency/],
  ["pert", { min: 1, mode: 2, max: 9, freq: 5 }, /Did you mean "frequency"/],
  ["uniform", { min: 3, max: 2 }, /max: found 2/],
  ["vasicek", { exposure: 1, pd: 1.2, lgd: 0.5, rho: 0.1 }, /pd: found 1.2/],
  ["quantiles", { P50: 3 }, /only P50/],
  ["quantiles", { P50: 3, P90: 3 }, /P90: .*must rise/],
  ["quantiles", { P50: 3, P995: 9 }, /below P100/],
  ["quantiles", { P10: 1, P50: 3, "99.5%": 9 }, /"99.5%" is unknown/],
  ["lognormal", { ...LINE, frequency: 2e6 }, /frequency: found 2000000/],
  ["lognormal", { ...LINE, frequency: 0 }, /frequency: found 0.*or a number of at least/],
  ["lognormal", { ...LINE, "frequency sd": 3 }, /at least 3.16228/],
  ["lognormal", { ...LINE, "frequency law": "Neg. binomial" }, /the count is Poisson/],
  ["lognormal", { ...LINE, severity: 3 }, /parameters give the severity/],
  ["lognormal", { ...LINE, limit: 0 }, /limit: found 0/],
  ["lognormal", { ...LINE, limt: 5 }, /Did you mean "limit"/],
  ["lognormal", { ...LINE, "aggregate limit": 5 }, /"aggregate limit" is unknown/],
  [
    "pareto",
    { shape: 0.9, scale: 1, frequency: 2 },
    /risks, X: .*infinite mean; give the row a limit/,
  ],
])("%s with %j is refused", (name, cells, message) =>
  expect(call("STANDALONE", row(name, cells))).rejects.toMatchObject(failure("#VALUE!", message)),
);

test("a level beyond a compound's accuracy is refused", () =>
  expect(call("STANDALONE", row("lognormal", LINE), "X", [["level", 1 - 1e-9]])).rejects.toThrow(
    /tabulated for levels/,
  ));

test("a misspelt frequency is refused on the first release's rows too", async () => {
  await expect(call("STANDALONE", row("gamma", { mean: 1, sd: 1, frequncy: 5 }))).rejects.toThrow(
    /"frequncy" is unknown. Did you mean "frequency"/,
  );
});

test("the new headings stay comments on the first release's rows", async () => {
  const comments = [
    "limit",
    "Limit",
    "limit %",
    "limt",
    "capital",
    "SCR",
    "model",
    "tax",
    "min",
    "minimum",
    "P99.5",
    "freq",
    "frequency sd",
  ];
  const commented = RISKS.map((cells, r) => [
    ...cells,
    ...comments.map((heading, c) => (r === 0 ? heading : c % 3 && 60)),
  ]);
  const given = input(commented, "risks");
  expect(readRisks(given)).toEqual(readRisks(input(RISKS)));
  expect([...given.notes].sort()).toEqual(
    comments.map((heading) => `risks: the column "${heading}" was ignored`).sort(),
  );

  const scenarios = [
    ["min", "max", "capital", "frequency"],
    [1, 2, 30, 4],
    [5, 6, 7, 80],
  ];
  expect(readRisks(input(scenarios)).scenarios).toHaveLength(4);
});

test("in a mixed table a heading counts only on the rows that take it", () => {
  const risks = tableOf(
    { name: "Old", distribution: "normal", mean: 1, sd: 2, limit: 5, capital: 9, model: 3 },
    {
      name: "New",
      distribution: "pert",
      min: 0,
      "most likely": "1,5",
      max: 4,
      model: 3,
      tax: 0.25,
    },
    { name: "Line", distribution: "lognormal", ...LINE, limit: 5 },
  );
  const given = input(risks, "risks");
  expect(readRisks(given).marginals).toMatchObject([{ sd: 2 }, { mode: 1.5 }, { limit: 5 }]);
  expect(given.notes).toContain("risks, row 2 (Old): this row takes no limit, which was ignored");
});

test("`entity` names the risks, unless it stands beside their names", () => {
  const law = { distribution: "normal", mean: 1, sd: 2 };
  expect(readRisks(input(tableOf({ entity: "Bank", ...law })))).toEqual(
    readRisks(input(tableOf({ name: "Bank", ...law }))),
  );
  expect(readRisks(input(tableOf({ entity: "Bank", risk: "Credit", ...law })))).toMatchObject({
    names: ["Credit"],
    entities: ["Bank"],
  });
});

describe("addresses reach the new columns", () => {
  test("WITH adds them, and tells P99.5 from P9.95", async () => {
    const line = await call(
      "WITH",
      row("lognormal", { mu: 0, sigma: 1 }),
      "X: limit",
      3,
      "X: frequency",
      10,
    );
    expect(readRisks(input(line)).marginals).toMatchObject([{ frequency: 10, limit: 3 }]);
    const points = await call(
      "WITH",
      row("quantiles", { "P9.95": 1, "P99.5": 9 }),
      "X: p99,5",
      12,
      "X: P50",
      2,
    );
    expect(readRisks(input(points)).marginals).toMatchObject([{ losses: [1, 2, 12] }]);
  });

  test("a parameter that the distribution lacks is no input", async () => {
    const risks = row("pert", { min: 0, mode: 1, max: 5 });
    await expect(
      call("SENSITIVITY", "STANDALONE", "X", "X: mean", 1, "", "", risks),
    ).rejects.toThrow(/would change nothing, since pert takes no mean/);
  });

  test("an expert's point under a return period is not passed over", async () => {
    const risks = row("quantiles", { P10: 1, P90: 10, "1 in 200": 100 });
    await expect(call("STANDALONE", risks)).rejects.toThrow(/"1 in 200" is unknown/);
  });

  test("a comment is no input, unless a frequency comes with it", async () => {
    const risks = row("gamma", { shape: 1, scale: 1, limit: 2, min: 5 });
    const grid = (...column) =>
      call("SENSITIVITY", "STANDALONE", "X: mean", "X: limit", 1, ...column, risks);
    await expect(grid("", "")).rejects.toThrow(
      /would change nothing, since the row has no frequency/,
    );
    expectClose((await grid("X: frequency", 10))[1][1], -10 * Math.expm1(-1), 1e-8);
    const bars = (await call("TORNADO", "STANDALONE", "X", null, risks)) as unknown[][];
    expect(
      bars
        .map(([label]) => label)
        .filter((label) => String(label).startsWith("X:"))
        .sort(),
    ).toEqual(["X: scale", "X: shape"]);
  });

  test("a capital takes the place of an sd", async () => {
    expectClose(
      await call("STANDALONE", await call("WITH", RISKS, "Life: capital", 77), "Life"),
      77,
    );
  });

  test("SENSITIVITY varies a limit, down to a deliberate 0", async () => {
    const risks = row("gamma", { shape: 1, scale: 1, frequency: 10 });
    const grid = await call(
      "SENSITIVITY",
      "STANDALONE",
      "X: mean",
      "X: limit",
      [[0, 1, 2]],
      "",
      "",
      risks,
    );
    expectClose(
      [1, 2, 3].map((r) => grid[r][1]),
      [0, 1, 2].map((limit) => -10 * Math.expm1(-limit)),
      1e-8,
    );
  });
});

describe("every kind of risk is simulated as it is stated", () => {
  test("under comonotonicity the capitals add up", async () => {
    const report = byLabel(
      await call("AGGREGATE", STATED_RISKS, "comonotone", null, [["paths", 65_536]]),
    );
    expectClose(report.concentration.value, 1, 2e-3);
  });

  test.each([
    ["t", 0.4, 3],
    ["t", 0.4, [[3, 3, 4, 6, 8, 8, 12, 20, 30]]],
    ["gumbel", 1.5],
    ["survival clayton", 1],
    ["frank", 3],
  ])("each keeps its mean under %s", async (...copula) => {
    const [, ...scenarios] = (await call(
      "SIMULATE",
      STATED_RISKS,
      await call("COPULA", ...copula),
      8192,
    )) as number[][];
    const exact = Object.values<Record<string, number>>(
      byLabel(await call("STANDALONE", STATED_RISKS)),
    );
    exact.slice(0, 9).forEach(({ mean, sd }, j) => {
      expectClose(scenarios.reduce((total, one) => total + one[j], 0) / 8192, mean, 0, 0.02 * sd);
    });
    // A layer's years without a claim, and with one full claim, are exact atoms.
    expect(scenarios.filter((one) => one[8] === 0).length / 8192).toBeCloseTo(
      Math.exp(-2 * 2 ** -1.5),
      1,
    );
    expect(scenarios.some((one) => one[8] === 40)).toBe(true);
    expect(scenarios.every((one) => one[8] >= 0)).toBe(true);
  });

  test("independent compounds add up to one with both frequencies", async () => {
    const line = (name, frequency) => ({ name, distribution: "lognormal", ...LINE, frequency });
    const whole = await call("STANDALONE", tableOf(line("X", 3)), "X");
    const parts = await call(
      "AGGREGATE",
      tableOf(line("A", 0.5), line("B", 2.5)),
      "independent",
      null,
      [["paths", 262_144]],
    );
    expectWithinError(byLabel(parts)["aggregate capital"], whole as number, 0.1);
  });

  test("the other functions take them", async () => {
    const copula = await call("COPULA", "t", 0.4, [[3, 3, 4, 6, 8, 8, 12, 20, 30]]);
    const capital = (await call(
      "AGGREGATE",
      STATED_RISKS,
      copula,
      "aggregate capital",
      FEW,
    )) as number;
    const entities = [
      ["name", "parent", "own funds", "tied capital"],
      ["Firm", null, 900, "0"],
    ];
    const borne = STATED_RISKS.map((cells, r) => [...cells, r === 0 ? "entity" : "Firm"]);
    expectClose(await call("ALLOCATE", STATED_RISKS, copula, "total", FEW), capital);
    expectClose(await call("METHODS", STATED_RISKS, copula, "copula", FEW), capital);
    expectClose(
      await call("GROUP.CAPITAL", entities, borne, copula, null, null, "consolidated capital", FEW),
      capital,
      1e-5,
    );
    const bounds = byLabel(
      await call("METHODS", STATED_RISKS, copula, null, [...FEW, ["points", 256]]),
    );
    expect(bounds["best VaR"].value).toBeLessThan(capital);
    expect(bounds["worst VaR"].value).toBeGreaterThan(bounds.sum.value);
    expectClose(
      await call("CALIBRATE", STATED_RISKS, "gumbel", 0.8, "concentration", FEW),
      0.8,
      1e-3,
    );
  });
});

test("a hybrid whose tail has no skewness has no normal power", async () => {
  const tail = { location: 9, scale: 2, shape: 0.4, "tail probability": 0.2, body: "1; 4; 9" };
  const risks = tableOf(
    ...["Bank", "Life", "Motor"].map((name) => ({ name, distribution: "hybrid", ...tail })),
  );
  await expect(call("METHODS", risks, MATRIX, "normal power", FEW)).rejects.toThrow(
    /finite skewness/,
  );
});
