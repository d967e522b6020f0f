import { times } from "../../../src/core/numerics/arrays";
import { normalQuantile } from "../../../src/core/numerics/normal";
import { RandomBits } from "../../../src/core/sampling/random-bits";

export function normals(seed: string): () => number {
  const random = new RandomBits(seed);
  return () => normalQuantile(random.uniform());
}

/** Rows of two standard normals with this correlation. */
export function normalPairs(count: number, rho: number, seed = "pairs"): number[][] {
  const normal = normals(seed);
  return times(count, normal).map((x) => [x, rho * x + Math.sqrt(1 - rho * rho) * normal()]);
}

/** A table's rows as objects, by its header. */
export function records([header, ...rows]) {
  return rows.map((row) => Object.fromEntries(header.map((label, column) => [label, row[column]])));
}

/** A report's rows by label, each as an object. */
export function byLabel(report) {
  return Object.fromEntries(records(report).map((row) => [row.result, row]));
}

export function failure(code: string, message: RegExp) {
  return { code, message: expect.stringMatching(message) };
}

/** A report's row lies within four standard errors of the truth, and that error is small. */
export function expectWithinError(row, truth: number, largestError: number): void {
  expect(row["standard error"]).toBeLessThan(largestError);
  expect(Math.abs(row.value - truth)).toBeLessThan(4 * row["standard error"]);
}

/** Where the figures differ from those expected: numbers by more than the tolerance, text at all. */
export function misses(got, expected, tolerance, path = "") {
  if (typeof expected === "number") {
    const close = Math.abs(got - expected) <= tolerance.abs + tolerance.rel * Math.abs(expected);
    return close ? [] : [`${path}: got ${got}, expected ${expected}`];
  }
  if (typeof expected === "string")
    return got === expected ? [] : [`${path}: got ${got}, expected ${expected}`];
  return Object.keys(expected).flatMap((key) =>
    misses(got[key], expected[key], tolerance.by_key?.[key] ?? tolerance, `${path}/${key}`),
  );
}
