import { distributionOf } from "../../../src/core/distributions/families";
import { mean, standardDeviation, times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectWithinError } from "../../support/close";
import { normalPairs } from "../../support/normals";
import { byLabel, records } from "../../support/reports";

const column = (values) => values.map((value) => [value]);
const evenSample = (marginal, count) =>
  times(count, (i) => distributionOf(marginal).quantile((i + 0.5) / count, 1 - (i + 0.5) / count));
const gpdSample = (shape, count) =>
  column(evenSample({ family: "gpd", location: 0, scale: 10, shape }, count));

describe("GEV.FIT", () => {
  const maxima = evenSample({ family: "gev", location: 100, scale: 20, shape: 0.2 }, 300);

  test("recovers the parameters and a return level", async () => {
    const rows = byLabel(await call("GEV.FIT", column(maxima), "", [["period", 50]]));
    expectWithinError(rows.location, 100, 1.5);
    expectWithinError(rows.scale, 20, 1.2);
    expectWithinError(rows.shape, 0.2, 0.05);
    expectWithinError(rows["return level"], 100 * (-Math.log(0.98)) ** -0.2, 15);
    expect(rows["return level"].value).toBe(rows["return level 50"].value);
  });

  test("follows a change of units and ignores row order", async () => {
    const fields = [
      ["location", "scale", "scale: standard error", "shape", "shape: standard error"],
    ];
    const [plain] = await call("GEV.FIT", column(maxima), fields);
    const [moved] = await call(
      "GEV.FIT",
      column(maxima.map((value) => 1e9 * value).reverse()),
      fields,
    );
    moved.forEach((value, i) => expect(value / plain[i] / (i < 3 ? 1e9 : 1)).toBeCloseTo(1, 5));
  });

  test("says when it does not converge", () =>
    expect(call("GEV.FIT", column([1, 1, 1, 1, 1, 1, 1, 2, 9]))).rejects.toMatchObject(
      failure("#N/A", /did not converge/),
    ));
});

describe("GPD.FIT", () => {
  test("matches the closed forms, the shape's asymptotic error among them", async () => {
    const rows = byLabel(await call("GPD.FIT", gpdSample(0.25, 4000), 10));
    const valueAtRisk = 40 * (0.005 ** -0.25 - 1);
    expect(rows.scale.value / 12.5).toBeCloseTo(1, 2);
    expect(rows.shape["standard error"] * Math.sqrt(rows.exceedances.value)).toBeCloseTo(1.25, 1);
    expect(rows.VaR.value / valueAtRisk).toBeCloseTo(1, 2);
    expect(rows.ES.value / ((valueAtRisk + 10) / 0.75)).toBeCloseTo(1, 1.5);
    expect([rows["VaR 99.9%"].empirical > 0, rows["VaR 99.99%"].empirical]).toEqual([true, ""]);
  });

  test("notes a fit on the boundary", async () => {
    const rows = byLabel(await call("GPD.FIT", gpdSample(-1.5, 100), 0));
    expect(rows.shape).toMatchObject({ value: -1, "standard error": "" });
    expect(rows.notes.value).toMatch(/boundary/);
  });

  test.each([
    [1.5, 0, "ES", 0.995, failure("#N/A", /infinite/)],
    [0.2, 20, "VaR", 0.5, failure("#N/A", /only levels from 0.81/)],
    [0.2, 90, "VaR", 0.995, failure("#VALUE!", /too few rows exceed it: found 1/)],
  ])("gives no number where there is none (%#)", (shape, threshold, field, level, error) =>
    expect(
      call("GPD.FIT", gpdSample(shape, 200), threshold, field, [["level", level]]),
    ).rejects.toMatchObject(error),
  );
});

describe("GPD.THRESHOLDS", () => {
  test("shows a GPD's straight mean excess and flat parameters", async () => {
    const rows = records(await call("GPD.THRESHOLDS", gpdSample(0.2, 20_000)));
    expect([rows.length, rows[0].exceedances, rows.at(-1).exceedances]).toEqual([20, 10_000, 200]);
    for (const row of rows) {
      expect(row["mean excess"] / ((10 + 0.2 * row.threshold) / 0.8)).toBeCloseTo(1, 1);
      expect(row.shape).toBeCloseTo(0.2, 1);
      expect(row["modified scale"] / 10).toBeCloseTo(1, 0.5);
    }
  });

  test("keeps the mean excess where there is no fit", async () => {
    const [few, none] = records(await call("GPD.THRESHOLDS", column([1, 2, 3, 4, 6, 8]), [[5, 9]]));
    expect(few).toMatchObject({
      "mean excess": 2,
      "mean excess upper": expect.closeTo(3.96, 3),
      shape: "",
    });
    expect(none).toMatchObject({
      exceedances: 0,
      "mean excess": "",
      notes: expect.stringMatching(/too few/),
    });
  });
});

describe("RISKS.FIT", () => {
  const rows = normalPairs(3000, 0.3).map(([x, y]) => [Math.exp(2 + 0.7 * x), 50 + 5 * y]);
  const data = [["Claims", "Market"], ...rows];
  const claims = rows.map(([loss]) => loss).sort((a, b) => a - b);
  const own = (risks, field, options) =>
    call("AGGREGATE", risks, "independent", `${field}: Claims`, [["paths", 1024], ...options]);

  test("chooses each column's family", async () => {
    expect(records(await call("RISKS.FIT", data))).toMatchObject([
      {
        name: "Claims",
        distribution: "lognormal",
        mu: expect.closeTo(2, 1),
        sigma: expect.closeTo(0.7, 1),
      },
      {
        name: "Market",
        distribution: "normal",
        mean: expect.closeTo(50, 0),
        sd: expect.closeTo(5, 0),
      },
    ]);
  });

  test.each(["normal", "lognormal", "gamma", "t", "weibull", "pareto", "gpd", "gev", "hybrid"])(
    "a %s table is valid input as it stands, also where blanks arrive as 0",
    async (family) => {
      const risks = await call("RISKS.FIT", data.slice(0, 500), family);
      const aggregate = (table) => call("AGGREGATE", table, "independent", "", [["paths", 32_768]]);
      const report = await aggregate(risks);
      expect(byLabel(report).notes.value).not.toMatch(/ignored/);
      expect(byLabel(report).mean.Market / 50).toBeCloseTo(1, 1);
      expect(await aggregate(risks.map((row) => row.map((cell) => cell || 0)))).toEqual(report);
    },
  );

  test("a hybrid has the GPD's tail and the sample's body", async () => {
    const risks = await call("RISKS.FIT", data, [["hybrid", ""]], [["threshold", 95]]);
    const [{ location, scale, shape }] = records(risks);
    expect(location).toBe(claims[2849]);
    const expected = 0.95 * mean(claims.slice(0, 2850)) + 0.05 * (location + scale / (1 - shape));
    expect(await own(risks, "mean", [])).toBeCloseTo(expected, 10);
    for (const measure of ["VaR", "ES"]) {
      const options = [
        ["measure", measure],
        ["level", 0.999],
      ];
      const tail = await call("GPD.FIT", column(claims), location, measure, options);
      expect((await own(risks, "stand-alone capital", options)) + expected).toBeCloseTo(tail, 9);
    }
    expect((await own(risks, "stand-alone capital", [["level", 0.6]])) + expected).toBeCloseTo(
      claims[1799],
      1,
    );
  });

  test("a hybrid's moments and ES follow from its quantiles, and so does its simulation", async () => {
    const marginal = {
      family: "hybrid",
      body: [1, 2, 2, 5],
      tailProbability: 0.2,
      location: 6,
      scale: 3,
      shape: -0.2,
    };
    const distribution = distributionOf(marginal);
    const sample = evenSample(marginal, 20_000);
    expect(distribution.sd).toBeCloseTo(standardDeviation(sample), 3);
    expect(distribution.expectedShortfall(0.3)).toBeCloseTo(mean(sample.slice(6000)), 3);
    expect([2, sample[19_000]].map(distribution.cdf)).toEqual([
      expect.closeTo(0.6, 12),
      expect.closeTo(0.95, 4),
    ]);

    const risks = await call("RISKS.FIT", data, "hybrid");
    const report = byLabel(await call("AGGREGATE", risks, "comonotone", "", [["paths", 65_536]]));
    expect(report.concentration.value).toBeCloseTo(1, 2);
  });

  test("warns of a heap of equal losses", async () => {
    const [row] = records(
      await call(
        "RISKS.FIT",
        [0, 0, 0, 0, 1, 3, 4, 9].map((loss) => [loss]),
        "normal",
      ),
    );
    expect(row.notes).toMatch(/4 losses are equal/);
  });

  test("passes over a better fit that has no mean", async () => {
    const [risk] = records(await call("RISKS.FIT", gpdSample(1.5, 500)));
    expect(risk).toMatchObject({
      distribution: "lognormal",
      notes: expect.stringMatching(/fits better but has no mean/),
    });
  });

  test.each([
    [[[-1], [2], [3], [4], [5]], "gamma", /holds -1.*positive/],
    [[[1], [2], [3], [4], [5]], "hybrid", /too few/],
    [data.slice(0, 9), "lognormel", /Did you mean "lognormal"/],
  ])("refuses what cannot be fitted (%#)", (losses, family, message) =>
    expect(call("RISKS.FIT", losses, family)).rejects.toMatchObject(failure("#VALUE!", message)),
  );
});
