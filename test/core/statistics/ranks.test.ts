import fc from "fast-check";
import { kendall } from "../../../src/core/statistics/correlation";
import { dominatedCounts } from "../../../src/core/statistics/dominance";
import { ascendingOrder } from "../../../src/core/statistics/order";
import { averageRanks, rankingOf } from "../../../src/core/statistics/ranks";

const settings = { seed: 1, numRuns: 40 };
const value = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(0, -0, 1),
  fc.integer({ min: 0, max: 500 }).map((step) => 1e9 + step / 1000),
  fc.integer({ min: 0, max: 500 }).map((step) => -1e9 - step / 1000),
);
const rows = fc.array(fc.tuple(value, value), { minLength: 10, maxLength: 400, size: "max" });
const sign = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

test("the sort agrees with a stable comparison sort", () => {
  fc.assert(
    fc.property(rows, (pairs) => {
      const values = pairs.flat();
      const expected = [...values.keys()].sort((i, j) => sign(values[i], values[j]));
      expect([...ascendingOrder(values)]).toEqual(expected);
    }),
    settings,
  );
});

test("tied values share their average rank", () => {
  expect([...averageRanks([7, 0, 7, -0, 3, 7])]).toEqual([5, 1.5, 5, 1.5, 3, 5]);
});

test("tau-b and the joint counts agree with their definitions over all pairs", () => {
  fc.assert(
    fc.property(rows, (pairs) => {
      const [x, y] = [0, 1].map((column) => pairs.map((pair) => pair[column]));
      const product = (a, b) =>
        a.reduce((t, _, i) => a.reduce((s, _, j) => s + sign(a[i], a[j]) * sign(b[i], b[j]), t), 0);
      expect(kendall(x, y)).toBeCloseTo(
        product(x, y) / Math.sqrt(product(x, x) * product(y, y)),
        12,
      );
      expect([...dominatedCounts(rankingOf(x), rankingOf(y))]).toEqual(
        pairs.map(([a, b]) => pairs.filter(([c, d]) => c <= a && d <= b).length),
      );
    }),
    { ...settings, numRuns: 10 },
  );
});

test.each<[string, (row: number) => number]>([
  ["spread over all sizes", (row) => Math.tan(row) * 10 ** (row % 600) * 1e-300],
  ["crowded beside an outlier", (row) => (row ? 1e9 + Math.sin(row) : -5)],
  ["mostly tied", (row) => (row % 9 ? 0 : Math.round(9 * Math.sin(row)))],
  ["falling", (row) => -row],
])("a long column is sorted when it is %s", (_, valueAt) => {
  const values = Float64Array.from({ length: 20_000 }, (_, row) => valueAt(row));
  const expected = [...values.keys()].sort((i, j) => sign(values[i], values[j]));
  expect(ascendingOrder(values).join()).toBe(expected.join());
});
