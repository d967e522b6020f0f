import { readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { invokeNested } from "../../src/functions/nested-calls";
import { engine } from "../support/call";
import { asPinned, PINNED, type PinnedCall, PINS_FILE, rowsOf } from "./pins";

const run = ([name, ...args]: PinnedCall) => invokeNested(engine, name, args);

/** Each function's sample, and what the files in calls/ add. */
async function listedCalls(): Promise<[string, PinnedCall][]> {
  const files = readdirSync(path.join(__dirname, "calls")).map((file) => `./calls/${file}`);
  const lists = await Promise.all(["./calls.ts", ...files].map((file) => import(file)));
  return lists.flatMap(({ CALLS }) => Object.entries(CALLS));
}

test("every listed call is pinned; `npm run pin` adds those that are not", async () => {
  const calls = await listedCalls();
  expect(new Set(calls.map(([name]) => name)).size).toBe(calls.length);
  if (process.env.npm_lifecycle_event === "pin") {
    for (const [name, call] of calls) PINNED[name] ??= { call, result: await run(call) };
    const lines = Object.entries(PINNED).map((entry) =>
      entry.map((part) => JSON.stringify(part)).join(": "),
    );
    writeFileSync(PINS_FILE, `{\n${lines.join(",\n")}\n}\n`);
  }
  expect(calls.map(([name]) => name).filter((name) => !PINNED[name])).toEqual([]);
});

test.each(Object.keys(PINNED))("%s gives what it gave when released", async (name) => {
  const { call, result } = PINNED[name];
  expect(asPinned(await run(call), result)).toEqual(rowsOf(result));
});
