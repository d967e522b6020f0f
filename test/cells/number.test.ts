import fc from "fast-check";
import { toRows } from "../../src/cells/host-values";
import { decimalMarkOf, numberIn, readNumber } from "../../src/cells/number";
import { input } from "../support/inputs";

test.each([
  ["0.5%", 0.005],
  ["99,5 %", 0.995],
  ["1,5", 1.5],
  ["1 234,50", 1234.5],
  ["1\u00a0234,50", 1234.5],
  ["1\u202f234", 1234],
  ["1'234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1,234.5", 1234.5],
  ["1,234,567", 1234567],
  ["1.234.567", 1234567],
  ["0,125", 0.125],
  ["1.125", 1.125],
  ["1000,500", 1000.5],
  ["(120)", -120],
  ["(1.5%)", -0.015],
  ["\u22123", -3],
  ["1.234,50-", -1234.5],
  ["１２．５％", 0.125],
  ["+.5", 0.5],
  ["1E-3", 0.001],
  ["€ 12", 12],
  ["'0", 0],
  [" 100 ", 100],
])("the text %j is the number %d", (text, number) => {
  expect(readNumber(input(text))).toBe(number);
});

test.each([
  "abc",
  "1,2,3",
  "1 23",
  "0x10",
  "Infinity",
  "1e999",
  "--1",
  "-1.5-",
  "65-",
  "(-1)",
  "%",
  "1.2.3",
  true,
])("%j is no number", (text) =>
  expect(() => readNumber(input(text, "assets"))).toThrow(/^assets: found .*must be a number/),
);

test("an ambiguous number is an error unless its column settles it", () => {
  const amid = (text: string, ...others: string[]) =>
    numberIn(text, "x", {}, () => decimalMarkOf([text, ...others]));
  expect(() => amid("1,234", "17")).toThrow(/ambiguous.*1234 or 1.234/);
  expect(() => amid("1,234", "1,5", "2.5")).toThrow(/ambiguous/);
  expect(amid("1,234", "2,5")).toBe(1.234);
  expect(amid("1,234", "2.5")).toBe(1234);
  expect(amid("1,234", "0.125")).toBe(1234);
  expect(amid("1,234", "1,234,567")).toBe(1234);
  expect(amid("1.234", "2,5")).toBe(1234);
});

test.each(["en-GB", "de-DE", "fr-FR", "de-CH"])("numbers formatted for %s read back", (locale) => {
  const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
  const roundTrip = (cents: number) =>
    readNumber(input(format.format(cents / 100))) === cents / 100;
  fc.assert(fc.property(fc.integer(), roundTrip), { seed: 1 });
});

test("a message says what was found and what is allowed", () => {
  expect(() => readNumber(input(2.5, "count"), { from: 1, upTo: 50, whole: true })).toThrow(
    "count: found 2.5; it must be a whole number of at least 1 and up to 50.",
  );
  expect(() => readNumber(input([1, 2], "df"))).toThrow("df: found 2 values");
});

describe("host values", () => {
  test("every form becomes a rectangle", () => {
    expect(toRows("x", 5)).toEqual([[5]]);
    expect(toRows("x", Float64Array.of(1, 2))).toEqual([[1, 2]]);
    expect(toRows("x", [[1, " "], [undefined, "a\u00a0", 3], [], [""]])).toEqual([
      [1, null, null],
      [null, "a", 3],
    ]);
    expect(toRows("x", [[{ type: "Double", basicValue: 0.5, numberFormat: "0%" }]])).toEqual([
      [0.5],
    ]);
  });

  test.each([[null], [undefined], [""], [[]], [[[]]], [[[null, ""]]]])(
    "%j is left out",
    (value) => {
      expect(toRows("x", value)).toEqual([]);
    },
  );

  test.each([NaN, Infinity, { code: "#DIV/0!" }, { type: "Error", basicValue: "#N/A" }, {}])(
    "%j is refused with its place",
    (value) =>
      expect(() => toRows("risks", [[1, value]])).toThrow(/^risks, row 1, column 2: found/),
  );
});
