import { formula } from "../../src/sheets/sheet";
import { useSite } from "../support/browser";
import { openWorkbench, type Workbench } from "../support/workbench";
import { Pane } from "./pane-driver";

/** The normal quantile at 99.5%, and the normal's mean beyond its 99% quantile. */
const [Z, MEAN_BEYOND] = [2.575829, 2.665214];

const site = useSite("workbench");
let bench: Workbench;
let pane: Pane;

beforeAll(async () => {
  bench = await openWorkbench(site, {
    viewport: { width: 1000, height: 700 },
    reducedMotion: "reduce",
  });
  pane = new Pane(bench);
  bench.page.setDefaultTimeout(20_000);
  await bench.setPaneWidth(320);
  await pane.open("Risks");
});

async function beside(label) {
  await bench.settled();
  return (await bench.values("A1:L60")).findLast(([first]) => first === label)?.slice(1);
}

async function chartIn(within) {
  await pane.settled();
  return within.getByRole("img").first().getAttribute("aria-label");
}

const labelsIn = (entry) => entry.locator("label").allInnerTexts();
const shows = (label, text) =>
  pane.root.locator(`dt:text-is('${label}') + dd:text-is('${text}')`).waitFor();

const load = () => pane.press("Load from selection");

describe("a table built in the pane", () => {
  test("asks only for the chosen law's parameters, and draws its density", async () => {
    await bench.newSheet("Mine");
    await pane.press("Add risk");
    const entry = await pane.entry("Risks", 3);
    await pane.set({ Name: "Legal", Distribution: "triangular" }, entry);
    expect(await labelsIn(entry)).toEqual([
      "Name",
      "Distribution",
      "It describes",
      "Min",
      "Most likely",
      "Max",
    ]);
    expect(await pane.notice(/Mend the marked/)).toContain("Legal: Min, Most likely, Max");
    await pane.set({ Min: "10", "Most likely": "30", Max: "120" }, entry);
    expect(await chartIn(entry)).toBe("Density of Legal: Mean 53.33, VaR 99.5% 113.0");
  });

  test("turns a row into claims, and sets its years without one apart", async () => {
    const entry = await pane.entry("Risks", 3);
    await pane.set({ "It describes": "claim", Frequency: "0.5", Limit: "10" }, entry);
    // Every claim pays 10, and a Poisson count of mean 0.5 is at most 3 in 99.8% of years.
    expect(await chartIn(entry)).toBe("Density of Legal: Mean 5.000, VaR 99.5% 30.00");
    await entry.getByText("No loss in 60.7% of years").waitFor();
  });

  test("states a risk by its capital, or by percentiles", async () => {
    const entry = await pane.entry("Risks", 2);
    await pane.set(
      { Distribution: "gamma", "Given by": "Mean, capital", Mean: "100", Capital: "60" },
      entry,
    );
    expect(await chartIn(entry)).toBe("Density of Expenses: Mean 100.0, VaR 99.5% 160.0");
    await pane.set(
      { Distribution: "quantiles", P50: "20", "Add a percentile": "P99", P99: "43.26348" },
      entry,
    );
    expect(await chartIn(entry)).toBe("Density of Expenses: Mean 20.00, VaR 99.5% 45.76");
    expect(await pane.violations()).toEqual([]);
  });

  test("is inserted with the pane's figure, and takes a new column by Update", async () => {
    const capital = Number(await pane.figure("Aggregate"));
    await pane.insertOnNewSheet();
    expect((await beside("total"))[0]).toBeCloseTo(capital, 1);
    await pane.set({ Deductible: "200" }, await pane.entry("Risks", 3));
    await pane.press("Update");
    await pane.notice(/^Updated/);
    expect((await beside("Legal"))[0]).toBe(0);
    expect((await beside("total"))[0]).toBeCloseTo(Number(await pane.figure("Aggregate")), 1);
  });
});

describe("a formula's own model", () => {
  test("is loaded, and followed as the sheet changes", async () => {
    await bench.newSheet("Normal");
    await bench.fill("A1", [
      ["Risk", "Dist", "mean", "Std dev", "capital"],
      ["A", "Gaussian", 0, 3, 99],
      ["B", "normal", 0, null, 4 * Z],
      [],
      [formula('=CONGLO.AGGREGATE(A1:E3,CONGLO.COPULA("gauss",G1),"concentration")')],
    ]);
    await bench.fill("G1", [[0.5]]);
    await bench.select("A5");
    await load();
    await pane.notice(/^Loaded the model on Normal/);
    expect(Number(await pane.figure("Aggregate"))).toBeCloseTo(Z * Math.sqrt(37), 1);
    expect(await labelsIn(await pane.entry("Risks", 0))).toContain("Standard deviation");
    expect(await labelsIn(await pane.entry("Risks", 1))).toContain("Capital");
    await bench.fill("D2", [[6]]);
    await shows("Stand-alone", "25.76");
  });

  test("a stress moves the other risk by its correlation, and can be inserted", async () => {
    await pane.set({ "Stressed risk": "B" });
    const [, first, second] = /: B ([\d.]+), A ([\d.]+)$/.exec(
      await chartIn(pane.section("Stress")),
    );
    expect(Number(first)).toBeCloseTo(4 * MEAN_BEYOND, 1);
    expect(Number(second)).toBeCloseTo(3 * MEAN_BEYOND, 1);
    await pane.press("Insert stress");
    await pane.answer("On a new sheet");
    await pane.notice(/^Inserted/);
    expect((await beside("A"))[0]).toBeCloseTo(3 * MEAN_BEYOND, 2);
  });

  test("the tail can be inserted too", async () => {
    await pane.press("Insert tail");
    await pane.answer("On a new sheet");
    await pane
      .section("Tail of the total")
      .getByText(/^Inserted/)
      .waitFor();
    expect((await beside(0.995))[0]).toBeCloseTo(Z * Math.sqrt(76), 1);
  });
});

describe("scenarios", () => {
  test("are allocated as they stand, and their names stay text", async () => {
    await bench.newSheet("Bob's losses");
    // The worst two of ten rows average 9.5 and 19, against means of 5.5 and 11.
    await bench.fill("A1", [
      ["=1+1", "<b>x</b>"],
      ...[3, 9, 1, 7, 5, 10, 2, 8, 4, 6].map((loss) => [loss, 2 * loss]),
    ]);
    await load();
    await pane.notice(/^Took the scenarios/);
    await pane.set({ Measure: "ES", Level: "80%" });
    expect(await pane.figure("Aggregate")).toBe("12.00");
    expect(await chartIn(pane.section("Allocation"))).toBe(
      "Euler capital: <b>x</b> 8.000, =1+1 4.000",
    );
    expect(await chartIn(pane.section("Tail of the total"))).toContain("27.00 at 90%");
    expect(await chartIn(pane.section("Each risk’s density"))).toBe(
      "Density of =1+1: Mean 5.500, VaR 80% 8.000",
    );
    await pane.section("Risks").getByText("Every row and column is used.").waitFor();
    expect(await pane.root.locator("b").count()).toBe(0);
  });

  test("stay where they are, and both the formula and the pane follow them", async () => {
    await pane.press("Insert");
    expect(await pane.dialog.getByRole("button").allInnerTexts()).toEqual([
      "On a new sheet",
      "Cancel",
    ]);
    await pane.answer("On a new sheet");
    await pane.notice(/^Inserted/);
    const inserted = await bench.sheetInView();
    expect((await beside("=1+1"))[0]).toBeCloseTo(4, 9);
    await bench.show("Bob's losses");
    await bench.fill("A7", [[20]]);
    await bench.show(inserted);
    expect((await beside("=1+1"))[0]).toBeCloseTo(8, 9);
    await shows("Aggregate", "16.00");
  });
});

test("a risk is added by keyboard alone, and the view fits 320 px in the dark", async () => {
  const { keyboard } = bench.page;
  await bench.page.emulateMedia({ colorScheme: "dark" });
  const afresh = pane.root.getByRole("button", { name: "Start a table instead" });
  if (await afresh.isVisible()) await afresh.press("Enter");
  await pane.root.getByRole("button", { name: "Add risk" }).press("Enter");
  const entry = await pane.entry("Risks", 3);
  for (const text of ["Fee", "Unif", "", "0", "200"]) {
    if (text === "Fee") await keyboard.press("ControlOrMeta+a");
    await keyboard.type(text);
    await keyboard.press("Tab");
  }
  expect(await chartIn(entry)).toBe("Density of Fee: Mean 100.0, VaR 99.5% 199.0");
  expect(await pane.violations()).toEqual([]);
  const panel = pane.root.getByRole("tabpanel");
  expect(await panel.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});
