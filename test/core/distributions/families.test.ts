import fc from "fast-check";
import type { Marginal } from "../../../src/core/distributions/distribution";
import { distributionOf, riskOf } from "../../../src/core/distributions/families";
import { gammaTails, logGammaQuantile } from "../../../src/core/numerics/incomplete-gamma";
import { studentCdf, studentQuantile } from "../../../src/core/numerics/student";
import scipy from "./scipy-values.json";

const relativeError = (got: number, expected: number) => Math.abs(got / expected - 1);

describe.each(scipy.cases)("$marginal", ({ marginal, mean, sd, quantiles, es99 }) => {
  const distribution = distributionOf(marginal as Marginal);

  test("has SciPy's moments and ES", () => {
    expect(relativeError(distribution.mean, mean)).toBeLessThan(1e-9);
    if (sd === null) expect(distribution.sd).toBe(Infinity);
    else expect(relativeError(distribution.sd, sd)).toBeLessThan(1e-6);
    expect(relativeError(distribution.expectedShortfall(0.99), es99)).toBeLessThan(1e-8);
  });

  test("has SciPy's quantiles, far tails included", () => {
    [1 - 1e-4, 0.6, 0.005, 1e-9].forEach((upper, i) => {
      expect(relativeError(distribution.quantile(1 - upper, upper), quantiles[i])).toBeLessThan(
        1e-8,
      );
    });
    expect(distribution.cdf(distribution.quantile(0.4, 0.6))).toBeCloseTo(0.4, 9);
  });
});

test("scenarios take VaR by rank, and ES stays right under ties", () => {
  const sorted = Float64Array.of(0, 1, 2, 3, 4, 5, 5, 5, 5, 15);
  const scenarios = distributionOf({ family: "empirical", sorted });
  expect(riskOf(scenarios, { kind: "VaR", level: 0.3 })).toBe(2);
  expect(riskOf(scenarios, { kind: "ES", level: 0.8 })).toBeCloseTo(10, 12);
});

describe("quantiles invert their distribution functions", () => {
  const logUniform = (low: number, high: number) =>
    fc.integer({ min: 0, max: 1e6 }).map((step) => low * (high / low) ** (step / 1e6));
  const tail = logUniform(1e-14, 0.4999);

  test("gamma", () => {
    const property = fc.property(logUniform(1e-4, 1e8), tail, (shape, p) => {
      const lower = gammaTails(shape, logGammaQuantile(shape, p, 1 - p)).lower;
      const upper = gammaTails(shape, logGammaQuantile(shape, 1 - p, p)).upper;
      expect(Math.max(relativeError(lower, p), relativeError(upper, p))).toBeLessThan(1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test("t", () => {
    const property = fc.property(logUniform(0.1, 1e9), tail, (df, p) => {
      expect(relativeError(studentCdf(df, studentQuantile(df, p)), p)).toBeLessThan(1e-8);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
