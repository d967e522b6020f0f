import { EXAMPLES } from "../../src/examples";
import { Area } from "../../src/sheets/area";
import { formula } from "../../src/sheets/sheet";
import { useSite } from "../support/browser";
import { call } from "../support/call";
import { openWorkbench, type Workbench } from "../support/workbench";

const site = useSite("workbench");
let bench: Workbench;

const RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Bank", "normal", 100, 15],
  ["Life", "lognormal", 100, 15],
];

const status = () => bench.page.locator("header").getByRole("status");

// One page serves all, since starting Univer costs more than any of the tests.
beforeAll(async () => {
  bench = await openWorkbench(site);
});

test("opens on the examples, with the first computed", async () => {
  expect(await bench.call("sheetNames")).toEqual(EXAMPLES.map(({ name }) => name));
  const [[result, trapped]] = await bench.values("A8:B8");
  expect([result, trapped > 400]).toEqual(["trapped capital", true]);
  await bench.show("Realizable diversification");
  const [[label, live, published]] = await bench.values("A26:C26");
  expect([label, published]).toEqual(["realized share", 0.58]);
  expect(Math.abs(live - published)).toBeLessThan(0.03);
  expect(await bench.errors.isVisible()).toBe(false);
});

test("editing an input recalculates", async () => {
  await bench.type("G8", "80%");
  await bench.type("G9", "80%");
  expect(Math.abs((await bench.value("B26")) - 0.85)).toBeLessThan(0.03);
});

test("a typed formula has help, and spills what Node computes", async () => {
  await bench.newSheet("Typed");
  await bench.fill("A1", RISKS);
  await bench.startTyping("A6", "=CONGLO.AGG");
  await bench.page.getByText("Capital for the sum of several risks").first().waitFor();
  await bench.page.keyboard.type('REGATE(A1:D4,CONGLO.COPULA("gumbel",2),,{"paths",65536})');
  await bench.page.keyboard.press("Enter");

  const expected = await call("AGGREGATE", RISKS, await call("COPULA", "gumbel", 2), null, [
    ["paths", 65536],
  ]);
  const spill = await bench.values(new Area(5, 0, expected.length, expected[0].length).relative);
  const near = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 7) : cell || null);
  expect(spill).toEqual(expected.map((row) => row.map(near)));
});

test("a spill feeds other formulas as A1#, and text stays text", async () => {
  await bench.newSheet("Blocks");
  await bench.fill("A1", [
    [formula('=CONGLO.OPTIONS("seed",D1)'), null, null, "1/2", "=1+1", formula("=A1#")],
  ]);
  expect(await bench.values("A1:G1")).toEqual([
    ["seed", "1/2", null, "1/2", "=1+1", "seed", "1/2"],
  ]);
  await bench.fill("D1", [[7]]);
  expect(await bench.values("F1:G1")).toEqual([["seed", 7]]);
});

test("an error's message shows unasked, and beside its cell", async () => {
  await bench.newSheet("Mistake");
  await bench.type("B2", '=CONGLO.COPULA("gumbo",2)');
  expect(await bench.value("B2")).toBe("#VALUE!");
  const { message } = await call("COPULA", "gumbo", 2).catch((error) => error);
  expect(await bench.errors.innerText()).toContain(message);

  await bench.errors.getByRole("button", { name: "B2" }).click();
  await bench.page.getByText(message, { exact: true }).waitFor();
  await bench.fill("B2", [[null]]);
  await bench.settled();
  expect(await bench.errors.isVisible()).toBe(false);
});

test("calls run together, hold up nothing else, and stop with their formulas", async () => {
  await bench.newSheet("Long");
  const long = (seed: number) =>
    formula(
      `=CONGLO.AGGREGATE(Typed!A1:D3,CONGLO.COPULA("t",0.5,3),,{"paths",16777216;"seed",${seed}})`,
    );
  const seeds = Array.from({ length: 40 }, (_, seed) => seed);
  await bench.fill("A2", [seeds.map(long)]);
  await status().getByText("Calculating: 40 calls").waitFor();
  await bench.fill("A1", [[formula("=1+1")]]);
  expect((await bench.call("read", "Long", Area.parse("A1"))).values).toEqual([[2]]);
  expect(await status().innerText()).toMatch(/^Calculating/);

  await bench.fill("A2", [seeds.map(() => null)]);
  await status().getByText("Ready").waitFor();
});

test("a chart follows its cells", async () => {
  await bench.newSheet("Chart");
  await bench.fill("A1", [
    ["x", "y"],
    [1, 5],
    [2, 7],
    [3, 6],
  ]);
  await bench.select("A1:B4");
  await bench.page.evaluate(async () => {
    const { workbook } = window.workbench;
    const { sheet, area: data } = await workbook.selection();
    const wording = { title: "RDE by quota", xTitle: "quota", seriesNames: ["RDE"] };
    await workbook.addChart(sheet, { ...wording, data, over: data.part(1, 3, 14, 6) });
  });
  const chart = bench.page.getByRole("group", { name: "RDE by quota" });
  const before = await chart.boundingBox();
  await bench.call("insert", "Chart", "rows", 0, 2);
  await bench.page.waitForFunction(
    (top) => document.querySelector(".chart").getBoundingClientRect().top > top + 40,
    before.y,
  );
  expect(await chart.locator('[aria-label="line"] path').count()).toBe(1);
});

test("F6 leads from the grid to the pane, to the bar and back to the cell", async () => {
  const { keyboard } = bench.page;
  const focused = bench.page.locator(":focus");
  await bench.newSheet("Keys");
  await bench.type("B2", "1");
  await keyboard.press("F6");
  expect(await focused.getAttribute("role")).toBe("tab");
  await keyboard.press("F6");
  expect(await focused.innerText()).toBe("Reset to the examples");
  await keyboard.press("F6");
  await keyboard.type("42");
  await keyboard.press("Enter");
  expect(await bench.values("B2:B3")).toEqual([[1], [42]]);
});

test("the pane narrows to 320 pixels and no further", async () => {
  await bench.setPaneWidth(280);
  expect((await bench.pane.boundingBox()).width).toBe(320);
});

test("work survives a reload, until it is reset", async () => {
  await bench.newSheet("Last");
  await bench.fill("A1", [[formula("=Typed!B8")]]);
  const capital = await bench.value("A1");
  expect(capital).toBeGreaterThan(50);
  await bench.reload();
  expect([await bench.sheetInView(), await bench.value("A1")]).toEqual(["Last", capital]);

  bench.page.once("dialog", (dialog) => dialog.accept());
  const reloaded = bench.page.waitForEvent("load");
  await bench.page.getByRole("button", { name: "Reset to the examples" }).click();
  await reloaded;
  await bench.ready();
  expect(await bench.call("sheetNames")).toHaveLength(EXAMPLES.length);
  expect(await bench.value("G8", "Realizable diversification")).toBe(0.95);
});
