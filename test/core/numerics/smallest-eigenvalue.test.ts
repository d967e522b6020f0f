import fc from "fast-check";
import { EigenvalueDecomposition } from "ml-matrix";
import { times } from "../../../src/core/numerics/arrays";
import { smallestEigenvalue } from "../../../src/core/numerics/smallest-eigenvalue";

test.each([1, 0.3, 0, -0.004, -0.5])("250 variables that all correlate by %d", (rho) => {
  const matrix = times(250, (i) => times(250, (j) => (i === j ? 1 : rho)));
  expect(smallestEigenvalue(matrix)).toBeCloseTo(Math.min(1 - rho, 1 + 249 * rho), 11);
});

test("it agrees with a full decomposition", () => {
  const entries = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 64, maxLength: 64 });
  const property = fc.property(fc.integer({ min: 1, max: 8 }), entries, (size, quarters) => {
    const matrix = times(size, (i) =>
      times(size, (j) => quarters[8 * Math.max(i, j) + Math.min(i, j)] / 4),
    );
    const { realEigenvalues } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
    expect(smallestEigenvalue(matrix)).toBeCloseTo(Math.min(...realEigenvalues), 12);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});
