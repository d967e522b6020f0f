import { formula } from "../../src/sheets/sheet";
import { useSite } from "../support/browser";
import { savedPicture } from "../support/pictures";
import { openWorkbench, type Workbench } from "../support/workbench";
import { Pane } from "./pane-driver";

const site = useSite("workbench");
let bench: Workbench;
let pane: Pane;

const root = (a: number, b: number, rho: number) => Math.sqrt(a * a + b * b + 2 * rho * a * b);
const chart = (name: string) => bench.page.getByRole("group", { name, exact: true });

async function openSum(sheet: string, analysis: string) {
  await pane.open("Start");
  await bench.newSheet(sheet);
  await bench.fill("A1", [["Bank", 30], ["Life", 40], [], [formula("=CONGLO.SCR_VC(A1:B2,0.5)")]]);
  await pane.open("What if");
  await pane.set({ Analysis: analysis });
}

/** Inserts, and gives the address of the formula's result. */
async function insert(button = "Insert with chart") {
  await pane.press(button);
  return /!([A-Z\d:]+)/.exec(await pane.notice(/^Inserted/))![1];
}

async function shot(name: string) {
  if (!process.env.SHOTS) return;
  await pane.settled();
  await bench.page.waitForTimeout(800);
  await bench.page.screenshot({ path: `${process.env.SHOTS}/${name}.png` });
}

beforeAll(async () => {
  bench = await openWorkbench(site, {
    viewport: { width: 1250, height: 1100 },
    reducedMotion: "reduce",
  });
  pane = new Pane(bench);
  bench.page.setDefaultTimeout(30_000);
  await bench.setPaneWidth(320);
});

test("a model leads to a tornado, in the pane and on the sheet, and both follow the model", async () => {
  await openSum("Tornado", "Tornado");
  const widest = pane.section("Tornado").getByRole("rowheader").first();
  await widest.getByText("Life").waitFor();
  expect(await pane.violations()).toEqual([]);
  const rows = await bench.values(await insert());
  expect(rows[1]).toEqual([
    "Life",
    36,
    44,
    ...[root(30, 36, 0.5), root(30, 44, 0.5), root(30, 44, 0.5) - root(30, 36, 0.5)].map((x) =>
      expect.closeTo(x, 9),
    ),
  ]);
  const firstName = chart("What drives SCR_VC")
    .locator('[aria-label="y-axis tick label"] text')
    .first();
  await firstName.getByText("Life").waitFor();
  const box = (await chart("What drives SCR_VC").boundingBox())!;
  expect(box.y).toBeGreaterThan(0);
  await shot("tornado");

  await bench.fill("B1", [[300]]);
  await widest.getByText("Bank").waitFor();
  await firstName.getByText("Bank").waitFor();
  expect((await savedPicture(pane.section("Tornado"), "SVG")).bytes.toString()).toContain(
    "What drives SCR_VC",
  );
});

test("a bridge's stacked bars stand on each other", async () => {
  await openSum("Bridge", "Bridge");
  await pane.set({ Input: "correlation", New: "0" }, await pane.entry("Changes", 0));
  await pane.press("Add change");
  await pane.set({ Input: "Bank", New: "96" }, await pane.entry("Changes", 1));
  const address = await insert();
  const rows = await bench.values(address.replace(/:[A-Z]/, ":N"));
  const opening = root(30, 40, 0.5);
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 9));
  expect(rows[2].slice(5, 9)).toEqual(["correlation", ...near(50 - opening, 50, 50)]);
  expect(rows[3].slice(10)).toEqual(near(54, 0, 0, 0));
  await chart("Why SCR_VC moves").getByText("+54.00").waitFor();
  expect(await pane.violations()).toEqual([]);
  await shot("bridge");
});

test("the optimiser keeps to a constraint, and marks a faulty field", async () => {
  await openSum("Optimiser", "Optimiser");
  const variable = await pane.entry("Variables", 0);
  await pane.set({ Input: "Bank", Min: "0", Max: "lots" }, variable);
  await variable.getByText(/^Enter a number/).waitFor();
  await pane.set({ Max: "100" }, variable);
  await pane.set({ Goal: "max" });
  await pane.press("Add constraint");
  await pane.set({ "At most": "80" });
  const rows = await bench.values(await insert("Insert"));
  expect(rows[1][1]).toBeCloseTo(-20 + Math.sqrt(400 + 6400 - 1600), 4);
  expect(await pane.violations()).toEqual([]);
  await shot("optimiser");
});

test("a sensitivity is written under its model, with a chart", async () => {
  await openSum("Curve", "Sensitivity");
  await pane.set({ Input: "correlation", From: "0", To: "1", Points: "2" });
  expect((await bench.values(await insert())).slice(1)).toEqual([
    [0, 50],
    [1, 70],
  ]);
  await chart("SCR_VC against correlation").waitFor();
});

describe("on a group", () => {
  const formatAt = (address: string) =>
    bench.page.evaluate(
      (at) =>
        window.workbench.workbook.spreadsheet.book.getActiveSheet().getRange(at).getDisplayValue(),
      address,
    );

  beforeAll(async () => {
    await pane.open("Start");
    await bench.newSheet("Group");
    await bench.fill("A1", [
      ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
      ["Parent", null, 9200, 4800, 0.025, 0.07, 0.8],
      ["Sub", "Parent", 2400, 1800, 0.03, 0.07, 0.95],
      [],
      [
        formula(
          '=CONGLO.RDE(A1:G3,CONGLO.GROUP.CORREL(2,0.8,0.5),"","",CONGLO.OPTIONS("paths",16384))',
        ),
      ],
    ]);
    await bench.settled();
    await bench.select("B7");
    await pane.open("What if");
  });

  test("the result on offer is that of the selected row", async () => {
    expect(await pane.root.getByLabel("Result", { exact: true }).inputValue()).toBe(
      await bench.value("A7"),
    );
    await pane.set({ Result: "RDE" });
  });

  test("Format this report gives each figure the format of its unit, and changes no value", async () => {
    const before = await bench.values("A5:E16");
    await pane.press("Format this report");
    await pane.notice(/^Formatted Group!A5:E23/);
    expect(await formatAt("B6")).toMatch(/^\d,\d{3}\.\d\d$/);
    expect(await formatAt("B11")).toMatch(/^-?\d+\.\d+%$/);
    expect(await bench.values("A5:E16")).toEqual(before);
    await bench.select("C2");
    await pane.press("Format this report");
    await pane.notice(/^Select a cell of a Conglo formula/);
  });

  test("two inputs give a heat map, and a table that names its axes and shows a volatility in per cent", async () => {
    await pane.set({
      Analysis: "Sensitivity",
      Input: "Parent: asset vol",
      "Second input": "Sub: tied ratio",
    });
    await pane.root
      .getByRole("img", { name: /^Heat map/ })
      .getByText("1.25%")
      .waitFor();
    expect(await pane.violations()).toEqual([]);
    const top = Number(/\d+/.exec(await insert()));
    await bench.values(`A${top}`);
    expect(await bench.value(`A${top - 1}`)).toBe(
      "Down: Parent: asset vol. Across: Sub: tied ratio",
    );
    expect(await formatAt(`A${top + 1}`)).toBe("1.25%");
    await shot("grid");
    await pane.set({ Analysis: "Tornado" });
    await bench.page.emulateMedia({ colorScheme: "dark" });
    await insert();
    await shot("dark");
  });

  test("Format this report names the axes of a table that was typed", async () => {
    await bench.newSheet("Typed");
    await bench.fill("A2", [
      [
        formula(
          '=CONGLO.SENSITIVITY("DEFAULTPUT","","assetVol",0.0125,"assets",120,130,100,0.1,0.1,0)',
        ),
      ],
    ]);
    await bench.select("B3");
    await pane.press("Format this report");
    await pane.notice(/^Formatted Typed/);
    expect(await bench.value("A1")).toBe("Down: assetVol. Across: assets");
    expect(await formatAt("A3")).toBe("1.25%");
  });
});

test("a wide table's lines each have a colour, and their names follow its header", async () => {
  await openSum("Wide", "Sensitivity");
  await pane.set({ Input: "Bank", "Second input": "Life" });
  const across = pane.root.getByRole("group", { name: "Second input and its values" });
  await pane.set({ From: "10", To: "80", Points: "8" }, across);
  await pane.settled();
  await insert();
  const legend = bench.page.locator(".chart .legend");
  await legend.getByText("Life = 10", { exact: true }).waitFor();
  const colours = await legend
    .locator("i")
    .evaluateAll((all) => all.map(({ style }) => style.background));
  expect(new Set(colours).size).toBe(8);
  await bench.fill("B9", [[5, 15]]);
  await legend.getByText("Life = 5", { exact: true }).waitFor();
  await legend.getByText("15", { exact: true }).waitFor();
});

test("a result that does not move says so", async () => {
  await pane.open("Start");
  await bench.newSheet("Flat");
  await bench.fill("A1", [
    ["Bank", 0.01],
    ["Life", 0.02],
    [],
    [formula('=CONGLO.JOINTDEFAULT(A1:B2,CONGLO.COPULA("comonotone"),"P2")')],
  ]);
  await bench.select("A4");
  await pane.open("What if");
  await pane.set({ Analysis: "Sensitivity", Input: "Life", From: "2%", To: "5%" });
  await pane.root.getByText("The result is 1% at every point.").waitFor();
});
