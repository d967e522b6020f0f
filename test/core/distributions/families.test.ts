import fc from "fast-check";
import { compoundTable } from "../../../src/core/compounds/tabulate";
import type { Marginal } from "../../../src/core/distributions/distribution";
import {
  DISTRIBUTION_FAMILIES,
  distributionOf,
  riskOf,
} from "../../../src/core/distributions/families";
import { gammaTails, logGammaQuantile } from "../../../src/core/numerics/incomplete-gamma";
import { studentCdf, studentQuantile } from "../../../src/core/numerics/student";
import { expectClose } from "../../support/close";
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

const EXAMPLES = [
  ...scipy.cases.map(({ marginal }) => marginal),
  { family: "triangular", min: 0, mode: 0, max: 3 },
  { family: "triangular", min: -3, mode: 2, max: 2 },
  { family: "burr", shape: 0.5, power: 3, scale: 8 },
  { family: "constant", value: 7 },
  { family: "unsorted", losses: Float64Array.of(5, 1, 15, 5, 0, 5, 2) },
  { family: "empirical", sorted: Float64Array.of(0, 1, 2, 5, 5, 5, 15) },
  { family: "hybrid", location: 9, scale: 2, shape: 0.2, tailProbability: 0.2, body: [1, 4, 4, 9] },
  compoundTable.run(
    {
      severity: { family: "pareto", shape: 3, scale: 10 },
      frequency: 3,
      overdispersion: 1,
      deductible: 2,
      limit: 10,
    },
    () => undefined,
  ),
] as Marginal[];

test("every family in the registry has an example here", () => {
  const covered = new Set(EXAMPLES.map(({ family }) => family));
  expect(
    DISTRIBUTION_FAMILIES.map(({ name }) => name).filter((name) => !covered.has(name)),
  ).toEqual([]);
});

describe.each(EXAMPLES)("$family (example %#) keeps the contract", (marginal) => {
  const law = distributionOf(marginal);
  const LEVELS = [0.001, 0.07, 0.33, 0.5, 0.81, 0.995, 1 - 1e-6];
  const at = (level) => law.quantile(level, 1 - level);

  test("the quantile is the least loss whose distribution function reaches the level", () => {
    for (const level of LEVELS) {
      const gap = 1e-9 * (Math.abs(at(level)) || 1);
      expect(law.cdf(at(level) + gap)).toBeGreaterThan(level - 1e-12);
      expect(law.cdf(at(level) - gap)).toBeLessThan(level + 1e-12);
      expect(law.cdf(at(level)) + law.survival(at(level))).toBeCloseTo(1, 12);
    }
    expect([law.cdf(-1e300), law.survival(1e300)].map(Math.abs)).toEqual([
      expect.closeTo(0, 12),
      expect.closeTo(0, 12),
    ]);
  });

  test("the mean and ES are the quantile's averages", () => {
    const averageAbove = (level) => {
      let total = 0;
      for (let logOdds = -59.995; logOdds < 60; logOdds += 0.01) {
        const [below, above] = [1 / (1 + Math.exp(-logOdds)), 1 / (1 + Math.exp(logOdds))];
        total +=
          0.01 * below * above * law.quantile(level + (1 - level) * below, (1 - level) * above);
      }
      return total;
    };
    const spread = at(0.99) - at(0.01);
    expectClose(law.mean, averageAbove(0), 1e-5, 1e-3 * spread);
    expectClose(law.expectedShortfall(0.1), averageAbove(0.1), 1e-5, 1e-3 * spread);
  });

  test("the tail index tells which moments are finite", () => {
    expect(law.sd < Infinity).toBe(law.tailIndex > 2);
    const growth = Math.log(law.quantile(1, 1e-200) / law.quantile(1, 1e-100)) / Math.log(1e100);
    expect(1 / law.tailIndex).toBeCloseTo(growth, law.tailIndex < Infinity ? 2 : 0);
  });

  if (!law.logDensity) return;

  test("the density is the slope of the distribution function", () => {
    for (const loss of [0.33, 0.81, 0.995].map(at)) {
      const step = 1e-6 * Math.abs(loss);
      const slope = (law.survival(loss - step) - law.survival(loss + step)) / (2 * step);
      expectClose(Math.exp(law.logDensity!(loss)), slope, 1e-5);
    }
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
