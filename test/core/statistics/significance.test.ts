import {
  binomialAtLeast,
  binomialAtMost,
  chiSquareAbove,
} from "../../../src/core/statistics/significance";

// The expected values are SciPy's.
test.each([
  [4, 250, 0.01, 0.8921876269036251, 0.24188330223511675],
  [0, 250, 0.01, 0.08105851616218143, 1.0],
  [30, 250, 0.01, 1.0, 6.298144989835445e-23],
  [1, 5000, 0.01, 7.723653908614714e-21, 1.0],
  [520, 100000, 0.005, 0.8212902038061892, 0.19050352387990668],
  [250, 250, 0.5, 1.0, 5.527147875260445e-76],
  [3, 100000, 1e-5, 0.98101245625727, 0.0803004773643606],
])("%d of %d trials at %d", (successes, trials, chance, atMost, atLeast) => {
  expect(binomialAtMost(successes, trials, chance) / atMost).toBeCloseTo(1, 7);
  expect(binomialAtLeast(successes, trials, chance) / atLeast).toBeCloseTo(1, 7);
});

test.each([
  [0, 1, 1.0],
  [0.5, 1, 0.47950012218695337],
  [3.84, 1, 0.05004352124870519],
  [20, 1, 7.744216431044088e-6],
  [60, 2, 9.357622968840163e-14],
  [900, 2, 3.6938830684871615e-196],
])("a chi-square of %d with %d df", (statistic, df, above) => {
  expect(chiSquareAbove(statistic, df) / above).toBeCloseTo(1, 7);
});
