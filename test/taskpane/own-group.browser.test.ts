import { EXAMPLES } from "../../src/examples";
import { formula } from "../../src/sheets/sheet";
import { amount } from "../../src/taskpane/format";
import { useSite } from "../support/browser";
import { openWorkbench, type Workbench } from "../support/workbench";
import { Pane } from "./pane-driver";

const site = useSite("workbench");
let bench: Workbench;
let pane: Pane;

beforeAll(async () => {
  bench = await openWorkbench(site, {
    viewport: { width: 1000, height: 700 },
    reducedMotion: "reduce",
  });
  pane = new Pane(bench);
  bench.page.setDefaultTimeout(30_000);
  await bench.setPaneWidth(320);
});

/** The address of the cell in the row with this label in column A, at or after row `from`. */
async function rowOf(label, from = 0) {
  return (
    1 + (await bench.values("A1:A90")).findIndex(([first], at) => at >= from && first === label)
  );
}

const onSheet = async (label, columns = "B") =>
  (await bench.values(`B${await rowOf(label)}:${columns}${await rowOf(label)}`))[0];

async function expectSheetsFigure() {
  const [capital] = await onSheet("CRT capital");
  await pane.root.locator(`dt:text-is('CRT capital') + dd:text-is('${amount(capital)}')`).waitFor();
  return capital;
}

// Four equally likely years, few enough to settle by hand.
const YEARS = [
  ["Equity", "Motor claims"],
  [0, 20],
  [10, 30],
  [-10, 50],
  [0, 140],
];

test("a group with a minority and a layer is built in the pane, and inserted", async () => {
  await bench.newSheet("Years");
  await bench.fill("A1", [...YEARS, ...YEARS.slice(1)]);
  await pane.press("Build a group model");
  await pane.press("Remove entity", await pane.entry("Entities", 1));
  const entities = [
    { Name: "Parent", "Own funds": "50", "Tied ratio": "", "Tied capital": "40" },
    { Ownership: "60%", "Own funds": "30", "Tied ratio": "", "Tied capital": "20" },
    { "Own funds": "10", "Tied ratio": "100%" },
  ];
  for (const [at, fields] of entities.entries())
    await pane.set(fields, await pane.entry("Entities", at));
  await pane.press("Risks from selection");
  await pane.notice(/^Took 2 risks/);
  await pane.settled();
  expect(await pane.notice(/^Mend/)).toMatch(/Exposures: Equity$/);
  await pane.set({ Equity: "Parent" }, pane.section("Exposures"));
  await pane.set(
    { Name: "Layer", Attachment: "40", Limit: "80", Covers: "" },
    await pane.entry("Contracts", 0),
  );
  await pane.press("Add contract");
  await pane.set({ Level: "75%" });
  // In the last year Re pays 42.5 of 80, and the three end at 40, -30 and 0.
  expect(await pane.figure("CRT capital")).toBe("80.00");
  expect(await pane.figure("Two or more")).toBe("25%");
  const label = (section) => pane.section(section).getByRole("img").getAttribute("aria-label");
  expect(await label("Ownership and contracts")).toContain(
    "Parent owns 60% of Motor. Parent owns 100% of Re. Re covers Motor by excess of loss (Layer)",
  );
  expect(await label("Who fails with whom")).toContain("when Re falls short, Motor does in 100%");

  await pane.insertOnNewSheet();
  expect((await onSheet("CRT capital", "F")).map((value) => +value.toFixed(9))).toEqual([
    80, 0, 10, 60, 10,
  ]);
  expect((await bench.formulas(`A${await rowOf("result")}`))[0][0]).toContain("Years'!$A$1:$B$9");
});

test("after an edit on the sheet the pane shows the sheet's figure, wherever the edit was", async () => {
  await bench.fill(`D${await rowOf("Re")}`, [[30]]);
  const richer = await expectSheetsFigure();
  await bench.call("edit", "Years", [{ row: 4, column: 1, content: 200 }]);
  expect(await expectSheetsFigure()).toBeGreaterThan(richer);
  await bench.call("insert", "Group model", "rows", 2, 3);
  await bench.fill(`D${await rowOf("Parent")}`, [[formula("=40+25")]]);
  await pane.root.getByText(/^Own funds 65/).waitFor();
  await expectSheetsFigure();
  await pane.root.getByText("Linked to Group model").waitFor();
});

test("Update asks before it overwrites a later edit, and leaves other edits alone", async () => {
  const [motor, re] = [`D${await rowOf("Motor")}`, `D${await rowOf("Re")}`];
  await pane.set({ "Own funds": "42,000" }, await pane.entry("Entities", 1));
  await pane.root.getByText("Changes not yet on Group model").waitFor();
  await bench.fill(motor, [[35], [12]]);
  await pane.root.getByText(/^Own funds 12 /).waitFor();
  await pane.press("Update");
  expect(await pane.dialog.innerText()).toContain(`${motor} has been changed to 35`);
  await pane.answer("Replace");
  await pane.notice(/^Updated 1 cell/);
  expect([await bench.value(motor), await bench.value(re)]).toEqual([42000, 12]);
  await pane.set({ "Own funds": "30" }, await pane.entry("Entities", 1));
});

test("two faulty fields are marked at once, and each mark goes when it is mended", async () => {
  const [motor, layer] = [await pane.entry("Entities", 1), await pane.entry("Contracts", 0)];
  await pane.set({ Ownership: "160%" }, motor);
  await pane.set({ Attachment: "lots" }, layer);
  const marked = pane.root.locator("[aria-invalid=true]");
  expect(await marked.evaluateAll((all) => all.map(({ value }) => value))).toEqual([
    "160%",
    "lots",
  ]);
  expect(await pane.notice(/^Mend/)).toMatch(/Motor: Ownership\s+Layer: Attachment/);
  expect(await pane.violations()).toEqual([]);
  await pane.set({ Ownership: "60%" }, motor);
  expect(await marked.count()).toBe(1);
  await pane.set({ Attachment: "40" }, layer);
  await pane.settled();
  expect(await pane.root.getByRole("alert").count()).toBe(0);
});

test("a new entity opens in sight, its results get their formats, and one Undo takes it back", async () => {
  const before = await bench.formulas("A1:L90");
  await pane.press("Add entity");
  const name = (await pane.entry("Entities", 3)).getByLabel("Name", { exact: true });
  expect(
    await name.evaluate((field) => {
      const { x, y } = field.getBoundingClientRect();
      return [document.activeElement === field, document.elementFromPoint(x + 5, y + 5) === field];
    }),
  ).toEqual([true, true]);
  await pane.set({ Equity: "Sub 3" }, pane.section("Exposures"));
  await pane.press("Update");
  await pane.notice(/^Updated/);
  expect((await onSheet("result", "G")).at(-1)).toBe("Sub 3");
  await expectSheetsFigure();
  const row = (await rowOf("stand-alone capital")) - 1;
  expect(
    await bench.page.evaluate(
      (at) => window.workbench.workbook.sheet("Group model").getRange(at, 6).getDisplayValue(),
      row,
    ),
  ).toBe("10.00");

  await bench.startTyping("N1", "");
  await bench.page.keyboard.press("Control+z");
  await pane
    .section("Entities")
    .getByText(/^Sub 3Own/)
    .waitFor({ state: "detached" });
  expect(await bench.formulas("A1:L90")).toEqual(before);
  await expectSheetsFigure();
});

test("Update gives the formulas a copula that they did not have", async () => {
  await pane.set({ Dependence: "gauss", Correlation: "0.6", "Paths on the sheet": "4096" });
  await pane.press("Update");
  expect(await pane.dialog.innerText()).toContain("will take other copula");
  await pane.answer("Replace");
  await pane.notice(/^Updated/);
  expect(await onSheet("paths")).toEqual([4096]);
  await expectSheetsFigure();
  await pane.root.getByText("Linked to Group model").waitFor();
});

test("when its sheet is deleted the pane says so, and keeps the model", async () => {
  const capital = await pane.figure("CRT capital");
  await bench.show("Years");
  await bench.page.evaluate(() =>
    window.workbench.workbook.spreadsheet.book.deleteSheet(
      window.workbench.workbook.sheet("Group model"),
    ),
  );
  await pane.root.getByText("No longer found on Group model").waitFor();
  expect(await pane.figure("CRT capital")).toBe(capital);
});

test("the view is worked by keyboard alone, and the focus is never hidden", async () => {
  const { keyboard } = bench.page;
  const focused = () =>
    bench.page.evaluate(() => {
      const element = document.activeElement;
      const { x, y, width, height } = element.getBoundingClientRect();
      const shows = element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      return { name: element.labels?.[0]?.textContent ?? element.textContent, shows };
    });
  const tabTo = async (name, key = "Tab") => {
    for (let count = 0; count < 120; count++) {
      await keyboard.press(key);
      const now = await focused();
      expect(now).toMatchObject({ shows: true });
      if (now.name.startsWith(name)) return;
    }
    throw new Error(`${name} was not reached.`);
  };
  await pane.root.getByRole("tab", { name: "Group" }).focus();
  await tabTo("Add contract");
  await keyboard.press("Enter");
  await tabTo("Limit");
  await keyboard.type("1,500");
  await pane.section("Contracts").getByText("limit 1500").waitFor();
  await tabTo("Remove contract");
  await keyboard.press("Enter");
  expect((await focused()).name).toBe("Add contract");
  await tabTo("Add entity", "Shift+Tab");
});

test("the example's group is loaded, with the figure that its sheet shows", async () => {
  const example = EXAMPLES.find(({ blocks }) =>
    JSON.stringify(blocks).includes("CONGLO.GROUP.TRANSFERS"),
  );
  await bench.show(example);
  await pane.press("Load from selection");
  await pane.answer("Discard");
  await pane.notice(/^Loaded/);
  await expectSheetsFigure();
  expect(await pane.root.getByText("To mend").count()).toBe(0);
});

test("a report that outgrows its place gets rows of its own", async () => {
  await bench.newSheet("Tight");
  await bench.fill("A1", [
    ["name", "parent", "own funds", "tied ratio"],
    ["Top", null, 50, 0.5],
    ["Motor", "Top", 30, 0.5],
    [],
    ["Top equity", "Motor claims"],
    ...YEARS.slice(1),
    ...YEARS.slice(1),
    [],
    [formula("=CONGLO.GROUP.DEFAULTS(A1:D4,A5:B13)")],
  ]);
  const end = await rowOf("notes");
  await bench.fill(`A${end + 1}`, [["Signed"]]);
  await pane.press("Load from selection");
  await pane.notice(/^Loaded the model on Tight/);
  await pane.press("Add entity");
  await pane.press("Update");
  await pane.notice(/^Updated/);
  expect([await rowOf("P3"), await rowOf("notes"), await rowOf("Signed")]).toEqual([
    20,
    end + 2,
    end + 3,
  ]);
});

test("a nested call's message is lost to its cell, as in Excel, and listed in the pane", async () => {
  await bench.newSheet("Nested");
  await bench.fill("B2", [[formula('=CONGLO.JOINTDEFAULT({0.01,0.01},CONGLO.COPULA("gumbl",2))')]]);
  expect(await bench.value("B2")).toBe("#VALUE!");
  expect(await bench.errors.innerText()).not.toContain("gumbel");
  await pane.open("Errors");
  expect(await pane.section("Recent errors").innerText()).toMatch(
    /COPULA · #VALUE![^]*Nested!B2[^]*Did you mean "gumbel"/,
  );
  expect(await pane.violations()).toEqual([]);
});
