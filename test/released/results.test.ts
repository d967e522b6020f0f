import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { invokeNested } from "../../src/functions/nested-calls";
import { engine } from "../support/call";
import { CALLS, type PinnedCall } from "./calls";

const FILE = path.join(__dirname, "results.json");
const TOLERANCE = 1e-8;

/** Rows whose text a release may change. */
const FREE_ROWS = ["version", "notes"];

const pinned: Record<string, { call: PinnedCall; result: unknown }> = JSON.parse(
  readFileSync(FILE, "utf8"),
);

const run = ([name, ...args]: PinnedCall) => invokeNested(engine, name, args);
const rowsOf = (result: unknown): unknown[][] => (Array.isArray(result) ? result : [[result]]);

test("every listed call is pinned; `npm run pin` adds those that are not", async () => {
  if (process.env.npm_lifecycle_event === "pin") {
    for (const [name, call] of Object.entries(CALLS))
      pinned[name] ??= { call, result: await run(call) };
    const lines = Object.entries(pinned).map((entry) =>
      entry.map((part) => JSON.stringify(part)).join(": "),
    );
    writeFileSync(FILE, `{\n${lines.join(",\n")}\n}\n`);
  }
  expect(Object.keys(CALLS).filter((name) => !pinned[name])).toEqual([]);
});

test.each(Object.keys(pinned))("%s gives what it gave when released", async (name) => {
  const expected = rowsOf(pinned[name].result);
  const got = rowsOf(await run(pinned[name].call)).map((row, r) =>
    row.map((cell, c) => {
      const before = expected[r]?.[c];
      if (c > 0 && FREE_ROWS.includes(row[0] as string)) return before;
      if (typeof cell !== "number" || typeof before !== "number") return cell;
      // A figure that is 0 but for rounding has no relative error.
      return Math.abs(cell - before) <= TOLERANCE * Math.abs(before) + 1e-14 ? before : cell;
    }),
  );
  expect(got).toEqual(expected);
});
