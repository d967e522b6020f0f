import { sum } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { rowsOf } from "../../support/reports";
import { tableOf } from "./networks";

const PARENT = { name: "Parent", "solo own funds": 500, scr: 300 };
const SUB = { name: "Sub", parent: "Parent", "solo own funds": 200, scr: 100, ownership: 0.6 };

async function solvency(rows: object[], diversified = null, options = null) {
  return rowsOf(await call("GROUP.SOLVENCY", tableOf(rows), diversified, null, options));
}

const totals = (rows, ...labels: string[]) => labels.map((label) => rows[label][0]);

test("consolidation deducts what cannot move and the minorities' surplus", async () => {
  const rows = await solvency([PARENT, { ...SUB, "non-available": 90 }], 320);
  expectClose(rows["own funds"], [580, 0, 380, 200]);
  expectClose(rows["group SCR"], [320, 0, 240, 80]);
  expectClose(
    totals(rows, "non-available", "minorities", "surplus", "solvency ratio", "diversification"),
    [10, 44, 206, 526 / 320, 80],
  );
});

test("deduction and aggregation takes the group's share, but a deficit in full", async () => {
  expectClose((await solvency([PARENT, { ...SUB, method: 2 }])).surplus[0], 380 + 120 - 360);
  const weak = [PARENT, { ...SUB, "solo own funds": 70, method: "Method 2" }];
  expectClose(totals(await solvency(weak), "deficits", "surplus"), [12, 500 - 360 - 12]);
  const proportional = await solvency(weak, null, [["deficits", "proportional"]]);
  expectClose(totals(proportional, "deficits", "surplus"), [0, 140]);
});

// Joint Forum (1999), Capital adequacy principles, the example of multiple gearing.
test("capital that is geared three times counts once", async () => {
  const rows = await solvency([
    {
      name: "Broker",
      parent: "Bank",
      "solo own funds": 500,
      scr: 400,
      "book value": 250,
      sector: "other",
    },
    { name: "Insurer", "solo own funds": 1500, scr: 800 },
    {
      name: "Bank",
      parent: "Insurer",
      "solo own funds": 900,
      scr: 800,
      "book value": 500,
      sector: "bank",
    },
  ]);
  expect(rows["own funds"]).toEqual([2150, 0, 500, 1000, 650]);
  expect(rows.surplus[0]).toBe(150);
});

test("half is not control, and nor is a majority held through it", async () => {
  const below = { ...SUB, name: "Below", parent: "Sub", "solo own funds": 50, ownership: 0.8 };
  const rows = await solvency([PARENT, { ...SUB, ownership: 0.5 }, below], 250);
  expectClose(rows["group SCR"], [340, 0, 250, 50, 40]);
  expectClose(rows["own funds"], [500, 0, 400, 80, 20]);
  expect(totals(rows, "minorities", "deficits")).toEqual([0, 0]);
  expectClose(sum(rows.surplus.slice(2)), rows.surplus[0]);
});

test("the minimum requirements are a floor, with a note", async () => {
  const rows = await solvency(
    [
      { ...PARENT, mcr: 135 },
      { ...SUB, mcr: 45 },
    ],
    150,
  );
  expect(rows["group SCR"][0]).toBe(180);
  expect(rows.notes[0]).toMatch(/raised to the sum of their mcr/);
});

test("older Excel's zeros are blanks where they can be nothing else", async () => {
  const zeros = { sector: 0, method: 0, mcr: 0, "non-available": 0 };
  const top = { ...PARENT, ...zeros, parent: 0, ownership: 0, "book value": 0 };
  expect(await solvency([top, { ...SUB, ...zeros, "book value": "none" }])).toEqual(
    await solvency([PARENT, SUB]),
  );
});

test.each<[object, number | null, RegExp]>([
  [{ "book value": 0 }, null, /row 3 \(Sub\), book value: found 0/],
  [{ method: 3 }, null, /row 3 \(Sub\), method/],
  [{ sector: "airline" }, null, /row 3 \(Sub\), sector/],
  [{ scr: -1 }, null, /row 3 \(Sub\), scr/],
  [{}, -5, /diversifiedScr/],
  [{}, 0, /diversifiedScr: found 0/],
])("%j with %p is refused", async (cells, diversified, message) => {
  await expect(solvency([PARENT, { ...SUB, ...cells }], diversified)).rejects.toMatchObject(
    failure("#VALUE!", message),
  );
});
