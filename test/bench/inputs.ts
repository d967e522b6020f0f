import seedrandom from "seedrandom";
import { times } from "../../src/core/numerics/arrays";
import { normalQuantile } from "../../src/core/numerics/normal";
import type { Spill } from "./case";

export const PATHS = 2 ** 20;

export function lognormalRisks(count: number): Spill {
  return [
    ["name", "distribution", "mean", "sd"],
    ...times(count, (i) => [`Risk ${i + 1}`, "lognormal", 100 + i, 15 + (20 * i) / count]),
  ];
}

/** No two rows alike, so that nobody can take a short cut. */
export function fullMatrix(size: number) {
  return times(size, (i) => times(size, (j) => 0.2 + 0.8 * 0.7 ** Math.abs(i - j)));
}

/** Tied ratios from 40% to 100%. */
export const GRID_AXIS = times(21, (step) => (40 + 3 * step) / 100);

/** Rows of a t distribution with 5 degrees of freedom, in which neighbours correlate by 0.6. */
export function sampleData(rows: number, columns: number, seed: number) {
  const uniform = seedrandom(String(seed));
  const normal = () => normalQuantile(uniform());
  return times(rows, () => {
    const size = Math.sqrt(5) / Math.hypot(...times(5, normal));
    let last = normal();
    return times(columns, () => size * (last = 0.6 * last + 0.8 * normal()));
  });
}

/** A table's rows as objects, keyed by its headings. */
export function records([header, ...rows]: readonly (readonly (number | string)[])[]) {
  return rows.map((row) => Object.fromEntries(header.map((heading, at) => [heading, row[at]])));
}

/** The number so many cells to the right of a label. */
export function beside(spill: Spill, label: string, column = 1) {
  return Number(spill.find((row) => row[0] === label)?.[column]);
}
