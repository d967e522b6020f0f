import { readFileSync } from "node:fs";
import path from "node:path";

export type PinnedCall = readonly [name: string, ...args: unknown[]];

export const PINS_FILE = path.join(__dirname, "results.json");

export const PINNED: Record<string, { call: PinnedCall; result: unknown }> = JSON.parse(
  readFileSync(PINS_FILE, "utf8"),
);

const TOLERANCE = 1e-8;

/** Rows whose text a release may change. */
const FREE_ROWS = ["version", "notes"];

export const rowsOf = (result: unknown): unknown[][] =>
  Array.isArray(result) ? result : [[result]];

/** The result, with the pinned cell in place of each that keeps the promise. */
export function asPinned(result: unknown, pinned: unknown) {
  return rowsOf(result).map((row, r) =>
    row.map((cell, c) => {
      const before = rowsOf(pinned)[r]?.[c];
      if (c > 0 && FREE_ROWS.includes(row[0] as string)) return before;
      if (typeof cell !== "number" || typeof before !== "number") return cell;
      // A figure that is 0 but for rounding has no relative error.
      return Math.abs(cell - before) <= TOLERANCE * Math.abs(before) + 1e-14 ? before : cell;
    }),
  );
}
