import { mean, standardDeviation, times } from "../../../src/core/numerics/arrays";
import { normalCdf } from "../../../src/core/numerics/normal";
import { call, failure } from "../../support/call";
import { ENTITIES, framed, MATRIX, TRANSFERS } from "../../support/inputs";
import { normalPairs } from "../../support/normals";
import { records, rowsOf } from "../../support/reports";
import { letters, options, risksOf, simulated } from "../../support/copulas";

const METHODS = ["pseudo-likelihood", "tau", "ifm", "mle"];
const QUICK = options({ paths: 4096 });

const PAIRS = [
  ["gauss", -0.6],
  ["t", 0.5, 3],
  ["frank", 6],
  ["frank", -4],
  ...["clayton", "gumbel", "joe"].flatMap((family) =>
    [0, 90, 180, 270].map((turn) => [`${family} ${turn}`, 2.5]),
  ),
];

const fit = async (data, family, settings = {}) =>
  rowsOf(
    await call(
      "COPULA.FIT",
      data,
      family,
      "",
      options({ method: "pseudo-likelihood", ...settings }),
    ),
  );

function expectNear([value, error], truth, largestShare) {
  expect(error).toBeLessThan(largestShare * Math.abs(truth));
  expect(Math.abs(value - truth)).toBeLessThan(4 * error);
}

describe("COPULA.FIT recovers the parameters", () => {
  test.each(PAIRS.map((pair) => [pair]))(
    "of the pair %j by every method",
    async ([family, parameter, df]) => {
      const data = await simulated(
        await call("COPULA", family, parameter, df),
        letters(2),
        900,
        `${family}`,
      );
      for (const method of METHODS) {
        const rows = await fit(data, family, { method, margins: "lognormal" });
        expectNear(rows.theta ?? rows.rho, parameter, 0.09);
        if (df) expectNear(rows.df, df, 0.3);
      }
    },
  );

  test.each([
    "clayton",
    "survival clayton",
    "gumbel",
    "survival gumbel",
    "frank",
    "survival frank",
    "joe",
    "survival joe",
  ])("of %s in six dimensions", async (family) => {
    const data = await simulated(await call("COPULA", family, 2.5), letters(6), 400);
    for (const method of ["pseudo-likelihood", "tau"])
      expectNear((await fit(data, family, { method })).theta, 2.5, 0.09);
  });

  test.each(METHODS)("of a t matrix by %s", async (method) => {
    const rows = await fit(
      await simulated(await call("COPULA", "t", MATRIX, 4), letters(3), 900),
      "t",
      { method, margins: "lognormal" },
    );
    expectNear(rows.df, 4, 0.3);
    for (const [name, i, j] of [
      ["A", 0, 1],
      ["A", 0, 2],
      ["C", 2, 1],
    ]) {
      expectNear([rows[name][j], rows[`standard error of ${name}`][j]], MATRIX[i][j], 0.4);
    }
  });
});

describe("standard errors", () => {
  // Klaassen and Wellner (1997): on ranks, a Gauss rho has the error (1 - ρ²) / √n.
  test("of a Gauss pair match the asymptotic one", async () => {
    const { rho } = await fit(normalPairs(10_000, 0.6), "gauss");
    expect(rho[1] / (0.64 / 100)).toBeCloseTo(1, 1);
  });

  // A floor of 110 ties two thirds of the losses, as a deductible would.
  test.each([
    ["clayton 90", "pseudo-likelihood", 0],
    ["survival gumbel", "pseudo-likelihood", 0],
    ["frank", "pseudo-likelihood", 110],
    ["gumbel", "pseudo-likelihood", 110],
    ["gumbel", "tau", 0],
    ["gumbel", "tau", 110],
    ["gumbel", "ifm", 0],
  ])(
    "of %s by %s, with a floor of %d, match the spread over 80 samples",
    async (family, method, floor) => {
      const losses = await simulated(await call("COPULA", family, 3), letters(2), 80 * 250);
      const rows = losses.slice(1).map((row) => row.map((loss) => Math.max(floor, loss)));
      const fits = await Promise.all(
        times(80, (k) =>
          fit(rows.slice(250 * k, 250 * k + 250), family, { method, margins: "lognormal" }),
        ),
      );
      const ratio =
        mean(fits.map(({ theta }) => theta[1])) /
        standardDeviation(fits.map(({ theta }) => theta[0]));
      expect(Math.abs(Math.log(ratio))).toBeLessThan(0.25);
    },
  );
});

describe("the data's form", () => {
  const tied = async () =>
    (await simulated(await call("COPULA", "gumbel", 2), letters(3), 150))
      .slice(1)
      .map((row) => row.map(Math.round));

  test.each(METHODS)("row order changes nothing under %s", async (method) => {
    const data = await tied();
    const settings = { method, margins: "lognormal" };
    expect(await fit([...data].reverse(), "gauss", settings)).toEqual(
      await fit(data, "gauss", settings),
    );
  });

  test.each(METHODS)("units leave the dependence alone under %s", async (method) => {
    const data = await tied();
    const settings = { method, margins: "gamma; lognormal; normal" };
    const [plain, scaled] = [
      await fit(data, "gumbel", settings),
      await fit(
        data.map(([a, b, c]) => [a * 1e9, b * 1e-6, c * 1e6]),
        "gumbel",
        settings,
      ),
    ];
    expect(scaled.theta[0]).toBeCloseTo(plain.theta[0], 5);
    expect(scaled.theta[1]).toBeCloseTo(plain.theta[1], 4);
    if (plain["scale of X1"])
      expect(scaled["scale of X1"][0] / plain["scale of X1"][0] / 1e9).toBeCloseTo(1, 4);
  });

  test.each([
    ["COPULA.SELECT", options({ resamples: 9 })],
    ["VINE.FIT", null],
  ])("%s ignores row order and units", async (name, last) => {
    const data = await tied();
    expect(
      await call(name, data.map(([a, b, c]) => [a * 1e9, Math.log(b), c]).reverse(), last),
    ).toEqual(await call(name, data, last));
  });

  test("a margin that starts at its smallest loss does not distort ifm", async () => {
    const data = normalPairs(200, 0.6).map((row) => row.map((z) => 50 - Math.log(normalCdf(-z))));
    expectNear((await fit(data, "gauss", { method: "ifm" })).rho, 0.6, 0.12);
  });

  test("a title, margins and numbers as text give the same fit", async () => {
    const data = [["Fire", "Motor", "Marine"], ...(await tied())];
    expect(
      (
        await fit(
          framed(
            data.map((row) => row.map(String)),
            null,
          ),
          "Student t",
        )
      ).df,
    ).toEqual((await fit(data, "t")).df);
  });
});

describe("a fitted block is a copula as it stands", () => {
  const names = ["Parent", "Sub 1", "Sub 2"].flatMap((name) => [
    `${name} assets`,
    `${name} liabilities`,
  ]);

  test.each([
    ["t", "pseudo-likelihood"],
    ["gauss", "ifm"],
    ["survival clayton", "mle"],
    ["gumbel", "tau"],
  ])("%s by %s, in AGGREGATE, JOINTDEFAULT and RDE", async (family, method) => {
    const data = await simulated(await call("COPULA", "gumbel", 1.5), names, 100);
    const block = await call(
      "COPULA.FIT",
      data,
      family,
      "",
      options({ method, margins: "lognormal" }),
    );
    const rows = rowsOf(block);
    const typed = await call(
      "COPULA",
      family,
      rows.theta?.[0] ?? [["", ...names], ...names.map((name) => [name, ...rows[name]])],
      rows.df?.[0],
    );
    const reversed = [...names].reverse();
    for (const ask of [
      (copula) => call("AGGREGATE", risksOf(reversed), copula, "", QUICK),
      (copula) =>
        call(
          "JOINTDEFAULT",
          reversed.map((name, j) => [name, 0.01 * (1 + j)]),
          copula,
          "",
          QUICK,
        ),
      (copula) => call("RDE", ENTITIES, copula, TRANSFERS, "", QUICK),
    ]) {
      expect(await ask(block)).toEqual(await ask(typed));
    }
  });

  test("and WITH changes its parameters", async () => {
    const block = await call("COPULA.FIT", await simulated(0.5, letters(3), 100), "t");
    const changed = await call("WITH", block, "df", 2, "A: B", 0.5);
    expect(await call("TAILDEP", changed, "upper: A with B")).toBeCloseTo(0.391, 3);
  });
});

describe("doubtful data", () => {
  const rising = times(40, (i) => [i, i ** 3]);
  const opposed = normalPairs(200, -0.7);

  test.each([
    [rising, "gauss", /rho is on the boundary of its range, at 0.999/],
    [rising, "gumbel", /rank correlation of 1; theta is on the boundary .* nearly perfect/],
    [opposed, "gumbel", /no positive dependence, so try gumbel 90/],
    [opposed.map(([x, y]) => [Math.max(0, x), y]), "frank", /share one value in X1/],
    [opposed.slice(0, 6), "gauss", /6 rows say little/],
  ])("get a note (%#)", async (data, family, note) => {
    expect(await call("COPULA.FIT", data, family, "notes")).toMatch(note);
  });

  test.each([
    [[rising.slice(0, 4), "t"], "#VALUE!", /found 4 complete rows; it takes at least 5/],
    [[rising.map(([x]) => [x, 7]), "t"], "#VALUE!", /column 2 is constant/],
    [
      [opposed.map(([x, y]) => [x, y, -x]), "t"],
      "#N/A",
      /not converge.*"X1" and "X3" have a rank correlation of -1/,
    ],
    [
      [opposed.map(([x, y]) => [x, y, x * y]), "gauss", "rho"],
      "#VALUE!",
      /Name a pair, as in "X1: X2"/,
    ],
    [[opposed.map(([x, y]) => [x, y, x * y]), "joe 90"], "#VALUE!", /exactly 2 variables/],
    [
      [opposed.map(([x, y]) => times(13, (j) => x + j * y)), "t", "", options({ method: "mle" })],
      "#VALUE!",
      /at most 12 columns/,
    ],
    [[opposed, "comonotone"], "#VALUE!", /cannot be fitted/],
    [
      [opposed, "t", "", options({ method: "ifm", margins: "gamma" })],
      "#VALUE!",
      /only positive values/,
    ],
  ])("are refused (%#)", (args, code, message) =>
    expect(call("COPULA.FIT", ...args)).rejects.toMatchObject(failure(code, message)),
  );
});

describe("COPULA.SELECT", () => {
  test.each([
    ["t", 0.5, 3],
    ["gumbel", 2, null],
    ["survival gumbel", 2, null],
    ["frank", -5, null],
    ["gumbel 270", 2, null],
  ])("ranks %s first on its own data", async (family, parameter, df) => {
    const data = await simulated(await call("COPULA", family, parameter, df), letters(2), 1500);
    const rows = records(await call("COPULA.SELECT", data, options({ resamples: 0 })));
    expect(rows).toHaveLength(10);
    expect(rows[0].family).toBe(family);
    expect(rows[0].aic).toBe(await call("COPULA.FIT", data, family, "aic"));
  });

  test.each([
    ["gumbel 0", 2, (loss) => loss],
    ["gauss", -0.5, (loss) => loss],
    ["survival clayton", 2, (loss) => Math.round(loss / 8)],
  ])(
    "rejects a true %s at the 10%% level in 3 to 20 of 100 samples",
    async (family, parameter, recorded) => {
      const [, ...rows] = await simulated(
        await call("COPULA", family, parameter),
        letters(2),
        100 * 60,
        "size",
      );
      const pValues = await Promise.all(
        times(100, async (seed) => {
          const sample = rows.slice(60 * seed, 60 * seed + 60).map((row) => row.map(recorded));
          return records(
            await call("COPULA.SELECT", sample, options({ families: family, resamples: 39, seed })),
          )[0]["p-value"];
        }),
      );
      const rejections = pValues.filter((p) => p <= 0.1).length;
      expect(rejections).toBeGreaterThanOrEqual(3);
      expect(rejections).toBeLessThanOrEqual(20);
    },
  );

  test("rejects the wrong tail", async () => {
    const data = await simulated(await call("COPULA", "clayton", 2), letters(3), 200);
    const [right, wrong] = records(
      await call("COPULA.SELECT", data, options({ families: "clayton", resamples: 49 })),
    );
    expect([right["p-value"] > 0.05, wrong.family, wrong["p-value"]]).toEqual([
      true,
      "survival clayton",
      0.02,
    ]);
  });

  test("keeps the other families where a matrix has no fit", async () => {
    const rows = records(
      await call(
        "COPULA.SELECT",
        normalPairs(50, 0.5).map(([x, y]) => [x, y, x]),
        options({ resamples: 0 }),
      ),
    );
    expect(
      rows.slice(-2).map(({ family, aic, notes }) => [family, aic, /no fit/.test(notes)]),
    ).toEqual([
      ["gauss", "", true],
      ["t", "", true],
    ]);
  });
});
