import { times } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";
import { FIRE, led, MOTOR, read, ROWS } from "./support";

const HEADER = ["Fire", "Motor"];
const LONG = times(24, (row) => [FIRE[row % 8] + row / 4, MOTOR[(3 * row) % 8]]);
const fromOne = (row: number) => row + 1;

test.each([
  ["without a header", led(fromOne), /column 1: it runs 1, 2, 3 .*Leave it out/],
  ["from 0", led((row) => row), /column 1: it runs 0, 1, 2/],
  ["as text", led((row) => `${row + 1}`), /column 1: it runs 1, 2, 3/],
  ["of years", led((row) => 2024 - row), /it runs 2024, 2023, 2022/],
  ["from anywhere, if long", led((row) => 501 + row, LONG), /it runs 501, 502/],
  ["under an unknown word", [["Sorszám", ...HEADER], ...led(fromOne)], /"Sorszám".*Head it "row"/],
  ["after a filter", led((row) => row + 1 + (row >> 3), LONG), /it runs 1, 2, 3/],
  ["under R's own headings", [["V1", "V2", "V3"], ...led(fromOne)], /column "V1"/],
  ["under a letter apart", [["i", "x", "y"], ...led(fromOne)], /column "i"/],
  [
    "beside a gap",
    [["Pos", ...HEADER], ...led(fromOne, [...ROWS.slice(0, 3), ["NA", 1], ...ROWS.slice(3)])],
    /column "Pos"/,
  ],
])("a count of the rows is not added up: %s", (_, rows, message) => {
  expect(() => read(rows)).toThrow(message);
});

test("either piece of advice settles it", () => {
  expect(read([["row", ...HEADER], ...led(fromOne)]).columns).toEqual([FIRE, MOTOR]);
  expect(read([["Pos loss", ...HEADER], ...led(fromOne)]).columns).toHaveLength(3);
});

test.each([
  ["ranks", [3, 1, 2, 5, 4, 8, 6.5, 6.5].map((rank, row) => [row + 1, rank])],
  ["even steps", times(30, (row) => [row + 1, 100 - 2.5 * row])],
  ["too few rows", led(fromOne, ROWS.slice(0, 4)).map((row) => row.slice(0, 2))],
])("a run is a risk beside %s", (_, rows) => {
  expect(read([HEADER, ...rows], { added: true, minRows: 2 }).columns).toHaveLength(2);
});

test("sorted amounts, and an example under A, B, C, are risks", () => {
  const sorted = LONG.map(([, motor], row) => [1 + row * row, motor]);
  expect(read([HEADER, ...sorted]).columns).toHaveLength(2);
  expect(read([["A", "B", "C"], ...led(fromOne)]).columns).toHaveLength(3);
});

test.each([
  ["beside one other column", led(fromOne, LONG).map((row) => row.slice(0, 2))],
  ["in the last column", LONG.map((row, at) => [...row, at + 1])],
])("a count %s is a risk, as in the first release, with a note", (_, rows) => {
  expect(read(rows).notes).toEqual([expect.stringMatching(/counts in ones/)]);
});

test("no copula is fitted to it, but columns that are taken one by one keep it", async () => {
  const rows = led(fromOne, LONG);
  await expect(call("COPULA.FIT", rows, "gumbel", "theta")).rejects.toThrow(/as row numbers do/);
  await expect(call("AGGREGATE", rows, "", "mean")).rejects.toThrow(/as row numbers do/);
  expect(read(rows, {}).notes).toEqual([expect.stringMatching(/column 1 counts in ones/)]);
});
