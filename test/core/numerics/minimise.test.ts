import { covarianceAt, deltaMethod, standardErrors } from "../../../src/core/numerics/hessian";
import { minimise } from "../../../src/core/numerics/minimise";
import { minimiseOnGrid, minimiseOnInterval } from "../../../src/core/numerics/minimise-line";

describe("in one dimension", () => {
  test("an inner minimum takes few steps", () => {
    const f = jest.fn((x) => x - 3 * Math.log(x));
    const found = minimiseOnInterval(f, { low: 1e-4, high: 28 });
    expect(found.at).toBeCloseTo(3, 6);
    expect(found).toMatchObject({ converged: true, onBoundary: false });
    expect(f.mock.calls.length).toBeLessThan(25);
  });

  test.each([
    [1, 2],
    [-1, 5],
  ])("a slope of %d ends on the bound %d", (slope, at) => {
    const found = minimiseOnInterval((x) => slope * x, { low: 2, high: 5 });
    expect(found).toMatchObject({ at, onBoundary: true });
  });

  test("a function that is nowhere defined does not converge", () => {
    expect(minimiseOnInterval(() => NaN, { low: 0, high: 1 }).converged).toBe(false);
  });

  test("a grid finds the deeper of two dips", () => {
    const twoDips = (x) => Math.min((x + 2) ** 2, (x - 3.3) ** 2 - 1);
    expect(minimiseOnGrid(twoDips, [-4, -2, 0, 2, 3, 5]).at).toBeCloseTo(3.3, 6);
  });
});

describe("in several dimensions", () => {
  const rosenbrock = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;

  test("follows Rosenbrock's valley", () => {
    const { at, converged, onBoundary } = minimise(rosenbrock, [-1.2, 1]);
    at.forEach((x) => expect(x).toBeCloseTo(1, 5));
    expect([converged, onBoundary]).toEqual([true, false]);
  });

  test("stops on a bound", () => {
    const found = minimise(rosenbrock, [-1.2, 1], [{ high: 0.5 }]);
    expect(found).toMatchObject({ at: [0.5, expect.closeTo(0.25, 6)], converged: true });
    expect(found.onBoundary).toBe(true);
  });

  test("keeps out of an undefined region", () => {
    const { at } = minimise(([x, y]) => 50 * x - Math.log(x) + (y - x) ** 2, [3, -2]);
    at.forEach((x) => expect(x).toBeCloseTo(0.02, 6));
  });

  test("says so where there is no minimum", () => {
    expect(minimise(([x, y]) => x + y * y, [0, 1]).converged).toBe(false);
  });
});

describe("standard errors", () => {
  test.each([1e-9, 1, 1e9])("match a normal sample's in units of %d", (unit) => {
    const sample = [-3, -1, 1, 3].map((x) => x * unit);
    const sd = Math.sqrt(5) * unit;
    const objective = ([m, s]) =>
      sample.reduce((t, x) => t + Math.log(s) + ((x - m) / s) ** 2 / 2, 0);
    const covariance = covarianceAt(objective, [0, sd]);
    expect(standardErrors(covariance).map((error) => error / sd)).toEqual([
      expect.closeTo(1 / 2, 3),
      expect.closeTo(Math.sqrt(1 / 8), 3),
    ]);
    const error = deltaMethod(([m, s]) => m + 2 * s, [0, sd], covariance);
    expect(error / sd).toBeCloseTo(Math.sqrt(3 / 4), 3);
  });

  test("do not exist at a saddle", () => {
    expect(covarianceAt(([x, y]) => x * x + y * y + 3 * x * y, [0, 0])).toBeUndefined();
  });
});
