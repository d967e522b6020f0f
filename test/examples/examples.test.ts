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

// The papers' figures are rounded and mostly simulated. Each tolerance is absolute: for amounts, for
// shares printed in whole per cent, and for those printed with decimals.
test.each([
  ["Realizable diversification", { amount: 0.1, share: 0.01, fineShare: 0.001 }],
  ["Solvency II basic SCR", { amount: 1 }],
  ["Aggregate capital", { amount: 0.3, fineShare: 0.003 }],
  ["Stop loss surfaces", { share: 0.01 }],
  ["Quota share surfaces", { share: 0.01 }],
  ["Five structures", { amount: 0.2, fineShare: 0.0025 }],
  ["Conglomerate discount", { amount: 0.1, fineShare: 0.002 }],
])("%s meets the published figures beside it, within %j", async (name, tolerances) => {
  const example = EXAMPLES.find((one) => one.name === name);
  const cells = await computeSheet(example, (called, args) => call(called, ...args));
  const pairs = cells.flatMap(({ role, value, format }, at) => {
    const tolerance =
      tolerances[format === "0%" ? "share" : format?.endsWith("%") ? "fineShare" : "amount"];
    return role === "published" && value !== null ? [[cells[at - 1].value, value, tolerance]] : [];
  });
  expect(pairs.length).toBeGreaterThan(4);
  expect(
    pairs.filter(([live, printed, tolerance]) => !(Math.abs(live - printed) <= tolerance)),
  ).toEqual([]);
});
