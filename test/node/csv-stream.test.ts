import { closeSync, openSync, writeFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { rowAt } from "../../src/cells/data/store";
import { toRows } from "../../src/cells/host-values";
import { times } from "../../src/core/numerics/arrays";
import { readCsv } from "../../src/sheets/csv/read";
import { streamCsv } from "../../src/node/csv/stream";
import { useScratchFolder } from "../support/cli";

const { folder } = useScratchFolder();

async function streamed(content: string | Buffer, chunkBytes?: number) {
  const name = path.join(folder, "t.csv");
  writeFileSync(name, content);
  const file = openSync(name, "r");
  try {
    const store = await streamCsv(file, "t.csv", {
      helpers: [],
      warn: () => undefined,
      chunkBytes,
    });
    return times(store.height, (row) => rowAt(store, row));
  } finally {
    closeSync(file);
  }
}

test("every number is rounded as JavaScript's own parser rounds it", async () => {
  const doubles = fc.sample(
    fc.tuple(
      fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n - 1n }),
      fc.integer({ min: -160, max: 90 }),
    ),
    { seed: 1, numRuns: 6000, unbiased: true },
  );
  const texts = doubles.flatMap(([whole, power], at) => {
    const value = Number(whole) * 2 ** power;
    // Halfway between two numbers, and a digit to either side of that.
    const half = (2n * whole + 1n) * 5n ** BigInt(at % 5);
    const near = [-1n, 0n, 1n].map((step) => `${half + step}e-${at % 5}`);
    return [String(value), (-value).toExponential(18), value.toPrecision(1 + (at % 25)), ...near];
  });
  texts.push("0", "-0.0", "5e-324", "1.7976931348623157E+308", "9007199254740993", "1e23", "0.1");
  const rows = await streamed(`sep=,\n${texts.join("\n")}`);
  expect(texts.filter((text, row) => rows[row][0] !== Number(text) + 0)).toEqual([]);
});

test("a file is read alike whole and in chunks, errors included", async () => {
  const field = fc.oneof(
    {
      arbitrary: fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((value) => value.toFixed(2)),
      weight: 12,
    },
    {
      arbitrary: fc.constantFrom(
        "",
        "12",
        "007",
        "1.250",
        "-.5",
        "5.",
        "+3",
        "1e5",
        "2E",
        "NA",
        "12%",
        "(7)",
        "€4.50",
        " 8 ",
        "Zürich",
        '5" pipe',
        "2024-01-31",
        "'=1",
      ),
      weight: 12,
    },
    {
      arbitrary: fc.constantFrom(
        '"3.5"',
        '"1,234.50"',
        '"a\nb"',
        '"say ""x"""',
        '""',
        '"Vie, décès"',
        ' "x"',
      ),
      weight: 6,
    },
    { arbitrary: fc.constantFrom("#DIV/0!", "$3", '"1,234"'), weight: 1 },
  );
  const file = fc.record({
    rows: fc.array(fc.array(field, { maxLength: 3 }), { minLength: 1, maxLength: 12 }),
    separator: fc.constantFrom(",", ";", "\t", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n"),
    start: fc.constantFrom("", "\ufeff"),
    isEnded: fc.boolean(),
  });
  let read = 0;
  await fc.assert(
    fc.asyncProperty(file, async ({ rows, separator, lineEnd, start, isEnded }) => {
      const local = (text: string) =>
        separator === ";" ? text.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) : text;
      const lines = [["A", "B", "C"], ...rows].map((row) => row.map(local).join(separator));
      const bytes = Buffer.from(start + lines.join(lineEnd) + (isEnded ? lineEnd : ""));
      const whole = await (async () =>
        toRows(
          "t",
          readCsv(bytes, "t.csv", () => undefined),
        ))().catch(() => "refused");
      read += +(whole !== "refused");
      expect(
        await streamed(bytes, 96).catch(({ code }) => (code === "#VALUE!" ? "refused" : code)),
      ).toEqual(whole);
    }),
    { seed: 2, numRuns: 500 },
  );
  expect(read).toBeGreaterThan(350);
});

test.each([
  [
    "spaces, as R writes",
    '"A" "B b"\n"1" 1.5  2\n "2" NA 3\n',
    [
      ["A", "B b", null],
      [1, 1.5, 2],
      [2, "NA", 3],
    ],
  ],
  ["a declared separator", "sep=|\r\n1,5|2\r\n", [[1.5, 2]]],
  [
    "old Mac line ends",
    "A,B\r1,2\r",
    [
      ["A", "B"],
      [1, 2],
    ],
  ],
  [
    "Windows-1252",
    Buffer.from("Z\xfcrich;B\n1,5 \x80;2", "latin1"),
    [
      ["Zürich", "B"],
      [1.5, 2],
    ],
  ],
])("reads %s", async (_, content, rows) => {
  expect(await streamed(content)).toEqual(rows);
  expect(
    toRows(
      "t",
      readCsv(Buffer.from(content), "t.csv", () => undefined),
    ),
  ).toEqual(rows);
});

test.each([
  ["1,2,3", /row 40002, column 3: this row has more fields/],
  ["1,#REF!", /row 40002, column 2: found the error #REF!/],
  ['1,"2\n3,4', /row 40002: a quotation mark is not closed/],
  ["€1,2", /row 40002, column 1.*one currency/],
])("a late fault is named by its row: %j", async (line, message) => {
  await expect(streamed(`$1,2\n${"1.5,2\n".repeat(40_000)}${line}`, 4096)).rejects.toThrow(message);
});

test("a file past the limit is refused before it is parsed", async () => {
  await expect(streamed("1\n".repeat(1_100_000))).rejects.toThrow(/limit is 1,048,575 rows/);
});
