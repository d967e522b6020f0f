import { EXAMPLES } from "../../src/examples";
import { computeSheet } from "../../src/sheets/compute-sheet";
import { placedCells } from "../../src/sheets/sheet";
import { call } from "../support/call";

const PIXELS_PER_LETTER = 6.6;

test("the tabs have distinct names that Excel allows", () => {
  const names = EXAMPLES.map(({ name }) => name.toLowerCase());
  expect(new Set(names).size).toBe(names.length);
  expect(names.filter((name) => !/^[^:\\/?*[\]']{1,31}$/.test(name))).toEqual([]);
});

test.each(EXAMPLES)("$name computes, and every spill and label fits its place", async (example) => {
  const places = placedCells(example).map(({ row, column }) => `${row} ${column}`);
  expect(new Set(places).size).toBe(places.length);

  const cells = await computeSheet(example, (name, args) => call(name, ...args));
  const results = cells.filter(({ role }) => role === "result").map(({ value }) => value);
  expect(results.some((value) => typeof value === "number")).toBe(true);
  expect(results.filter((value) => String(value).startsWith("#"))).toEqual([]);

  const clipped = cells.filter(
    ({ role, value, column }) =>
      ["header", "label"].includes(role) &&
      typeof value === "string" &&
      value.length * PIXELS_PER_LETTER > example.columnWidths[column],
  );
  expect(clipped.map(({ value, column }) => `${column}: ${value}`)).toEqual([]);
});

// The papers' figures are rounded and mostly simulated, so allow a unit of their last digit too.
test.each([
  ["Realizable diversification", 0],
  ["Solvency II basic SCR", 0],
  ["Aggregate capital", 0.005],
  ["Stop loss surfaces", 0],
  ["Quota share surfaces", 0],
  ["Five structures", 0.01],
  ["Conglomerate discount", 0.015],
])("%s meets the published figures beside it", async (name, relative) => {
  const example = EXAMPLES.find((one) => one.name === name);
  const cells = await computeSheet(example, (called, args) => call(called, ...args));
  const pairs = cells.flatMap(({ role, value }, at) =>
    role === "published" && value !== null ? [[cells[at - 1].value, value]] : [],
  );
  const misses = pairs.filter(([live, printed]) => {
    const unit = 10 ** -(String(printed).split(".")[1]?.length ?? 0);
    return !(Math.abs(live - printed) <= unit + relative * printed);
  });
  expect(pairs.length).toBeGreaterThan(4);
  expect(misses).toEqual([]);
});
