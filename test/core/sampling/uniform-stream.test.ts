import { BLOCK, REPLICATES, type Sampling } from "../../../src/core/sampling/sampling";
import { directionNumbers } from "../../../src/core/sampling/sobol";
import { UniformStream } from "../../../src/core/sampling/uniform-stream";
import { uniformOf } from "../../../src/core/sampling/uniforms";

function draws(sampler: Sampling["sampler"], dimension: number, count: number, replicate = 0) {
  const stream = new UniformStream({ paths: count * REPLICATES, seed: "1", sampler }, replicate);
  const all: number[] = [];
  while (stream.advance()) all.push(...stream.bits(dimension).subarray(0, stream.count));
  return all;
}

// From scipy.stats.qmc.Sobol(1024, scramble=False).
test.each([
  [0, 5, 0.875],
  [1, 6, 0.125],
  [2, 77, 0.0078125],
  [9, 1500, 0.82958984375],
  [249, 4095, 0.093017578125],
  [1023, 3000, 0.594482421875],
])("dimension %i of Sobol point %i is SciPy's", (dimension, index, expected) => {
  const gray = index ^ (index >> 1);
  const point = directionNumbers(dimension).reduce(
    (x, v, bit) => ((gray >> bit) & 1 ? x ^ v : x),
    0,
  );
  expect((point >>> 0) / 2 ** 32).toBe(expected);
});

test("scrambling keeps one point in each cell of a net", () => {
  const [x, y, far] = [0, 1, 700].map((dimension) => draws("sobol", dimension, 4 * BLOCK));
  expect(new Set(far.map((bits) => bits >>> 20)).size).toBe(4096);
  expect(new Set(x.map((bits, i) => (bits >>> 26) * 64 + (y[i] >>> 26))).size).toBe(4096);
});

test("pseudo-random draws fill a square as independent uniforms would", () => {
  const [x, y] = [3, 4].map((dimension) => draws("random", dimension, 64 * BLOCK));
  const counts = new Array(1024).fill(0);
  x.forEach((bits, i) => counts[(bits >>> 27) * 32 + (y[i] >>> 27)]++);
  const chiSquare = counts.reduce((total, count) => total + (count - 64) ** 2 / 64, 0);
  expect(Math.abs(chiSquare - 1023)).toBeLessThan(4 * Math.sqrt(2 * 1023));
});

test.each(["sobol", "random"] as const)("more %s paths extend the same stream", (sampler) => {
  expect(draws(sampler, 2, 3000).slice(0, 1001)).toEqual(draws(sampler, 2, 1001));
  expect(draws(sampler, 2, 4, 1)).not.toEqual(draws(sampler, 2, 4, 0));
});

test("a uniform is never 0 or 1", () => {
  expect([uniformOf(0), uniformOf(-1)]).toEqual([2 ** -33, 1 - 2 ** -33]);
});
