import { EXAMPLES } from "../../src/examples";
import { formula } from "../../src/sheets/sheet";
import { useSite } from "../support/browser";
import { call } from "../support/call";
import { Workbench } from "../support/workbench";
import { Pane } from "./pane-driver";

const DRAFT_KEY = "conglo.draft.copula";
const LATER_DRAFT = JSON.stringify({ format: 2 });

const site = useSite("workbench");
let bench: Workbench;
let pane: Pane;

// One page serves all, since the workbench takes seconds to start. Each block is one user's visit.
beforeAll(async () => {
  const page = await site.newPage({
    viewport: { width: 900, height: 700 },
    reducedMotion: "reduce",
  });
  const work = JSON.stringify({ format: 1, settings: [[DRAFT_KEY, LATER_DRAFT]] });
  await page.addInitScript((text) => (localStorage["conglo.workbench"] ??= text), work);
  await page.goto("/");
  bench = new Workbench(page);
  await bench.ready();
  pane = new Pane(bench);
  bench.page.setDefaultTimeout(20_000);
  await bench.setPaneWidth(320);
});

/** The cells beside a label in column A of the sheet in view. */
async function beside(label) {
  return (await bench.values("A1:H60")).find(([first]) => first === label)?.slice(1);
}

const sheetNames = () => bench.call("sheetNames");

test("a draft of a later version is kept until the user replaces it", async () => {
  await pane.open("Copula");
  await pane.notice(/later version/);
  await pane.set({ Tau: "0.4" });
  expect(await bench.call("loadSetting", DRAFT_KEY)).toBe(LATER_DRAFT);
  await pane.press("Replace it");
  await pane.answer("Replace");
  await bench.page.waitForFunction(
    (key) => JSON.parse(window.workbench.workbook.loadSetting(key)).format === 1,
    DRAFT_KEY,
  );
  await pane.open("Start");
});

describe("a group", () => {
  test("goes from the first screen to live cells that give the published figures", async () => {
    await pane.press("Build a group model");
    await pane.root.getByRole("radio", { name: "The papers’" }).check();
    // Filipović and Kunz (2008): 17.6 stand-alone, 15.4 consolidated, and 58% realized.
    expect(parseFloat(await pane.figure("Realized share"))).toBeCloseTo(58, -0.5);
    await pane.insertOnNewSheet();
    expect(await bench.sheetInView()).toBe("Group model");
    expect((await beside("stand-alone capital"))[0]).toBeCloseTo(17.6, 1);
    expect((await beside("consolidated capital"))[0]).toBeCloseTo(15.4, 1);
    expect((await beside("realized share"))[0]).toBeCloseTo(0.58, 1.5);
    const onSheet = 100 * (await beside("realized share"))[0];
    expect(await pane.figure("Realized share")).toBe(`${onSheet.toFixed(1)}%`);
  });

  test("is loaded back, and a changed transfer is updated in place", async () => {
    await bench.fill("D18", [["paths", 65536]]);
    await bench.fill("C6", [[formula("=90+2")]]);
    await bench.fill("D13", [[0.4]]);
    await bench.select("B28");
    await pane.press("Load from selection");
    await pane.notice(/^Loaded the model on Group model/);
    await pane.set({ Type: "quota share", Share: "40%" }, await pane.entry("Transfers", 0));
    await pane.set({ Type: "quota share" }, await pane.entry("Transfers", 1));
    await pane.press("Update");
    await pane.notice(/^Updated 3 cells/);
    expect(await bench.values("A12:D13")).toEqual([
      ["Parent", "Sub 1", "quota share", 0.4],
      ["Parent", "Sub 2", "quota share", 0.4],
    ]);
    expect(await bench.formulas("C6")).toEqual([["=90+2"]]);
    // The paper's figures for a quota share.
    expect((await beside("realized share"))[0]).toBeCloseTo(0.51, 1.5);
    expect((await beside("transfer default probability"))[0]).toBeCloseTo(0.37, 1.5);
  });

  test("keeps a formula when the user declines to replace it", async () => {
    const parent = await pane.entry("Entities", 0);
    await pane.set({ Assets: "95" }, parent);
    await pane.press("Update");
    expect(await pane.dialog.innerText()).toContain("C6 holds the formula =90+2");
    expect(await pane.violations()).toEqual([]);
    await bench.page.keyboard.press("Enter");
    expect(await bench.formulas("C6")).toEqual([["=90+2"]]);
    await pane.set({ Assets: "92" }, parent);
  });

  test("shows bad input in place, and writes none of it", async () => {
    const parent = await pane.entry("Entities", 0);
    await pane.set({ Liabilities: "lots" }, parent);
    expect(await pane.notice(/^Mend/)).toContain("Parent: Liabilities");
    await pane.press("Update");
    await pane.press("Dismiss");
    expect(await bench.value("D6")).toBe(48);
    await pane.set({ Liabilities: "48" }, parent);
  });

  test("grows by an entity, whose name stays text wherever it goes", async () => {
    await pane.set({ Name: "<b>x</b>" }, await pane.entry("Entities", 1));
    await pane.press("Add entity");
    await pane.set({ Name: "=1+1" }, await pane.entry("Entities", 3));
    await pane.press("Add transfer");
    await pane.press("Update");
    await pane.notice(/^Updated/);
    expect((await bench.values("A6:A9")).flat()).toEqual(["Parent", "<b>x</b>", "Sub 2", "=1+1"]);
    expect((await bench.values("B13:B15")).flat()).toEqual(["<b>x</b>", "Sub 2", "=1+1"]);
    expect((await bench.formulas("A7:B15")).flat().filter(Boolean)).toEqual([]);
    expect((await beside("result")).slice(2, 6)).toEqual(["Parent", "<b>x</b>", "Sub 2", "=1+1"]);
    await pane.settled();
    expect(await pane.section("By entity").innerText()).toContain("<b>x</b>");
    expect(await pane.root.locator("b").count()).toBe(0);
  });

  test("leaves the cells untouched when an overwrite is declined", async () => {
    await bench.newSheet("Mine");
    await bench.fill("C7", [["keep", formula('=""')]]);
    await bench.select("B2");
    const cells = async () => [await bench.values("A1:J50"), await bench.formulas("A1:J50")];
    const before = await cells();
    await pane.press("Insert");
    await pane.answer("At Mine!B2");
    await pane.dialog.getByText("Replace 2 cells?").waitFor();
    await pane.answer("Cancel");
    expect(await cells()).toEqual(before);

    await pane.press("Insert");
    await pane.answer("At Mine!B2");
    await pane.answer("Replace");
    await pane.notice(/^Inserted/);
    expect((await bench.values("B7:B10")).flat()).toEqual(["Parent", "<b>x</b>", "Sub 2", "=1+1"]);
  });
});

describe("a copula", () => {
  test("is configured, says which tail it loads, and gives its joint defaults on the sheet", async () => {
    await pane.open("Copula");
    await pane.set({ Family: "clayton", Tau: "0.5", Entities: "2", "Default probability": "1%" });
    await pane.notice(/^Loads the lower tail/);
    await pane.set({ Rotation: "180" });
    await pane.notice(/^Loads the upper tail/);
    // Tau 0.5 is theta 2: the coefficient is 2^(-1/theta), and C(p, p) = (2 p^-theta - 1)^(-1/theta).
    expect(await pane.figure("Upper tail")).toBe("0.707");
    await pane.insertOnNewSheet();
    expect(await bench.value("B5")).toBe("survival clayton");
    expect((await beside("P2"))[0]).toBeCloseTo((2e4 - 1) ** -0.5, 8);
  });

  test("follows the sheet's parameter and probabilities, even when they have moved", async () => {
    await bench.call("insert", "Copula", "rows", 2, 1);
    await bench.fill("B7", [[1]]);
    await bench.fill("B12", [[0.1], [0.1]]);
    // C(p, p) = p / (2 - p) at theta 1.
    await pane.root.getByRole("row", { name: /^Exactly 2 5\.26%/ }).waitFor();
    expect(await pane.figure("Upper tail")).toBe("0.500");
    await bench.page.evaluate(() => window.workbench.workbook.sheet("Copula").deleteRows(2, 1));
    await bench.fill("B11", [[0.01], [0.01]]);
  });

  test("is loaded and updated to another family", async () => {
    await bench.fill("B6", [[3]]);
    await bench.select("B6");
    await pane.press("Load from selection");
    await pane.notice(/^Loaded/);
    expect(await pane.figure("Kendall’s tau")).toBe("0.600");
    await bench.select("A1");
    await pane.press("Dismiss");
    await pane.press("Load from selection");
    await pane.notice(/^Loaded the survival clayton/);
    await pane.set({ Family: "t", Rho: "0.5", "Degrees of freedom": "5" });
    await pane.press("Update");
    await pane.notice(/^Updated 3 cells/);
    expect((await bench.values("B5:B7")).flat()).toEqual(["t", 0.5, 5]);
  });

  test("is not updated inside a formula's spill", async () => {
    await bench.fill("K1", [[formula('=CONGLO.WITH(A4:B7,"df",6)')]]);
    await bench.select("K2:L4");
    await pane.press("Load from selection");
    await pane.notice(/^Loaded the t/);
    await pane.set({ Rho: "0.6" });
    await pane.press("Update");
    await pane.notice(/a formula spills into that range/);
    expect(await bench.value("L3")).toBe(0.5);
  });

  test("takes a matrix from the selection", async () => {
    await bench.newSheet("Matrix");
    const matrix = [
      [null, "Bank", "Life", "Re"],
      ["Bank", 1],
      ["Life", 0.5, 1],
      ["Re", 0, 0.2, 1],
    ];
    await bench.fill("B2", matrix);
    await bench.select("B2:E5");
    await pane.set({ Family: "gauss" });
    await pane.press("Matrix from selection");
    await pane.set({ Up: "2" });
    expect(await pane.figure("Kendall’s tau")).toBe("0.000");
    await pane.insertOnNewSheet();
    const expected = await call("JOINTDEFAULT", [[0.01, 0.01, 0.01]], matrix, "P2");
    expect((await beside("P2"))[0]).toBeCloseTo(expected, 9);
    await pane.press("Use one number");
  });
});

describe("the Data view", () => {
  test("says why a selection will not do", async () => {
    await bench.newSheet("Normal");
    await bench.fill("A1", [
      ["name", "distribution", "mean", "sd"],
      ["A", "normal", 0, 3],
      ["B", "normal", 0, 4],
    ]);
    await pane.open("Data");
    await pane.press("Use selection");
    expect(await pane.notice(/^Normal!A1:D3/)).toContain("at least 5");
  });

  test("draws its charts, ranks the true copula first and inserts the chosen block", async () => {
    await pane.press("Try it on a sample sheet");
    await pane.section("Tails against the fit").waitFor();
    // The sample is drawn from a Gumbel copula with theta 1.6, and the standard error is 0.05.
    expect(Math.abs(Number(await pane.figure("Theta")) - 1.6)).toBeLessThan(0.15);
    expect(await pane.root.getByRole("radio").first().isChecked()).toBe(true);
    expect(await pane.root.getByRole("rowheader").first().innerText()).toBe("Gumbel");
    expect(await pane.root.getByRole("img").locator("svg").count()).toBe(4);

    await pane.root.getByRole("radio", { name: "Gauss" }).check();
    await pane.set({ Up: "2" });
    await pane.root.getByRole("img", { name: /of the gauss copula/ }).waitFor();
    await pane.insertOnNewSheet();
    expect(await bench.formulas("A2")).toEqual([
      [`=CONGLO.COPULA.FIT('Sample losses'!$A$4:$C$504,"gauss")`],
    ]);
    expect(await bench.value("B3")).toBe("gauss");
  });

  test("tests the fits when asked, and says which rows it dropped", async () => {
    await bench.show("Sample losses");
    await bench.fill("A10", [[null]]);
    await bench.select("A4:B44");
    await pane.press("Use selection");
    await pane.root.getByText("39 rows used, 1 row dropped for gaps.").waitFor();
    expect(await pane.root.getByRole("listitem").innerText()).toMatch(/^Row 7 dropped: a gap in/);
    await pane.press("Test the fits");
    await pane.root.getByRole("columnheader", { name: "p-value" }).waitFor();
    const independent = pane.root.getByRole("row", { name: /^Independent/ });
    expect(parseFloat(await independent.getByRole("cell").last().innerText())).toBeLessThan(5);
  });

  test("warns that a total is fitted, until it is left out", async () => {
    await bench.newSheet("With total");
    const rows = Array.from({ length: 20 }, (_, at) => [(at * 7) % 23, (at * 11) % 29]);
    await bench.fill("A1", [["Motor", "Fire", "Total"], ...rows.map(([a, b]) => [a, b, a + b])]);
    await pane.press("Use selection");
    expect(await pane.notice(/^A sum of other columns/)).toContain("without “Total”");
    await bench.select("A1:B21");
    await pane.press("Use selection");
    await pane.root.getByText(/^A sum of other columns/).waitFor({ state: "detached" });
  });
});

test("the library finds a function's fields, and inserts an example beside its namesake", async () => {
  await pane.open("Library");
  const [{ name, title }] = EXAMPLES;
  await pane.press(`Insert ${name}`);
  await pane.notice(/^Inserted/);
  expect(await sheetNames()).toEqual(expect.arrayContaining([name, `${name} (2)`]));
  expect(await bench.value("A1")).toBe(title);
  await pane.set({ "Search examples and functions": "=conglo.rde(" });
  const first = pane.root.locator("details").first();
  await first.getByText("realized share", { exact: true }).waitFor();
  expect(await first.innerText()).toContain(
    "RDE(entities, dependence, [transfers], [field], [options])",
  );
});

test("the Engine view cancels a run and clears the cache", async () => {
  await bench.newSheet("Slow");
  await pane.open("Engine");
  const risks = Array.from({ length: 100 }, (_, at) => [`R${at}`, "normal", 0, 1]);
  await bench.fill("A1", [["name", "distribution", "mean", "sd"], ...risks]);
  const slow = '=CONGLO.AGGREGATE(A1:D101,0.5,"concentration",{"paths",16000000})';
  await bench.fill("F1", [[formula(slow)]]);
  await pane.press("Cancel AGGREGATE");
  expect(await bench.value("F1")).toBe("#N/A");
  await bench.fill("F1", [[null]]);
  await pane.press("Clear cache");
  await pane.root.locator("dt:text-is('Results') + dd:text-is('0')").waitFor();
});

test.each(["light", "dark"])(
  "every view is reached by keyboard, fits 320 px and passes axe: %s",
  async (colorScheme) => {
    await bench.page.emulateMedia({ colorScheme });
    await bench.show("Group model");
    await pane.open("Start");
    const panel = pane.root.getByRole("tabpanel");
    for (const view of await pane.root.getByRole("tab").allInnerTexts()) {
      expect(await panel.getAttribute("aria-label")).toBe(view);
      await pane.settled();
      expect(await panel.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
      const rules = colorScheme === "dark" ? ["color-contrast"] : undefined;
      expect([view, await pane.violations(rules)]).toEqual([view, []]);
      await bench.page.keyboard.press("ArrowRight");
    }
  },
);

test("the draft survives closing the pane, with its link to the sheet", async () => {
  await pane.open("Group");
  await pane.set({ Seed: "12" });
  await bench.reload();
  await pane.press("Update");
  await pane.notice(/^Updated 1 cell on Mine/);
});
