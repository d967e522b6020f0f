import { times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectWithinError } from "../../support/close";
import { MATRIX } from "../../support/inputs";
import { byLabel } from "../../support/reports";
import { letters, options, R_VINE, risksOf, simulated } from "../../support/copulas";

const Z = 2.5758293035489;
const report = async (risks, copula, settings = {}) =>
  byLabel(await call("COND_VAR", risks, copula, "", options({ paths: 32768, ...settings })));

test("normal losses have the closed forms", async () => {
  const rows = await report(risksOf(letters(3), "normal"), MATRIX, { paths: 2 ** 18 });
  // The total has the variance 3.8 and the covariance 1.6 with A, in units of 30².
  expectWithinError(rows["CoVaR given A"], 300 + 30 * Z * (1.6 + Math.sqrt(3.8 - 1.6 ** 2)), 0.3);
  expect(rows["delta CoVaR given A"].value).toBeCloseTo(30 * Z * 1.6, 8);
  expect(rows["CoVaR given B"].C).toBeCloseTo(100 + 30 * Z * (-0.2 + Math.sqrt(0.96)), 8);
  expect(rows["CoVaR given B"].B).toBe(rows.unconditional.B);
});

test("beyond VaR, a normal pair has SciPy's figure", async () => {
  const risks = [
    ["name", "distribution", "mean", "sd"],
    ["X", "normal", -5, 100 / Z],
    ["Y", "normal", 2, 20 / Z],
  ];
  expect((await report(risks, 0.25, { condition: "beyond" }))["CoVaR given X"].Y).toBeCloseTo(
    27.0391252017,
    6,
  );
});

describe.each(["at", "beyond"])("%s VaR", (condition) => {
  test.each([
    ["t", 0.5, 3, 4],
    ["clayton", 2, null, 4],
    ["survival clayton", 50, null, 3],
    ["gumbel", 1.05, null, 10],
    ["survival gumbel", 3, null, 2],
    ["frank", -5, null, 2],
    ["joe", 3, null, 4],
    ["joe 90", 2, null, 2],
  ])("the draws of %s %d agree with its h-function", async (family, parameter, df, size) => {
    const risks = [
      ["name", "distribution", "mean", "sd"],
      ...letters(size).map((name) => [name, "normal", 0, name === "B" ? 1 : 1e-12]),
    ];
    const fields = [["CoVaR given A", "CoVaR given A: standard error", "CoVaR given A: B"]];
    const settings = options({ condition, distress: 0.995, level: 0.9, paths: 16384 });
    const [[value, error, exact]] = await call(
      "COND_VAR",
      risks,
      await call("COPULA", family, parameter, df),
      fields,
      settings,
    );
    expectWithinError({ value, "standard error": error }, exact, 0.01);
  });
});

test.each([
  ["gumbel", () => call("COPULA", "gumbel", 2)],
  ["survival clayton", () => call("COPULA", "survival clayton", 1)],
  ["t", () => call("COPULA", "t", 0.3, 3)],
  ["a vine", () => R_VINE],
])(
  "under %s, the total agrees with picking the distressed rows out of plain scenarios",
  async (_, copulaOf) => {
    const copula = await copulaOf();
    const settings = options({
      condition: "beyond",
      distress: 0.8,
      level: 0.8,
      measure: "ES",
      paths: 16384,
    });
    const picked = await call(
      "COND_VAR",
      await call("SIMULATE", risksOf(letters(5)), copula, 16384),
      "",
      "CoVaR given E",
      settings,
    );
    expect(
      (await call("COND_VAR", risksOf(letters(5)), copula, "CoVaR given E", settings)) / picked,
    ).toBeCloseTo(1, 2);
  },
);

test("scenarios are counted exactly", async () => {
  const rows = await report([["X", "Y"], ...times(20, (i) => [i + 1, 100 - 3 * i])], "", {
    distress: 0.8,
    level: 0.5,
  });
  expect(rows["CoVaR given X"]).toMatchObject({ value: 65, X: 18, Y: 46 });
  expect(rows["delta CoVaR given X"]).toMatchObject({ value: -6, X: 3, Y: -9 });
  expect(rows.notes.value).toMatch(/only 4 of the scenarios/);
});

test("says what scenarios cannot show", async () => {
  const scenarios = await simulated(0.5, letters(2), 100);
  await expect(call("COND_VAR", scenarios, "", "CoVaR given A")).rejects.toMatchObject(
    failure("#N/A", /no scenario exceeds the VaR of A/),
  );
  await expect(report(scenarios, "", { condition: "at" })).rejects.toMatchObject(
    failure("#VALUE!", /Use beyond/),
  );
});
