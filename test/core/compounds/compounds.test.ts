import type { Compound } from "../../../src/core/compounds/compound";
import { compoundTable } from "../../../src/core/compounds/tabulate";
import { distributionOf } from "../../../src/core/distributions/families";
import { times } from "../../../src/core/numerics/arrays";
import { gammaTails } from "../../../src/core/numerics/incomplete-gamma";
import { normalQuantile } from "../../../src/core/numerics/normal";
import { findRoot } from "../../../src/core/numerics/root";
import { expectClose } from "../../support/close";

const ACCURACY = 5e-4;

function totalOf(severity, frequency, terms: Partial<Compound> = {}) {
  const compound = { severity, frequency, overdispersion: 0, deductible: 0, ...terms };
  return distributionOf(compoundTable.run(compound, () => undefined));
}

const figures = (total, level) => [
  total.quantile(level, 1 - level),
  total.expectedShortfall(level),
];

/** VaR and ES by Panjer's recursion, from the chance of each multiple of `step`. */
function panjer(chances: Float64Array, step, frequency, overdispersion, mean, level) {
  const a = overdispersion / (1 + overdispersion);
  const b = (frequency - overdispersion) / (1 + overdispersion);
  const totals = new Float64Array(chances.length);
  totals[0] =
    overdispersion === 0
      ? Math.exp(frequency * (chances[0] - 1))
      : (1 + overdispersion * (1 - chances[0])) ** (-frequency / overdispersion);
  let [k, below, limitedMean] = [0, totals[0], 0];
  while (below < level) {
    limitedMean += step * (1 - below);
    if (++k === totals.length) throw new Error("The grid ends below VaR.");
    let total = 0;
    for (let j = 1; j <= k; j++) total += (a + (b * j) / k) * chances[j] * totals[k - j];
    below += totals[k] = total / (1 - a * chances[0]);
  }
  return [k * step, k * step + (mean - limitedMean) / (1 - level)];
}

/** A payment on a lattice, with its mean kept. `limited` is E[min(X, x)] in closed form. */
function discretised(limited, step, size, deductible, limit) {
  const paid = (k) => limited(deductible + Math.min(limit, k * step));
  const above = (k) => (k < 0 ? 1 : (paid(k + 1) - paid(k)) / step);
  return Float64Array.from({ length: size }, (_, k) => above(k - 1) - above(k));
}

const lomax = (shape, scale) => [
  { family: "pareto", shape, scale },
  (x) => (scale * (1 - (1 + x / scale) ** (1 - shape))) / (shape - 1),
];
const normalCdf = (z) => distributionOf({ family: "normal", mean: 0, sd: 1 }).cdf(z);
const lognormal = (sigma) => [
  { family: "lognormal", mu: 0, sigma },
  (x) =>
    Math.exp(sigma ** 2 / 2) * normalCdf(Math.log(x) / sigma - sigma) +
    (x < Infinity ? x * normalCdf(-Math.log(x) / sigma) : 0),
];
const uniform = (min, max) => [
  { family: "uniform", min, max },
  (x) => Math.min(x, max) - Math.max(0, Math.min(x, max) - min) ** 2 / (2 * (max - min)),
];

test.each([
  ["lognormal", lognormal(1), 20, 0, 0, Infinity],
  ["lognormal, negative binomial", lognormal(2), 5, 10, 0, Infinity],
  ["a rare lognormal", lognormal(2), 0.02, 0, 0, Infinity],
  ["infinite variance", lomax(1.3, 10), 3, 0, 0, Infinity],
  ["infinite variance, with a deductible", lomax(1.8, 10), 10, 2, 25, Infinity],
  ["a layer", lomax(3, 10), 10, 0, 10, 20],
  ["a layer of a severity with no mean", lomax(0.7, 10), 4, 3, 50, 100],
  ["a narrow severity", uniform(99, 101), 6, 1, 0, Infinity],
] as const)(
  "%s agrees with Panjer's recursion",
  (_, law, frequency, overdispersion, deductible, limit) => {
    const [severity, limited] = law as [object, (x: number) => number];
    const total = totalOf(severity, frequency, {
      overdispersion,
      deductible,
      ...(limit < Infinity && { limit }),
    });
    const mean = frequency * (limited(deductible + limit) - limited(deductible));
    expectClose(total.mean, mean, 1e-8);
    for (const level of [0.99, 0.9999]) {
      const rough = total.quantile(level, 1 - level) / 4000;
      const step = limit < Infinity ? limit / Math.ceil(limit / rough) : rough;
      const chances = discretised(limited, step, 9000, deductible, limit);
      expectClose(
        figures(total, level),
        panjer(chances, step, frequency, overdispersion, mean, level),
        ACCURACY,
      );
    }
  },
);

test.each([
  [0.001, 0],
  [7, 0],
  [30, 5],
  [600, 0],
])("equal losses give the count's own steps, at a frequency of %d", (frequency, overdispersion) => {
  const total = totalOf({ family: "constant", value: 7 }, frequency, { overdispersion });
  const chances = new Float64Array(1000).fill(1, 1, 2);
  for (const level of [0.01, 0.5, 0.995, 0.99999]) {
    expectClose(
      figures(total, level),
      panjer(chances, 7, frequency, overdispersion, 7 * frequency, level),
      1e-6,
    );
  }
});

test("a hybrid's whole-numbered body keeps its atoms", () => {
  const body = times(40, (k) => 1 + ((k * k) % 23)).sort((a, b) => a - b);
  const severity = {
    family: "hybrid",
    location: 25,
    scale: 9,
    shape: 0.4,
    tailProbability: 0.1,
    body,
  };
  const chances = new Float64Array(2000);
  for (const loss of body) chances[loss] += 0.9 / 40;
  chances[25] = 0.1;
  const mean = chances.reduce((total, chance, loss) => total + chance * loss, 0);
  for (const [frequency, overdispersion] of [
    [0.7, 0],
    [30, 5],
  ]) {
    const total = totalOf(severity, frequency, { overdispersion, limit: 25 });
    for (const level of [0.01, 0.6, 0.9, 0.995]) {
      expectClose(
        figures(total, level),
        panjer(chances, 1, frequency, overdispersion, frequency * mean, level),
        ACCURACY,
      );
    }
  }
});

test.each([
  [0.001, 2, 1 - 1e-7],
  [0.001, 2, 0.9995],
  [1, 0.1, 0.6],
  [100, 0.5, 0.001],
  [5000, 3, 0.995],
])("%d gamma losses of shape %d match their series at %d", (frequency, shape, level) => {
  const counts = times(Math.ceil(frequency + 9 * Math.sqrt(frequency) + 9), (k) => k + 1);
  let logChance = -frequency;
  const terms = counts
    .map((count) => ({ count, chance: Math.exp((logChance += Math.log(frequency / count))) }))
    .filter(({ chance }) => chance > 1e-18);
  const sumOver = (term) =>
    terms.reduce((total, { count, chance }) => total + chance * term(count * shape), 0);
  const log = findRoot(
    (at) => sumOver((a) => gammaTails(a, at).upper) - (1 - level),
    -40,
    12,
    1e-9,
  );
  const shortfall = sumOver((a) => a * gammaTails(a + 1, log).upper) / (1 - level);
  const total = totalOf({ family: "gamma", shape, scale: 1 }, frequency);
  expectClose(figures(total, level), [Math.exp(log), shortfall], ACCURACY);
});

test("a million losses give the capital of Cornish and Fisher's expansion", () => {
  const cumulant = (order) => 1e6 * Math.exp(order ** 2 / 8);
  const [z, sd] = [normalQuantile(0.995), Math.sqrt(cumulant(2))];
  const total = totalOf({ family: "lognormal", mu: 0, sigma: 0.5 }, 1e6);
  const capital = total.quantile(0.995, 0.005) - total.mean;
  expectClose(
    [total.sd, capital],
    [sd, sd * z + (cumulant(3) * (z * z - 1)) / (6 * sd * sd)],
    ACCURACY,
  );
});

test("far beyond the table, one large loss decides the tail", () => {
  const total = totalOf({ family: "pareto", shape: 1.5, scale: 1 }, 10);
  expectClose(total.quantile(1, 1e-14), 1e10, 1e-2);
});

test("the count's variance enters the sd, and a layer has no infinite moment", () => {
  // Exponential losses above a deductible are exponential again.
  const total = totalOf({ family: "gamma", shape: 1, scale: 2 }, 10, {
    overdispersion: 3,
    deductible: 2,
  });
  const count = 10 / Math.E;
  expectClose([total.mean, total.sd ** 2], [2 * count, 4 * count * (2 + 3 / Math.E)], 1e-8);
  expect(totalOf({ family: "pareto", shape: 1.5, scale: 1 }, 1).sd).toBe(Infinity);
  expect(totalOf({ family: "pareto", shape: 1.5, scale: 1 }, 1, { limit: 9 }).tailIndex).toBe(
    Infinity,
  );
});

test("what cannot be tabulated is refused", () => {
  expect(() => totalOf({ family: "pareto", shape: 1, scale: 1 }, 1)).toThrow(/infinite mean/);
  expect(() => totalOf({ family: "lognormal", mu: 0, sigma: 40 }, 1)).toThrow(
    /cannot be tabulated/,
  );
});
