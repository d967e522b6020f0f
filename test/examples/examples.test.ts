import { EXAMPLES } from "../../src/examples";
import { computeSheet } from "../../src/examples/compute-sheet";
import { placedCells } from "../../src/examples/sheet";
import { call } from "../support/call";

test("the tabs have distinct names that Excel allows", () => {
  const names = EXAMPLES.map(({ name }) => name.toLowerCase());
  expect(new Set(names).size).toBe(names.length);
  expect(names.filter((name) => !/^[^:\\/?*[\]']{1,31}$/.test(name))).toEqual([]);
});

test.each(EXAMPLES)("$name computes, and every spill fits its place", async (example) => {
  const places = placedCells(example).map(({ row, column }) => `${row} ${column}`);
  expect(new Set(places).size).toBe(places.length);

  const cells = await computeSheet(example, (name, args) => call(name, ...args));
  const results = cells.filter(({ role }) => role === "result").map(({ value }) => value);
  expect(results.some((value) => typeof value === "number")).toBe(true);
  expect(results.filter((value) => String(value).startsWith("#"))).toEqual([]);
});
