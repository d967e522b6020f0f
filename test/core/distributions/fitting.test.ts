import { distributionOf } from "../../../src/core/distributions/families";
import {
  fitMarginal,
  logLikelihoodOf,
  marginParameters,
  rankMarginals,
  stepAway,
} from "../../../src/core/distributions/fitting/fit";
import { times } from "../../../src/core/numerics/arrays";

const LOSSES = [0.4, 1.1, 1.3, 2.2, 2.9, 3.1, 3.8, 4.4, 5.9, 6.3, 7.7, 9.8, 12.5, 19.1, 31, 74.2];

// SciPy's fit and logpdf, with the simplex search tightened to 1e-12.
const SCIPY = [
  ["normal", { mean: 11.60625, sd: 17.89198385 }, -68.85266105],
  ["lognormal", { mu: Math.log(5.206274512), sigma: 1.267669248 }, -52.89572872],
  ["gamma", { shape: 0.7471158056, scale: 15.53474028 }, -54.72258231],
  ["weibull", { shape: 0.7911311829, scale: 9.88457791 }, -54.26174524],
  ["t", { df: 0.9646635334, location: 3.963007129, scale: 2.870583825 }, -58.03959795],
  ["pareto", { shape: 2.156450747, scale: 14.05390004 }, -53.41057896],
  ["gpd", { location: 0.4, scale: 5.563785779, shape: 0.555631788 }, -52.35056914],
  ["gev", { location: 3.303490261, scale: 3.583482594, shape: 0.8347399939 }, -53.13605023],
] as const;

const quantilesOf = (marginal, count) =>
  times(count, (i) => distributionOf(marginal).quantile((i + 0.5) / count, 1 - (i + 0.5) / count));

describe.each(SCIPY)("%s", (family, expected, logLikelihood) => {
  test("agrees with SciPy", () => {
    const fit = fitMarginal(family, LOSSES);
    expect(fit).toMatchObject({ converged: true, onBoundary: false });
    expect(fit.logLikelihood).toBeCloseTo(logLikelihood, 7);
    for (const [name, value] of marginParameters(fit.marginal))
      expect(value / expected[name]).toBeCloseTo(1, 5);
  });

  test.each([1e-9, 1e12])("follows a change of units by %d", (unit) => {
    const fit = fitMarginal(family, LOSSES.map((loss) => loss * unit).reverse());
    expect(fit.logLikelihood + LOSSES.length * Math.log(unit)).toBeCloseTo(logLikelihood, 7);
  });

  test("has no better neighbour", () => {
    const { marginal } = fitMarginal(family, LOSSES);
    expect(stepAway(marginal, [0, 0, 0])).toEqual(marginal);
    for (const index of marginParameters(marginal).keys()) {
      for (const step of [-0.01, 0.01]) {
        const neighbour = stepAway(
          marginal,
          times(3, (i) => (i === index ? step : 0)),
        );
        expect(logLikelihoodOf(neighbour, LOSSES)).toBeLessThan(logLikelihood);
      }
    }
  });
});

describe.each(["gev", "gpd"] as const)("%s", (family) => {
  test.each([-0.9, -0.5, -0.1, 0, 0.3, 1, 2, 4])("recovers a shape of %d", (shape) => {
    const fit = fitMarginal(family, quantilesOf({ family, location: 1e6, scale: 50, shape }, 1000));
    expect(fit).toMatchObject({ converged: true, marginal: { shape: expect.closeTo(shape, 1) } });
  });

  test("stops at a shape of -1", () => {
    const fit = fitMarginal(
      family,
      quantilesOf({ family, location: 0, scale: 1, shape: -1.6 }, 200),
    );
    expect(fit).toMatchObject({ converged: true, onBoundary: true, marginal: { shape: -1 } });
  });
});

test.each([
  { family: "normal", mean: -3, sd: 2 },
  { family: "lognormal", mu: 9, sigma: 1.2 },
  { family: "gamma", shape: 3, scale: 10 },
  { family: "weibull", shape: 1.7, scale: 10 },
  { family: "t", df: 4, location: 0, scale: 0.01 },
  { family: "gev", location: 0, scale: 1, shape: 0.2 },
])("the lowest BIC picks out $family", (marginal) => {
  expect(rankMarginals(quantilesOf(marginal, 1000))[0].marginal.family).toBe(marginal.family);
});

test("values outside the support give no fit", () => {
  expect(fitMarginal("lognormal", [0, 1, 2, 3, 4])).toBeUndefined();
});

test.each(["t", "gev"] as const)(
  "a heap of equal values keeps the %s from converging",
  (family) => {
    expect(fitMarginal(family, [...times(50, () => 0), ...LOSSES]).converged).toBe(false);
  },
);
