import { standardDeviation, sum } from "../numerics/arrays";

/**
 * A simulated figure with what each replicate alone says of it. Carrying the replicates lets a
 * figure derived from several estimates take their common errors into account.
 */
export interface Estimate {
  readonly value: number;
  readonly replicates: readonly number[];
}

/** A plain number is exact. */
export type Figure = number | Estimate;

export function valueOf(figure: Figure): number {
  return typeof figure === "number" ? figure : figure.value;
}

export function standardError(figure: Figure): number {
  if (typeof figure === "number") return 0;
  const deviations = figure.replicates.map((replicate) => replicate - figure.value);
  return standardDeviation(deviations) / Math.sqrt(deviations.length);
}

/** The mean per path, from each replicate's sum over its paths. */
export function meanOfSums(sums: readonly number[], paths: number): Estimate {
  return {
    value: sum(sums) / paths,
    replicates: sums.map((total) => (total * sums.length) / paths),
  };
}

/** A formula of several figures. Its error comes from leaving out one replicate at a time. */
export function derive(
  figures: readonly Figure[],
  formula: (...values: number[]) => number,
): Figure {
  const values = figures.map(valueOf);
  const value = formula(...values);
  const simulated = figures.find((figure) => typeof figure !== "number");
  if (!simulated) return value;
  const others = simulated.replicates.length - 1;
  const replicates = simulated.replicates.slice();
  for (let left = 0; left <= others; left++) {
    for (let at = 0; at < values.length; at++) {
      const figure = figures[at];
      if (typeof figure === "number") continue;
      values[at] = figure.value - (figure.replicates[left] - figure.value) / others;
    }
    replicates[left] = value + others * (value - formula(...values));
  }
  return { value, replicates };
}

/** A sum needs no leaving out: each replicate's say is the sum of its says. */
export function sumOf(figures: readonly Figure[]): Figure {
  const value = sum(figures.map(valueOf));
  let replicates: number[] | undefined;
  for (const figure of figures) {
    if (typeof figure === "number") continue;
    replicates ??= figure.replicates.slice().fill(value);
    for (let at = 0; at < replicates.length; at++) {
      replicates[at] += figure.replicates[at] - figure.value;
    }
  }
  return replicates ? { value, replicates } : value;
}
