import { times } from "../../../src/core/numerics/arrays";
import { findRoot } from "../../../src/core/numerics/root";
import { call, failure } from "../../support/call";
import { expectClose, expectWithinError } from "../../support/close";
import { byLabel } from "../../support/reports";
import { copula, COPULAS, HEAVY, MIXED, NORMAL, quick } from "./support";

const methods = async (risks, block, options = quick(["points", 1024])) =>
  byLabel(await call("METHODS", risks, await block, null, options));

describe("METHODS", () => {
  test("every method has its closed form for normal risks", async () => {
    const { expected } = NORMAL;
    const rows = await methods(NORMAL.risks, NORMAL.correlation);
    expectClose(
      ["sum", "fixed percentage", "variance-covariance"].map((label) => rows[label].value),
      [expected.simple_sum, expected.fixed_percentage, expected.variance_covariance],
      1e-9,
    );
    expectWithinError(rows["normal power"], expected.variance_covariance, 0.2);
    expectWithinError({ ...rows.copula, value: rows.copula["with mean"] }, expected.total_var, 1);
  });

  test("normal power and variance-covariance follow from independent gammas' moments", async () => {
    const risks = [
      ["name", "distribution", "shape", "scale"],
      ["A", "gamma", 4, 1],
      ["B", "gamma", 5, 1],
    ];
    const rows = await methods(risks, copula("frank", 0));
    const z = 2.5758293035489004;
    expectWithinError(rows["normal power"], 3 * (z + ((2 / 3) * (z * z - 1)) / 6), 0.02);
    const capitals = await call("STANDALONE", risks, [["A", "B"]]);
    expectClose(rows["variance-covariance"].value, Math.hypot(...capitals[0]), 1e-3);
  });

  test("a method that needs missing moments is left blank, with the reason", async () => {
    const rows = await methods(HEAVY, copula("gumbel", 2));
    expect([rows["variance-covariance"].value, rows["normal power"].value]).toEqual(["", ""]);
    expect(rows.notes.value).toMatch(/finite skewness, unlike that of Bank/);
  });

  test.each(COPULAS)("the VaR under %s lies within the bounds", async (...family) => {
    for (const risks of [MIXED, HEAVY]) {
      const rows = await methods(risks, copula(...family));
      const { value, "standard error": error } = rows.copula;
      expect(value).toBeGreaterThan(rows["best VaR"].low - 4 * error);
      expect(value).toBeLessThan(rows["worst VaR"].high + 4 * error);
    }
  });

  /**
   * Wang, Peng and Yang (2013), for equal risks with a falling density. In the worst case one risk
   * lies in its top c of probability and the others just past the level, or else all add up to the
   * same constant; c is where those two totals meet.
   */
  function paretoBounds(count: number, shape: number, level: number) {
    const quantile = (tail) => tail ** (-1 / shape) - 1;
    const integral = (tail) => tail ** (1 - 1 / shape) / (1 - 1 / shape) - tail;
    const meanOver = (from, to) => (integral(to) - integral(from)) / (to - from);
    const others = (c) => 1 - level - (count - 1) * c;
    const total = (c) => quantile(c) + (count - 1) * quantile(others(c));
    const excess = (c) => count * meanOver(c, others(c)) - total(c);
    return {
      worst: total(findRoot(excess, 1e-15, (0.999 * (1 - level)) / count)),
      best: Math.max(quantile(1 - level), count * meanOver(1 - level, 1)),
    };
  }

  test.each([
    [3, 2, 0.995],
    [8, 2, 0.99],
    [8, 1.2, 0.999],
    [20, 3, 0.95],
  ])("%d Pareto(%d) risks reach the known bounds at %d", async (count, shape, level) => {
    const risks = [
      ["name", "distribution", "shape", "scale"],
      ...times(count, (i) => [`R${i}`, "pareto", shape, 1]),
    ];
    const fields = [["worst VaR: with mean", "best VaR: low", "best VaR: high"]];
    const [[worst, low, high]] = await call("METHODS", risks, "independent", fields, [
      ["level", level],
    ]);
    const known = paretoBounds(count, shape, level);
    const mean = count / (shape - 1);
    expectClose(worst, known.worst, 0.005);
    expect(low + mean).toBeLessThan(known.best * 1.001);
    expect(high + mean).toBeGreaterThan(known.best * 0.999);
  });
});

describe("CALIBRATE", () => {
  const NORMALS = MIXED.map((row, at) => (at ? [row[0], "normal", 100, 15] : row));
  const calibrate = async (family, target, options = quick()) =>
    byLabel(await call("CALIBRATE", NORMALS, family, target, null, options));

  // Gauss from d² = (1 + 2 rho) / 3; the others by SciPy on 2^21 scrambled Sobol points.
  test("three families at the paper's 90% differ in their joint defaults", async () => {
    const options = [["paths", 2 ** 18]];
    const [clayton, gauss, gumbel] = await Promise.all(
      ["clayton", "gauss", "gumbel"].map((family) => calibrate(family, 0.9, options)),
    );
    expectWithinError(clayton.parameter, 22.79, 1);
    expectWithinError(gauss.parameter, 0.715, 0.005);
    expectWithinError(gumbel.parameter, 1.3305, 0.01);
    expect(clayton.P3.value).toBeLessThan(gauss.P3.value / 4);
    expect(gauss.P3.value).toBeLessThan(gumbel.P3.value / 1.5);
  });

  test("its parameter gives AGGREGATE's concentration and JOINTDEFAULT's probabilities", async () => {
    const rows = await calibrate("t", 80, quick(["df", 5], ["default probability", 0.01]));
    const block = await copula("t", rows.parameter.value, 5);
    expectClose(await call("AGGREGATE", NORMALS, block, "concentration", quick()), 0.8, 1e-5);
    expectClose(await call("JOINTDEFAULT", [[0.01, 0.01, 0.01]], block, "P2"), rows.P2.value, 1e-9);
  });

  test("meets a concentration above 1, which heavy tails give under VaR", async () => {
    const risks = [HEAVY[0], ...times(3, (i) => [`R${i}`, "weibull", 0.2, 1, ""])];
    const options = quick(["level", 0.97]);
    const ends = ["independent", "comonotone"].map((end) =>
      call("AGGREGATE", risks, end, "concentration", options),
    );
    const [apart, together] = await Promise.all(ends);
    const target = (apart + together) / 2;
    expect(target).toBeGreaterThan(1.1);
    expectClose(
      await call("CALIBRATE", risks, "gumbel", target, "concentration", options),
      target,
      1e-4,
    );
  });

  test.each([
    ["gumbel", 0.3, "#N/A", /found 0.3.*only from 0.57/],
    ["t", 0.9, "#VALUE!", /needs its df/],
    ["independent", 0.9, "#VALUE!", /no parameter to tune/],
  ])("%s at %d is refused", (family, target, code, message) =>
    expect(calibrate(family, target)).rejects.toMatchObject(failure(code, message)),
  );
});
