import { useSite } from "../support/browser";
import { openInFakeExcel } from "../support/fake-excel";

const site = useSite("addin");
let page;
let excel;

beforeAll(async () => {
  page = await site.newPage({ viewport: { width: 320, height: 700 } });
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
  await page.getByLabel("Tau", { exact: true }).fill("0.25");
  expect(await page.evaluate("fakeExcel.saves")).toBe(0);
  // The count would have shown one.
  await page.evaluate("new Promise((done) => Office.context.document.settings.saveAsync(done))");
  expect(await page.evaluate("fakeExcel.saves")).toBe(1);

  await page.reload();
  await page.evaluate("fakeExcel.ready");
  await page.evaluate("dispatchEvent(new Event('focus'))");
  expect(await page.getByLabel("Tau", { exact: true }).inputValue()).toBe("0.25");
});
