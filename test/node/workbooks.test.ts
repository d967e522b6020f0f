import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { version } from "../../package.json";
import { ROOT, useScratchFolder } from "../support/cli";
import { convertedByLibreOffice, hasLibreOffice, python, testIf } from "../support/programs";
import { block, partsIn, valuesOf, xlsx, zipped } from "../support/xlsx";

const { folder, conglo } = useScratchFolder();
const inFolder = (name: string) => path.resolve(folder, name);
const read = (name: string) => readFileSync(inFolder(name));

describe("the example workbook", () => {
  const built = path.join(ROOT, "dist/addin/conglo-examples.xlsx");

  test("passes the check, which ends with its record", () => {
    const { status, stdout } = conglo("check", built);
    const hash = createHash("sha256").update(read(built)).digest("hex");
    expect(stdout).toMatch(
      new RegExp(`${hash}\n.*Conglo ${version}\nchecked +[1-9][\\d,]{3,} cells.*\n.*passed\n$`),
    );
    expect(status).toBe(0);
  });

  test("fails with one stored value altered, and names that cell", () => {
    const parts = partsIn(read(built));
    // The first sheet alone, since the others take long.
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
      /(<sheet [^>]*>).*(?=<\/sheets>)/,
      "$1",
    );
    const sheet = parts["xl/worksheets/sheet1.xml"];
    const [cell, address, value] = /<c r="(\w+)"[^>]*><v>(\d+\.\d{9,})<\/v>/.exec(sheet);
    const altered = Number(value) * (1 + 1e-7);
    parts["xl/worksheets/sheet1.xml"] = sheet.replace(cell, cell.replace(value, String(altered)));
    writeFileSync(inFolder("altered.xlsx"), zipped(parts));
    const { status, stdout } = conglo("check", "altered.xlsx", "--json");
    expect(JSON.parse(stdout)).toMatchObject({
      passed: false,
      differences: [
        { cell: expect.stringMatching(`!${address}$`), stored: altered, computed: Number(value) },
      ],
    });
    expect(status).toBe(1);
  });
});

const WRITE_MODEL = `
import sys, openpyxl
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName
book = openpyxl.Workbook()
inputs = book.active
inputs.title = "Inputs"
for row in [["life", 10], ["health", 20], ["correlation", 0.25], ["market", 40]]: inputs.append(row)
inputs["B3"].comment = Comment("From the standard formula", "Reviewer")
name = DefinedName("Rho", attr_text="Inputs!$B$3")
if hasattr(book.defined_names, "append"): book.defined_names.append(name)
else: book.defined_names["Rho"] = name
model = book.create_sheet("The model")
model.append(["underwriting", "=SUM(Inputs!B1:B2)"])
model.append(["market", "=Inputs!B4"])
model.append(["SCR", "=CONGLO.SCR_VC(B1:B2,Rho)"])
model.append(["benefit", "=1-B3/SUM(B1:B2)"])
model["D1"] = '=_xldudf_CONGLO_COPULA("gumbel",1+Rho)'
chart = BarChart()
chart.add_data(Reference(model, min_col=2, min_row=1, max_row=3))
model.add_chart(chart, "A8")
book.save(sys.argv[1])
`;

const READ_MODEL = `
import json, sys, openpyxl
sheet = openpyxl.load_workbook(sys.argv[1], data_only=True)["The model"]
print(json.dumps([sheet[cell].value for cell in ("B1", "B3", "B4", "E2")]))
`;

describe.each([
  ["openpyxl", python, (file: string) => file],
  [
    "LibreOffice",
    python && hasLibreOffice(),
    (file: string) => convertedByLibreOffice(file, "xlsx", folder),
  ],
])("a workbook written by %s", (writer, isPresent, resave) => {
  testIf(isPresent)("gives the right figures under --set, and keeps its other parts", () => {
    execFileSync(python, ["-c", WRITE_MODEL, inFolder("model.xlsx")]);
    const source = resave(inFolder("model.xlsx"));
    const out = inFolder(`${writer}.xlsx`);
    const ran = conglo("run", source, "--set", "Inputs!B2=40", "--set", "Rho=0.5", "--out", out);
    expect(ran).toMatchObject({ status: 0, stderr: "" });

    const scr = Math.sqrt(50 ** 2 + 40 ** 2 + 2 * 0.5 * 50 * 40);
    const figures = JSON.parse(execFileSync(python, ["-c", READ_MODEL, out], { encoding: "utf8" }));
    expect(figures).toEqual([50, expect.closeTo(scr, 10), expect.closeTo(1 - scr / 90, 10), 1.5]);
    const others = (file: string) =>
      Object.entries(partsIn(read(file))).filter(([name]) => !/sheet\d\.xml$/.test(name));
    expect(others(out)).toEqual(others(source));
    expect(others(out).map(([name]) => name)).toContain("xl/charts/chart1.xml");
    expect(conglo("check", out).status).toBe(0);
    if (hasLibreOffice()) {
      expect(String(read(convertedByLibreOffice(out, "csv", folder)))).toMatch(
        /^life,10\s+health,40\s+correlation,0.5/,
      );
    }
  });
});

describe("a small workbook", () => {
  const sheets = {
    "My risks": block("B2", [
      ["name", "capital"],
      ["a", 3],
      ["b", "=C3+1"],
    ]),
    Model: { A1: 0, A2: "=CONGLO.SCR_VC('My risks'!C3:C4,A1)", A3: "=A2*2" },
  };
  const table = { names: { Capitals: "'My risks'!$B$3:$C$4", Zero: "0" } };
  beforeAll(() => writeFileSync(inFolder("small.xlsx"), xlsx(sheets, table)));

  test("is overwritten only if --out names it", () => {
    const before = read("small.xlsx");
    expect(conglo("run", "small.xlsx").stderr).toMatch(/--out/);
    copyFileSync(inFolder("small.xlsx"), inFolder("copy.xlsx"));
    const { stdout } = conglo("run", "copy.xlsx", "--out", "copy.xlsx", "--json");
    expect(JSON.parse(stdout)).toMatchObject({ formulas: 1, errors: [] });
    expect(valuesOf(read("copy.xlsx"))("Model!A3")).toBe(10);
    expect(read("small.xlsx")).toEqual(before);
    expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test("lists the formulas that end in errors, with status 1", () => {
    const { status, stdout } = conglo(
      "run",
      "small.xlsx",
      "--set",
      "Model!A1=7",
      "--out",
      "bad.xlsx",
    );
    expect(stdout).toMatch(
      /^Model!A2 +#VALUE! +correlation.*7.*\nModel!A3 +#VALUE!\n.*errors in 2 formulas/,
    );
    expect(status).toBe(1);
  });

  test("fails the check while it has no stored values", () => {
    const { status, stdout } = conglo("check", "small.xlsx");
    expect([status, stdout.split("\n")[0]]).toEqual([1, "Model!A2  stored nothing, computed 5"]);
  });

  test.each(["My risks!C3:C4", "'My risks'!C:C", "My risks", "Capitals"])(
    "gives `call` the range %s",
    (range) => {
      const { stdout, stderr } = conglo("call", "SCR_VC", `small.xlsx!${range}`, "small.xlsx!Zero");
      expect([stdout, stderr]).toEqual(["5\n", ""]);
    },
  );

  test.each([
    ["small.xlsx", /has the sheets My risks, Model/],
    ["small.xlsx!Model!H1:H9", /range is empty/],
    ["small.xlsx!Capital", /Did you mean/],
    ["none.xlsx!A1", /does not exist/],
  ])("refuses `call` the argument %s", (word, message) => {
    expect(conglo("call", "SCR_VC", word, "0")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});
