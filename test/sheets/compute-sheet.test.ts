import fc from "fast-check";
import { Area } from "../../src/sheets/area";
import { computeSheet } from "../../src/sheets/compute-sheet";
import { Page } from "../../src/sheets/page";
import { formula } from "../../src/sheets/sheet";
import { call } from "../support/call";

const BARE = { header: false, labels: false };

async function valuesOf(layOut: (page: Page) => unknown) {
  const page = new Page();
  layOut(page);
  const cells = await computeSheet(page.content(), (name, args) => call(name, ...args));
  return cells.map(({ value }) => value);
}

function row(...contents) {
  return valuesOf((page) => page.table("", [contents], BARE));
}

describe("addresses", () => {
  test("are written as Excel writes them", () => {
    const area = new Area(3, 25, 2, 2);
    expect([`${area}`, area.relative, area.fixedRow, area.cell(1, 1).fixedColumn]).toEqual([
      "$Z$4:$AA$5",
      "Z4:AA5",
      "Z$4:AA$5",
      "$AA5",
    ]);
    expect(new Area(0, 16383).relative).toBe("XFD1");
  });

  test("read back as the same area", () => {
    const size = fc.integer({ min: 1, max: 800 });
    const property = fc.property(fc.nat(9999), fc.nat(9999), size, size, (...numbers) => {
      expect(Area.parse(`${new Area(...numbers)}`)).toEqual(new Area(...numbers));
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("formulas", () => {
  test.each([
    ["=1+2*3^2", 19],
    ["=-2^2", 4],
    ["=(8-2-1)/4", 1.25],
    ["=50%*1e2", 50],
    ['=CONGLO.SCR_VC({"a",3;"b",4}, 0)', 5],
  ])("%s gives %s, as in Excel", async (text, expected) => {
    expect(await row(formula(text))).toEqual([expected]);
  });

  test.each(["=SUM(B1)", "=B1&C1", "=Other!B1", "=Rate", "={1,#N/A}"])("%s is refused", (text) =>
    expect(row(formula(text), 1, 2)).rejects.toThrow(/Cannot compute/),
  );
});

describe("a sheet", () => {
  const options = '=CONGLO.OPTIONS("seed",7,"level",0.9)';

  test("keeps text that looks like a formula", async () => {
    expect(await row("=1+1", formula("=C1*2"), 4)).toEqual(["=1+1", 8, 4]);
  });

  test("refers to spilled cells, singly and as a whole", async () => {
    const values = await valuesOf((page) => {
      const block = page.spill("", options, { rows: 2, columns: 2 });
      page.table("", [[formula(`=${block.cell(0, 1)}+1`)]]);
      page.spill("", "=A1#", { rows: 2, columns: 2 });
    });
    expect(values).toEqual(["seed", 7, "level", 0.9, 8, "seed", 7, "level", 0.9]);
  });

  test("names the cell that fails", async () => {
    await expect(row(1, formula('=CONGLO.COPULA("gumbo",2)'))).rejects.toThrow(/^B1: .*gumbo/);
    await expect(row(formula("=A1+1"))).rejects.toThrow(/depends on itself/);
    await expect(row(formula(options))).rejects.toThrow(/A1: The result has 2 rows and 2 columns/);
    await expect(row({ formula: options, spill: { rows: 2, columns: 2 } }, 5)).rejects.toThrow(
      "A1 and B1 overlap",
    );
  });
});
