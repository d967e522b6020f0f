import fc from "fast-check";
import { readCsv } from "../../src/sheets/csv/read";
import { writeCsv } from "../../src/node/csv/write";

function read(content: string | Buffer, doubts = []) {
  const rows = readCsv(Buffer.from(content), "t.csv", (doubt) => doubts.push(doubt));
  return rows.filter((row) => row.some((cell) => cell !== null));
}

const TABLE = [
  ["name", "mean", "cv"],
  ["Zürich €", 1234.5, 0.125],
  ["Vie, décès", -2, 1.375],
];
const US = 'name,mean,cv\r\nZürich €,"1,234.50",0.125\r\n"Vie, décès",-2,1.375\r\n';
const GERMAN = "name;mean;cv\r\nZürich €;1.234,50;0,125\r\nVie, décès;-2;1,375\r\n";

test.each([
  ["UTF-8", US],
  ["UTF-8 with a mark", `\ufeff${US}`],
  ["UTF-16 LE", Buffer.from(`\ufeff${US}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${US}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(US, "utf16le")],
  ["Windows-1252", Buffer.from(GERMAN.replace("€", "\x80"), "latin1")],
  ["old Mac line ends", US.replaceAll("\r\n", "\r")],
  ["semicolons and decimal commas", GERMAN],
  ["tabs and decimal commas", GERMAN.replaceAll(";", "\t")],
  ["a declared separator", `sep=|\r\n${GERMAN.replaceAll(";", "|")}`],
  ["Swiss numbers", "name;mean;cv\nZürich €;1’234.5;0.125\nVie, décès;-2;1.375"],
  ["French numbers", "name;mean;cv\nZürich €;1\u202f234,5;12,5 %\nVie, décès;(2);1,375"],
  ["typed spaces", 'name, mean, cv\nZürich €, "1,234.5", 0.125\n "Vie, décès", -2, 1.375'],
])("reads %s", (_, content) => {
  expect(read(content)).toEqual(TABLE);
});

test.each([
  ["a thousands point, by the file's other numbers", "A;1.234;0,5", [["A", 1234, 0.5]]],
  ["a thousands comma, by the file's other numbers", 'A,"1,234",0.5', [["A", 1234, 0.5]]],
  ["a decimal comma, by the separator", "A;1,234", [["A", 1.234]]],
  ["a decimal point, by the separator", "A,1.234", [["A", 1.234]]],
  ["one column with a header", "loss\n1,5\n2,25", [["loss"], [1.5], [2.25]]],
  ["one column of probabilities", "0,5\n0,25", [[0.5], [0.25]]],
  ["one column with thousands", "1.200,5\n3,5", [[1200.5], [3.5]]],
  ["a row of decimals", "0.5,0.25", [[0.5, 0.25]]],
  ["a row with a whole number last", "1.5,2", [[1.5, 2]]],
  ["semicolons within a cell", "A; B: tied ratio,0,1", [["A; B: tied ratio", 0, 1]]],
  ["codes and the deliberate zero", "007,'0", [["007", "'0"]]],
])("settles %s", (_, content, rows) => {
  const doubts = [];
  expect(read(content, doubts)).toEqual(rows);
  expect(doubts).toEqual([]);
});

test("says so where two whole numbers might be one with a decimal comma", () => {
  const doubts = [];
  expect(read("30,40", doubts)).toEqual([[30, 40]]);
  expect(doubts).toEqual([expect.stringMatching(/^t\.csv: .*30,40.*sep=;/)]);
  expect(read("sep=;\n30,40")).toEqual([[30.4]]);
});

test.each([
  ["A;1.234", /t\.csv, row 1, column 2: 1\.234 is ambiguous/],
  ['A,1\nB,"1,234"', /row 2, column 2: 1,234 is ambiguous/],
  ['A,1\n"B,2\nC,3', /row 2: a quotation mark is not closed/],
  ["A,#DIV/0!", /column 2: found the error #DIV\/0!/],
  ["PK\x03\x04rest", /is a workbook/],
])("refuses %j", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("writes formula-like text as text, and negative numbers as numbers", () => {
  expect(writeCsv([["=1+1", "@a\nb", "-x", -1.5]])).toBe(`"'=1+1","'@a\nb","'-x",-1.5`);
});

test("reads back what it writes", () => {
  const name = fc.stringMatching(/^[=+@]?[a-dé][a-d,;"\n ]{0,6}[a-d]$/);
  const number = fc.double({ noNaN: true, min: -1e30, max: 1e30 }).map((value) => value + 0);
  fc.assert(
    fc.property(fc.array(fc.tuple(name, number, number), { minLength: 1 }), (rows) => {
      expect(read(writeCsv(rows))).toEqual(rows);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a lone column in which a point may part thousands is refused", () => {
  for (const title of ["", "Losses, gross\n"]) {
    expect(() => read(`${title}Loss\n1.250\n980`)).toThrow(/1\.250 is ambiguous.*fourth decimal/);
  }
  for (const settled of ["1.2500\n980", "1.250\n980.5", "1.250\n0.980", "sep=,\n1.250\n980"]) {
    expect(read(settled)[0]).toEqual([1.25]);
  }
  expect(read("A,B\n1.250,7\n980,8")[1]).toEqual([1.25, 7]);
  expect(read("1 250\n12 980")).toEqual([[1250], [12980]]);
});
