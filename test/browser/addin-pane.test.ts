import { useSite } from "../support/browser";
import { openInFakeExcel } from "../support/fake-excel";
import { installSheets } from "../support/fake-sheets";

const site = useSite("addin");
let page;
let excel;

beforeAll(async () => {
  page = await site.newPage({ viewport: { width: 320, height: 700 } });
  await page.addInitScript(installSheets);
  excel = await openInFakeExcel(page);
});

test("a nested call's message, which no cell shows, is in a pane that is opened later", async () => {
  const inner = await excel.call("COPULA", "gumbl", 2, null);
  const passed = [[{ type: "CustomFunctionError", code: inner.error }]];
  const outer = await excel.call("JOINTDEFAULT", [[0.01, 0.01]], passed, null, null);
  expect(outer.message).not.toContain("gumbel");
  await excel.showPane();
  await page.getByRole("tab", { name: "Errors" }).click();
  const listed = await page.getByRole("region", { name: "Recent errors" }).innerText();
  expect(listed).toMatch(/COPULA · #VALUE![^]*Sheet1!A1[^]*Did you mean "gumbel"\?/);
});

test("an inner #N/A stays #N/A", async () => {
  const passed = [[{ type: "CustomFunctionError", code: "#N/A" }]];
  expect((await excel.call("JOINTDEFAULT", [[0.01, 0.01]], passed, null, null)).error).toBe("#N/A");
});

test("changing tabs and drafts saves nothing to the document, and is remembered", async () => {
  for (const name of ["Group", "Library", "Copula"]) await page.getByRole("tab", { name }).click();
  await page.getByLabel("Tau", { exact: true }).fill("0,25");
  expect(await page.evaluate("fakeExcel.saves")).toBe(0);
  // The count would have shown one.
  await page.evaluate("new Promise((done) => Office.context.document.settings.saveAsync(done))");
  expect(await page.evaluate("fakeExcel.saves")).toBe(1);

  await page.reload();
  await page.evaluate("fakeExcel.ready");
  await page.evaluate("dispatchEvent(new Event('focus'))");
  expect(await page.getByLabel("Tau", { exact: true }).inputValue()).toBe("0,25");
});

describe("a group that the pane has inserted", () => {
  const figure = (label, text) =>
    page.locator(`dt:text-is('${label}') + dd:text-is('${text}')`).waitFor();
  /** The papers' sample has its top entity's assets in C6. */
  const ASSETS = ["Group model", 5, 2];

  test("was saved to the document once, before its cells were written", async () => {
    await page.getByRole("tab", { name: "Group" }).click();
    await page.getByRole("radio", { name: "The papers’" }).check();
    await page.getByLabel("Paths on the sheet").fill("4.096");
    await page.getByRole("button", { name: "Insert" }).click();
    await page.getByRole("button", { name: "On a new sheet" }).click();
    await page.getByText("Linked to Group model").waitFor();
    const { saves, writes } = await page.evaluate(
      "({ saves: fakeExcel.saves, writes: fakeSheets.writes })",
    );
    expect([saves, new Set(writes.map((write) => write.saves))]).toEqual([1, new Set([1])]);
  });

  test("shows the sheet's figure after an edit there", async () => {
    await page.evaluate((cell) => window.fakeSheets.type(...cell, 70), ASSETS);
    const cells = (row, rows, column, columns) =>
      page.evaluate(
        ([top, height, left, width]) =>
          Excel.run(async (context) => {
            const sheet = context.workbook.worksheets.getItem("Group model");
            const range = sheet.getRangeByIndexes(top, left, height, width).load("values");
            await context.sync();
            return range.values;
          }),
        [row, rows, column, columns],
      );
    const [entities, transfers] = [await cells(4, 4, 0, 8), await cells(10, 3, 0, 5)];
    const [dependence, options] = [await cells(15, 5, 0, 2), await cells(15, 4, 3, 2)];
    expect([entities[1][2], options[2]]).toEqual([70, ["paths", 4096]]);
    const { value } = await excel.call("RDE", entities, dependence, transfers, "RDE", options);
    await page.getByText("Assets 70").waitFor();
    await figure("RDE", `${(100 * value[0][0]).toFixed(1)}%`);
    expect(await page.evaluate("fakeExcel.saves")).toBe(1);
  });

  test("is updated with a number typed as Excel's own decimal mark has it", async () => {
    await page.getByText("Assets 70").click();
    await page.getByLabel("Assets", { exact: true }).fill("1.092,5");
    await page.getByRole("button", { name: "Update" }).click();
    await page.getByText("Updated 1 cell").waitFor();
    expect(await page.evaluate((cell) => window.fakeSheets.cell(...cell), ASSETS)).toBe(1092.5);
  });
});
