import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { EXAMPLES } from "../../src/examples";
import { readBook } from "../../src/sheets/xlsx/read";
import { readStyles } from "../../src/sheets/xlsx/read-styles";
import { useSite } from "../support/browser";
import { useScratchFolder } from "../support/cli";
import { convertedByLibreOffice, hasLibreOffice, python, testIf } from "../support/programs";
import { openWorkbench, type Workbench } from "../support/workbench";
import { block, MAIN, partsIn, sheetXml, valuesOf, xlsx, zipped } from "../support/xlsx";

const site = useSite("workbench");
const { folder, conglo } = useScratchFolder();
const SAVED = path.join(folder, "saved.xlsx");
let bench: Workbench;

const STYLES = `<styleSheet xmlns="${MAIN}"><fonts><font/><font><b/><color rgb="FF0033CC"/></font></fonts><cellXfs><xf numFmtId="0" fontId="0"/><xf numFmtId="10" fontId="1"/></cellXfs></styleSheet>`;

const inputs = sheetXml(
  block("A1", [
    ["name", "gross", "capital", null, "rho", 0.25],
    ["life", 60, "=Risks[[#This Row],[gross]]*Share", null, "code", "007"],
    ["market", 80, "=Risks[[#This Row],[gross]]*Share", null, "share", 0.5],
  ]),
  '<conditionalFormatting sqref="A1"/>',
)
  .replace('<c r="F1"', '$& s="1"')
  .replace("<sheetData>", '<cols><col min="1" max="1" width="30"/></cols>$&');

const model = {
  A1: "=_xldudf_CONGLO_SCR_VC(Risks[capital],Rho)",
  A2: "=SUM(Risks[])-SUM(Gross)-A1",
  A3: "=Gross*2",
  A4: "=_xlfn.LET(_xlpm.x,_xlfn.STDEV.P(Gross),_xlpm.x*Share)",
  A5: "=ROWS(_xlfn.ANCHORARRAY(C1))",
  A6: { formula: "SUM(IF(Gross>70,Gross))", f: 't="array" ref="A6"' },
  F2: { formula: "SUM(Gross/2)", f: 't="array" ref="F2"' },
  C1: { formula: '_xldudf_CONGLO_COPULA("gumbel",1+Rho)', f: 't="array" ref="C1:D2"', c: 'cm="1"' },
  D2: 99,
};

function modelFile() {
  const parts = partsIn(
    xlsx(
      { Model: model, "My inputs": inputs },
      {
        names: {
          Rho: "'My inputs'!$F$1",
          Gross: "'My inputs'!$B$2:$B$3",
          Share: "'My inputs'!$F$3",
          "0!Share": "3",
        },
        table: ['displayName="Risks" ref="A1:C3"', "name", "gross", "capital"],
        parts: { "xl/styles.xml": STYLES, "xl/charts/chart1.xml": "<chart/>" },
      },
    ),
  );
  const related = "xl/_rels/workbook.xml.rels";
  parts[related] = parts[related].replace(
    "</",
    '<Relationship Id="s" Type="x/styles" Target="styles.xml"/></',
  );
  return Buffer.from(zipped(parts));
}

const dialog = () => bench.page.getByRole("dialog");
const press = (name: string) => bench.page.getByRole("button", { name, exact: true }).click();

async function choose(button: string, name: string, buffer: Buffer) {
  const [chooser] = await Promise.all([bench.page.waitForEvent("filechooser"), press(button)]);
  await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
}

async function drop(name: string, bytes: Buffer) {
  const dataTransfer = await bench.page.evaluateHandle(
    ([name, numbers]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(numbers)], name));
      return transfer;
    },
    [name, [...bytes]] as const,
  );
  await bench.page.dispatchEvent(".grid", "drop", { dataTransfer });
}

async function reloadedBy(button: string) {
  await Promise.all([bench.page.waitForEvent("load"), press(button)]);
  await bench.ready();
}

async function savedBy(button: string) {
  const [download] = await Promise.all([bench.page.waitForEvent("download"), press(button)]);
  await download.saveAs(SAVED);
  return download.suggestedFilename();
}

beforeAll(async () => {
  bench = await openWorkbench(site);
  await bench.type("G1", "mine");
});

test("the examples are saved whole, the sheets that were never shown too", async () => {
  await press("Save as .xlsx");
  const download = bench.page.waitForEvent("download", { timeout: 200_000 });
  await (await download).saveAs(SAVED);
  expect(readBook(readFileSync(SAVED), "").book.sheets).toHaveLength(EXAMPLES.length);
  expect(conglo("check", SAVED)).toMatchObject({ status: 0, stderr: "" });
});

test("a file that is no workbook is refused, and another replaces nothing unasked", async () => {
  await choose("Open…", "old.xlsx", Buffer.from("a,b"));
  await bench.page.getByRole("alert").getByText("old.xlsx is not an .xlsx workbook").waitFor();
  await press("Dismiss");
  await choose("Open…", "model.xlsx", modelFile());
  expect(await dialog().textContent()).toMatch(
    /takes the place of the sheets.*charts.*conditional formats/,
  );
  await bench.page.keyboard.press("Escape");
  expect(await bench.value("G1")).toBe("mine");
});

test("a dropped workbook brings its formulas, names and table", async () => {
  await drop("model.xlsx", modelFile());
  await reloadedBy("Replace my work");
  const scr = Math.sqrt(900 + 1600 + 600);
  expect((await bench.values("A1:A5")).flat()).toEqual([
    expect.closeTo(scr, 8),
    expect.closeTo(70 - scr, 8),
    160,
    30,
    2,
  ]);
  expect([await bench.value("A6"), await bench.value("F2")]).toEqual([80, 70]);
  expect(await bench.values("C1:D2")).toEqual([
    ["family", "gumbel"],
    ["theta", 1.25],
  ]);
  expect((await bench.formulas("A1:A5")).flat()).toEqual([
    "=CONGLO.SCR_VC(Risks[capital],Rho)",
    "=SUM(Risks)-SUM(Gross)-A1",
    "=@Gross*2",
    "=LET(x,STDEV.P(Gross),x*Share)",
    "=ROWS(C1#)",
  ]);
});

test("edited and saved, it names what it lacks and passes the check", async () => {
  await bench.show("My inputs");
  await bench.call("insert", "My inputs", "rows", 2, 1);
  await bench.fill("A3", [["health", 20, { formula: "=Risks[@gross]*Share" }]]);
  await bench.type("F1", "50%");
  const scr = Math.sqrt(900 + 100 + 1600 + 300 + 400 + 1200);
  expect((await bench.values("C2:C4")).flat()).toEqual([30, 10, 40]);
  expect(await bench.value("A1", "Model")).toBeCloseTo(scr, 8);

  await press("Save as .xlsx");
  expect(await dialog().textContent()).toMatch(/will lack:charts.*conditional formatsSave/);
  expect(await savedBy("Save")).toBe("model.xlsx");
  expect(conglo("check", SAVED)).toMatchObject({ status: 0, stderr: "" });

  const bytes = readFileSync(SAVED);
  const at = valuesOf(bytes);
  expect([at("Model!A1"), at("Model!A3"), at("Model!D2"), at("My inputs!F2")]).toEqual([
    expect.closeTo(scr, 8),
    40,
    1.5,
    "007",
  ]);
  const parts = partsIn(bytes);
  expect(parts["xl/worksheets/sheet1.xml"]).toContain(
    'cm="1"><f t="array" ref="C1:D2">_xldudf_CONGLO_COPULA(',
  );
  expect(parts["xl/worksheets/sheet2.xml"]).toContain(
    "<f>Risks[[#This Row],[gross]]*Share</f><v>10</v>",
  );
  expect(parts["xl/webextensions/webextension1.xml"]).toMatch(/EXCatalog.*_xldudf_CONGLO_SCR_VC/);
  const file = readBook(bytes, "", true);
  const { styles, columns, tables } = file.book.sheets[1];
  expect(readStyles(file)[styles.get(0, 5)]).toMatchObject({
    format: "0.00%",
    bold: true,
    color: "#0033CC",
  });
  expect([columns[0].pixels, tables[0].area.relative]).toEqual([210, "A1:C4"]);
});

testIf(python && hasLibreOffice())("openpyxl and LibreOffice open the saved file", () => {
  const script =
    "import sys, openpyxl; print(openpyxl.load_workbook(sys.argv[1], data_only=True)['My inputs']['C3'].value)";
  const again = convertedByLibreOffice(SAVED, "xlsx", folder);
  for (const file of [SAVED, again])
    expect(String(execFileSync(python, ["-c", script, file]))).toBe("10\n");
});

test("CSV goes to a new sheet, with its text as text, and is kept", async () => {
  writeFileSync(path.join(folder, "losses.csv"), "name;loss\n=1+1;1.234,5\n007;2,5\n");
  await choose("Import CSV…", "Model.csv", readFileSync(path.join(folder, "losses.csv")));
  await expect(bench.page.getByText("Model 2").first().waitFor()).resolves.toBeUndefined();
  await bench.page.waitForTimeout(1000);
  await bench.reload();
  expect(await bench.values("A1:B3", "Model 2")).toEqual([
    ["name", "loss"],
    ["=1+1", 1234.5],
    ["007", 2.5],
  ]);
});
