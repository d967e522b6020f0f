import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { examplesWorkbook } from "../../src/sheets/xlsx/examples";
import { EXAMPLES } from "../../src/examples";
import { example } from "../../src/sheets/page";
import { formula } from "../../src/sheets/sheet";
import { call } from "../support/call";
import { convertedByLibreOffice, hasLibreOffice, python, testIf } from "../support/programs";

const BUILT = path.resolve(__dirname, "../../dist/addin/conglo-examples.xlsx");

const READ_WITH_OPENPYXL = `
import json, sys, openpyxl
formulas, values = (openpyxl.load_workbook(sys.argv[1], data_only=only) for only in (False, True))
cells = {cell.coordinate: [getattr(cell.value, "text", cell.value), values[sys.argv[2]][cell.coordinate].value, cell.number_format]
         for row in formulas[sys.argv[2]] for cell in row if cell.value is not None}
print(json.dumps({"tabs": values.sheetnames, "cells": cells}))
`;

const small = example({ name: "R&D", title: "<b>x</b>", summary: "=1+1" }, (page) => {
  const capitals = page.table("", [[3, 4]], { header: false, labels: false });
  const scr = formula(`=CONGLO.SCR_VC(${capitals},0)`);
  page.pairs(
    "",
    [
      ["CONGLO.SCR_VC(", scr],
      ["twice", formula("=B6*2")],
    ],
    ["0.00"],
  );
  page.spill("", "=CONGLO.GROUP.CORREL(2,0.8,0.5)", { rows: 5, columns: 2 });
});

let folder: string;
let smallFile: string;

function partsOf(file: string) {
  const entries = Object.entries(unzipSync(readFileSync(file)));
  return Object.fromEntries(entries.map(([name, bytes]) => [name, strFromU8(bytes)]));
}

function readWithOpenpyxl(file: string, sheet: string) {
  return JSON.parse(
    execFileSync(python, ["-c", READ_WITH_OPENPYXL, file, sheet], { encoding: "utf8" }),
  );
}

beforeAll(async () => {
  folder = mkdtempSync(path.join(tmpdir(), "conglo-"));
  smallFile = path.join(folder, "small.xlsx");
  const addIn = { id: "the-id", version: "1.2" };
  writeFileSync(smallFile, await examplesWorkbook([small], addIn, (f, args) => call(f, ...args)));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("calls are stored as dynamic arrays under their ids, with their values", () => {
  const sheet = partsOf(smallFile)["xl/worksheets/sheet1.xml"].replace(/ s="\d+"/g, "");
  expect(sheet).toContain(
    '<c r="B6" cm="1"><f t="array" ref="B6">_xldudf_CONGLO_SCR_VC($A$4:$B$4,0)</f><v>5</v></c>',
  );
  expect(sheet).toContain('<c r="B7"><f>B6*2</f><v>10</v></c>');
  expect(sheet).toContain(
    '<c r="A9" t="str" cm="1"><f t="array" ref="A9:B13">_xldudf_CONGLO_GROUP_CORREL(2,0.8,0.5)</f><v>count</v></c><c r="B9"><v>2</v></c>',
  );
});

describe("the built workbook", () => {
  test("gives every part a content type and a relationship that leads to it", () => {
    const parts = partsOf(BUILT);
    const names = Object.keys(parts);
    const contents = names.filter((name) => !/\.rels$|^\[/.test(name)).sort();
    const typed = parts["[Content_Types].xml"].match(/(?<=PartName="\/)[^"]+/g);
    const targets = names.flatMap((name) =>
      (parts[name].match(/(?<=Target=")[^"]+/g) ?? []).map((target) =>
        path.posix.join(name, "../..", target),
      ),
    );
    expect(typed.sort()).toEqual(contents);
    expect(targets.sort()).toEqual(contents);
    expect(parts["xl/metadata.xml"]).toMatch(/name="XLDAPR".*fDynamic="1".*<rc t="1" v="0"\/>/);
  });

  test("names the manifest's add-in, and only functions that it offers", () => {
    const parts = partsOf(BUILT);
    const beside = (name: string) => readFileSync(path.join(BUILT, "..", name), "utf8");
    const [, id, version] = /<Id>(.*)<\/Id>\s*<Version>(.*)</.exec(beside("manifest.xml"));
    const extension = parts["xl/webextensions/webextension1.xml"];
    expect(extension).toContain(`<we:reference id="${id}" version="${version}"`);

    const sheets = EXAMPLES.map((_, at) => parts[`xl/worksheets/sheet${at + 1}.xml`]).join("");
    const used = new Set(sheets.match(/_xldudf_\w+/g));
    const { functions } = JSON.parse(beside("functions.json"));
    expect(new Set(extension.match(/_xldudf_\w+/g))).toEqual(used);
    expect(functions.map((one) => `_xldudf_CONGLO_${one.id}`)).toEqual(
      expect.arrayContaining([...used]),
    );
    expect(sheets).not.toMatch(/<f[^>]*>[^<]*CONGLO\./);
  });

  testIf(hasLibreOffice())("opens in LibreOffice", () => {
    const text = readFileSync(convertedByLibreOffice(BUILT, "csv", folder), "latin1");
    expect(text).toContain(EXAMPLES[0].title);
    expect(text).toContain("Bank,Holding,70%,600,480");
  });

  testIf(python)("gives openpyxl the published share beside the computed one", () => {
    const { tabs, cells } = readWithOpenpyxl(BUILT, "Realizable diversification");
    expect(tabs).toEqual(EXAMPLES.map(({ name }) => name));
    const [stored, value, format] = cells.B26;
    expect(stored).toMatch(/^=_xldudf_CONGLO_RDE\(.*"realized share"/);
    expect(Math.abs(value - 0.58)).toBeLessThan(0.03);
    expect(format).toMatch(/%$/);
  });
});

testIf(python)("openpyxl reads text as text, and formulas with their values", () => {
  const { tabs, cells } = readWithOpenpyxl(smallFile, "R&D");
  expect(tabs).toEqual(["R&D"]);
  expect(cells).toMatchObject({
    A1: ["<b>x</b>", "<b>x</b>", "General"],
    A2: ["=1+1", "=1+1", "General"],
    A6: ["CONGLO.SCR_VC(", "CONGLO.SCR_VC(", "General"],
    B6: ["=_xldudf_CONGLO_SCR_VC($A$4:$B$4,0)", 5, "0.00"],
    B10: [0.8, 0.8, "General"],
  });
});
