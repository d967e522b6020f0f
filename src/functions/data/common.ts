import type { Input } from "../../cells/cell";
import { type Data, readData } from "../../cells/data";
import type { Undefined } from "../../cells/report";
import { normalQuantile } from "../../core/numerics/normal";

export const DATA = {
  name: "data",
  description: "Columns of observations, with or without a header.",
} as const;

export const PAIR = {
  name: "pair",
  description: "Two columns of observations, with or without a header. High is bad.",
} as const;

/** Made-up claims, for the help page. */
export const SAMPLE_PAIR = [
  ["Property", "Motor"],
  [12, 31],
  [45, 52],
  [7, 24],
  [23, 29],
  [88, 61],
  [15, 40],
  [31, 35],
  [9, 33],
  [54, 44],
  [19, 22],
  [140, 58],
  [27, 47],
];

export const SAMPLE_LOSSES = SAMPLE_PAIR.map(([property]) => [property]);

/** The ends of a 95% confidence interval. */
export const INTERVAL_COLUMNS = ["lower", "upper"] as const;

export function readPair(input: Input): Data {
  return readData(input, { columns: 2, varying: true });
}

/** The normal 95% interval, or two blanks where there is no standard error. */
export function intervalAround(value: number, error: number | Undefined): (number | "")[] {
  if (typeof error !== "number" || !Number.isFinite(error)) return ["", ""];
  return [-1, 1].map((side) => value + side * normalQuantile(0.975) * error);
}

/** In a table to plot, a figure that does not exist is a blank. */
export function orBlank(value: number): number | "" {
  return Number.isFinite(value) ? value : "";
}

/** A table whose last column is `notes` shows the call's own remarks in its first row. */
export function notesCell(
  row: number,
  callNotes: readonly string[],
  own: readonly string[] = [],
): string {
  return [...new Set([...own, ...(row === 0 ? callNotes : [])])].join("; ");
}

/** Waits for all, so that the error shown is the first column's and not the quickest worker's. */
export async function inOrder<Result>(results: readonly Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(results);
  return Promise.all(results);
}

/** Whether so many rows share one value that a continuous model misleads: over a fifth of them. */
export function isHeaped(largestTie: number, rows: number): boolean {
  return largestTie > Math.max(2, rows / 5);
}
