import { times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectWithinError } from "../../support/close";
import { normals } from "../../support/normals";
import { byLabel, records } from "../../support/reports";

const Z = 2.5758293035489;

function factors(...specs) {
  const rows = specs.flatMap(([name, model, values]) =>
    Object.entries(values).map((entry) => [name, model, ...entry]),
  );
  return [["factor", "model", "parameter", "value"], ...rows];
}

/** The report for one risk with these exposures. */
async function aggregate(table, exposures, options = {}, copula = "") {
  const risk = [
    ["name", ...Object.keys(exposures)],
    ["Risk", ...Object.values(exposures)],
  ];
  return byLabel(
    await call(
      "FACTORS.AGGREGATE",
      table,
      risk,
      copula,
      "",
      Object.entries({ paths: 65_536, ...options }),
    ),
  );
}

const GARCH = { mu: 0, omega: 0.2, alpha: 0.15, beta: 0.75 };
const HESTON = { mu: 0.05, kappa: 2, theta: 0.04, sigma: 0.3, rho: -0.7, v0: 0.06 };
const MERTON = { assets: 100, debt: 70, mu: 0.03, sigma: 0.25, correlation: 0.3 };

describe("GARCH factors", () => {
  test("have the variance that the recursion gives", async () => {
    const table = factors(["G", "garch", { ...GARCH, "start variance": 5 }]);
    const expected = 20 + (3 * (1 - 0.9 ** 10)) / 0.1;
    expectWithinError((await aggregate(table, { "G^2": 1 }, { steps: 10 })).mean, expected, 0.3);
  });

  test("start from the long-run variance, and may stand for the last return", async () => {
    const table = factors(["G", "garch", { ...GARCH, mu: 1, cumulative: "no" }]);
    expectWithinError((await aggregate(table, { "G*G": 1 }, { steps: 5 })).mean, 3, 0.02);
  });
});

describe("Heston factors", () => {
  const table = factors(["H", "heston", HESTON]);

  // The second moment and the quantile come from Heston's characteristic function, by SciPy.
  test.each([1, 4])("match the exact moments and VaR in %d steps", async (steps) => {
    const exposures = [
      ["name", "constant", "H", "H^2"],
      ["Loss", 0, 1, 0],
      ["Square", 1, -2, 1],
    ];
    const rows = byLabel(
      await call("FACTORS.AGGREGATE", table, exposures, "", "", [
        ["paths", 65_536],
        ["steps", steps],
      ]),
    );
    expect(rows.mean.Loss).toBeCloseTo(1 - Math.exp(0.05), 2.7);
    expect(rows.mean.Square).toBeCloseTo(1.154151, 2.4);
    expect(rows.mean.Loss + rows["stand-alone capital"].Loss).toBeCloseTo(0.52947, 1.7);
  });

  test("are lognormal when the variance stands still", async () => {
    const still = factors(["H", "heston", { kappa: 0, theta: 0.04, sigma: 0, dt: 0.5 }]);
    const rows = await aggregate(still, { H: 100 }, { horizon: 2 });
    expectWithinError(
      rows["aggregate capital"],
      -100 * Math.expm1(-0.04 - Z * Math.sqrt(0.08)),
      0.3,
    );
  });
});

describe("Merton factors", () => {
  const firms = factors(["A", "merton", MERTON], ["B", "merton", { ...MERTON, ead: 50, lgd: 0.4 }]);

  // By the closed form, and by SciPy's quadrature over the market shock.
  test.each([1, 3])("default alone and together as they should in %d steps", async (steps) => {
    expectWithinError((await aggregate(firms, { B: 1 }, { steps })).mean, 20 * 0.07755671, 0.02);
    expectWithinError(
      (await aggregate(firms, { "A * B": 1 / 20 }, { steps })).mean,
      0.01438326,
      5e-4,
    );
  });

  test("default together in a copula's upper tail", async () => {
    const own = { ...MERTON, correlation: 0 };
    const table = factors(["A", "merton", own], ["B", "merton", own]);
    const { mean } = await aggregate(table, { "A*B": 1 }, {}, await call("COPULA", "gumbel", 2));
    const survival = 1 - 0.07755671;
    expectWithinError(mean, 1 - 2 * survival + survival ** Math.SQRT2, 5e-4);
  });
});

describe("VAR factors", () => {
  const system = factors(
    ["X", "var", { constant: 1, "lag 1 X": 0.5, "lag 2 Y": 0.25, sd: 2, "start 1": 4 }],
    ["Y", "var", { "lag 1 X": 1, variance: 9, "covariance X": 3, "start 1": 8, "start 2": 12 }],
  );

  test("have the normal distribution that the recursion gives", async () => {
    // X1 = 6 + e1, X2 = 6 + e1 / 2 + e2 and Y2 = X1 + u2, so the sum is 12 + 1.5 e1 + e2 + u2.
    const rows = await aggregate(system, { X: 1, Y: 1 }, { steps: 2 });
    expectWithinError(rows.mean, 12, 0.01);
    expectWithinError(rows["aggregate capital"], Z * Math.sqrt(9 + 4 + 9 + 6), 0.1);
  });

  test.each([
    ["independent", 19],
    ["comonotone", 25],
  ])("keep their variances under the %s copula", async (copula, variance) => {
    const rows = await aggregate(system, { X: 1, Y: 1 }, {}, copula);
    expectWithinError(rows["aggregate capital"], Z * Math.sqrt(variance), 0.05);
    expect(rows.notes.value).toMatch(/covariances/);
  });

  test("start from their long-run mean, and may be summed", async () => {
    const table = factors(["X", "ar", { c: 1, phi: 0.8, sd: 0, cumulative: true }]);
    expect((await aggregate(table, { X: 1 }, { steps: 3 })).mean.value).toBeCloseTo(15, 9);
  });
});

test("a seed's result stays as released", async () => {
  const table = factors(
    ["X", "var", { sd: 1 }],
    ["G", "garch", GARCH],
    ["H", "heston", HESTON],
    ["M", "merton", MERTON],
  );
  const options = { paths: 4096, steps: 2 };
  const rows = await aggregate(
    table,
    { X: 1, G: 1, H: 10, M: 3 },
    options,
    await call("COPULA", "t", 0.3, 5),
  );
  expect(rows["aggregate capital"].value).toBeCloseTo(12.817448985, 7);
});

describe("weighted scenarios", () => {
  const scenarios = [
    ["scenario", "probability", "Rate", "Equity"],
    ["Base", 0.9, 3, 4],
    ["Slump", 0.095, 6, 8],
    ["Crash", 0.005, 5, 12],
  ];
  const exposures = [
    ["name", "Rate", "Equity"],
    ["Bank", 1, 0],
    ["Life", 0, 1],
  ];
  const report = async (copula = "", options = "") =>
    byLabel(await call("FACTORS.AGGREGATE", scenarios, exposures, copula, "", options));

  test("are exact", async () => {
    const rows = await report();
    expect(rows.mean).toMatchObject({ value: expect.closeTo(7.715, 12), "standard error": 0 });
    expect(rows["aggregate capital"].value).toBeCloseTo(14 - 7.715, 12);
    expect(rows["stand-alone capital"].Life).toBeCloseTo(8 - 4.42, 12);
    expect((await report("", [["measure", "ES"]]))["aggregate capital"].value).toBeCloseTo(
      15.5 - 7.715,
      12,
    );
  });

  test("combine capitals by the square-root formula", async () => {
    const rows = await report(
      [
        [1, 0],
        [0, 1],
      ],
      [["level", 0.999]],
    );
    expect(rows["weighted mean"].value).toBeCloseTo(0.9 * 5 + 0.095 * 10 + 0.005 * 13, 12);
    expect(rows["weighted quantile"].value).toBe(13);
  });

  test("need probabilities that add up", () =>
    expect(call("FACTORS.AGGREGATE", scenarios.slice(0, 2), exposures)).rejects.toMatchObject(
      failure("#VALUE!", /add up to 0.9/),
    ));
});

test.each([
  [factors(["G", "garch", { ...GARCH, beta: 0.85 }]), { G: 1 }, /G beta.*below 1/],
  [factors(["G", "garch", { ...GARCH, omgea: 1 }]), { G: 1 }, /Did you mean "omega"/],
  [factors(["G", "garch", { alpha: 0.1, beta: 0.8 }]), { G: 1 }, /G omega: found a blank/],
  [factors(["G", "garch", GARCH], ["g", "garch", { alpha: 0 }]), { G: 1 }, /twice/],
  [factors(["G", "garch", GARCH], ["G", "heston", HESTON]), { G: 1 }, /already a garch/],
  [factors(["G", "garch", GARCH]), { G: 1, FX: 2 }, /"FX" is not among the factors/],
  [
    factors(["G", "garch", GARCH], ["X", "var", { sd: 1, "lag 1 G": 1 }]),
    { X: 1 },
    /not among the VAR factors/,
  ],
  [
    factors(["X", "var", { sd: 1, "corr Y": 0.5 }], ["Y", "var", { sd: 1, "cov X": 0.2 }]),
    { X: 1 },
    /contradicts/,
  ],
  [factors(["H", "heston", { ...HESTON, dt: 1e-6 }]), { H: 1 }, /limit is 20,000/],
  [factors(["G", "garch", GARCH]).slice(1), { G: 1 }, /no header row/],
])("a fault in the tables is named (%#)", (table, exposures, message) =>
  expect(aggregate(table, exposures)).rejects.toMatchObject(failure("#VALUE!", message)),
);

describe("FACTORS.FIT", () => {
  const fitted = async (...args) =>
    Object.fromEntries(
      records(await call("FACTORS.FIT", ...args)).map((row) => [
        `${row.factor} ${row.parameter}`,
        row,
      ]),
    );
  const normal = normals("series");
  let variance = 2;
  const returns = times(4000, () => {
    const surprise = Math.sqrt(variance) * normal();
    variance = GARCH.omega + GARCH.alpha * surprise ** 2 + GARCH.beta * variance;
    return [surprise];
  });
  const levels = [
    [0, 0],
    [0, 0],
  ];
  while (levels.length < 3000) {
    const [[, y2], [x1]] = levels.slice(-2);
    const shock = normal();
    levels.push([1 + 0.5 * x1 + 0.2 * y2 + 2 * shock, -0.7 * x1 + shock + normal()]);
  }
  const series = [["X", "Y"], ...levels];

  test("recovers a GARCH process in any units", async () => {
    const rows = await fitted(returns, "GARCH(1,1)");
    for (const [name, truth] of Object.entries(GARCH))
      expectWithinError(rows[`X1 ${name}`], truth, 0.05);
    const small = await fitted(
      returns.map(([value]) => [value * 1e-4]),
      "garch",
    );
    expect(small["X1 beta"].value).toBeCloseTo(rows["X1 beta"].value, 5);
    expect((1e8 * small["X1 start variance"].value) / variance).toBeCloseTo(1, 0.5);
  });

  test("notes a GARCH fit on the boundary", async () => {
    const rows = await fitted(
      times(200, (row) => [(row % 2 ? 3 : 1) * normal()]),
      "garch",
    );
    expect(rows["X1 mu"]).toMatchObject({
      "standard error": "",
      notes: expect.stringMatching(/boundary/),
    });
  });

  test("recovers a VAR(2)", async () => {
    const rows = await fitted(series, "var", [["lags", 2]]);
    const truths = {
      "X constant": 1,
      "X lag 1 X": 0.5,
      "X lag 2 Y": 0.2,
      "Y lag 1 X": -0.7,
      "Y lag 2 X": 0,
      "X variance": 4,
      "Y covariance X": 2,
    };
    for (const [label, truth] of Object.entries(truths))
      expectWithinError(rows[label], truth, 0.15);
    expect(rows["Y start 2"].value).toBe(levels.at(-2)[1]);
  });

  test("gives tables that FACTORS.AGGREGATE takes as they stand", async () => {
    const table = await call("FACTORS.FIT", series, "var", [["lags", 2]]);
    const rows = await aggregate(table, { X: 1, Y: 1 });
    expect(rows["aggregate capital"].value / (Z * Math.sqrt(10))).toBeCloseTo(1, 1);
    expect(rows.notes.value).not.toMatch(/ignored/);
    const garch = await call("FACTORS.FIT", returns, "garch");
    const next = records(garch).find(({ parameter }) => parameter === "start variance").value;
    expectWithinError(
      (await aggregate(garch, { X1: 1 }))["aggregate capital"],
      Z * Math.sqrt(next),
      0.02,
    );
  });

  test("refuses collinear series, and notes an explosive one", async () => {
    const twins = levels.map(([x]) => [x, 2 * x + 1]);
    await expect(call("FACTORS.FIT", twins, "var")).rejects.toMatchObject(
      failure("#N/A", /collinear/),
    );
    const growth = await fitted(
      times(50, (row) => [1.1 ** row + (row % 3)]),
      "var",
    );
    expect(growth["X1 constant"].notes).toMatch(/not stationary/);
  });
});
