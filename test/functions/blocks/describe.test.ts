import { call } from "../../support/call";

const EXPORT = [
  ["Gross losses"],
  [null, "Date", "Fire", "Motor", "Total", "notes", null],
  [1, "2024-01-31", 10, 30, 40, "late"],
  [2, "2024-02-29", "NA", 52, 52],
  [3, "2024-03-31", 20, 10, 30],
  [4, "2024-04-30", 60, 20, 80],
  ["Total", null, 90, 112, 202],
];

test("DESCRIBE has a row for each column, and notes each row that it sets aside", async () => {
  const report = (await call("DESCRIBE", EXPORT)) as unknown[][];
  expect(report.slice(1, 8)).toEqual([
    ["column 1", 3, 0, "label", 0, "", "", "", ""],
    ["Date", 3, 0, "date", 0, "", "", "", ""],
    ["Fire", 3, 0, "risk", 1, 30, Math.sqrt(700), 10, 60],
    ["Motor", 3, 0, "risk", 0, 20, 10, 10, 30],
    ["Total", 3, 0, "total", 0, 50, Math.sqrt(700), 30, 80],
    ["notes (column 6)", 3, 0, "text", 0, "", "", "", ""],
    ["column 7", 3, 0, "empty", 0, "", "", "", ""],
  ]);
  expect(report.at(-1)![1]).toBe(
    'row 1 skipped: a title ("Gross losses"); row 4 dropped: a gap in column "Fire"; row 7 skipped: a summary ("Total")',
  );
});

test("it lists twenty rows at most, and tells what would stop the columns being added up", async () => {
  const gaps = Array.from({ length: 25 }, () => [1, "NA", 1]);
  const notes = await call(
    "DESCRIBE",
    [["A", "B", "Total"], [1, 2, 9], [3, 4, 7], ...gaps],
    "notes",
  );
  expect(notes).toMatch(/row 2, column Total: found 9.*row 23 dropped[^;]*; and 5 more$/);
});
