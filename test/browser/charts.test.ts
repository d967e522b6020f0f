import { useSite } from "../support/browser";
import { pngSize, savedPicture } from "../support/pictures";
import { openWorkbench, type Workbench } from "../support/workbench";

const site = useSite("workbench");
const TITLE = "RDE <b>by</b> quota & layer";
let bench: Workbench;

const chart = () => bench.page.getByRole("group", { name: TITLE });

beforeAll(async () => {
  const permissions = ["clipboard-read", "clipboard-write"];
  bench = await openWorkbench(site, { permissions, colorScheme: "dark" });
  await bench.newSheet("Chart");
  await bench.fill("A1", [
    ["x", "y"],
    [1, 5],
    [2, 7],
    [3, 6],
  ]);
  await bench.select("A1:B4");
  await bench.page.evaluate(async (title) => {
    const { workbook } = window.workbench;
    const { sheet, area: data } = await workbook.selection();
    const wording = { title, xTitle: "quota", seriesNames: ["RDE"] };
    await workbook.addChart(sheet, { ...wording, data, over: data.part(1, 2, 14, 4) });
  }, TITLE);
});

test("a sheet's chart is saved and copied with its title, which stays text", async () => {
  const svg = await savedPicture(chart(), "SVG");
  expect(svg.name).toBe("RDE b by b quota & layer.svg");
  expect(svg.bytes.toString()).toContain("RDE &lt;b&gt;by&lt;/b&gt; quota &amp; layer</text>");
  const [, width] = /^<svg[^>]* width="(\d+)"/.exec(svg.bytes.toString());
  expect(pngSize((await savedPicture(chart(), "PNG")).bytes).width).toBe(3 * Number(width));

  await chart().getByRole("button", { name: "Copy" }).click();
  await chart().getByText("Copied.").waitFor();
  const types = await bench.page.evaluate(async () => (await navigator.clipboard.read())[0].types);
  expect(types).toEqual(["image/png"]);
});

test("a chart of the dark pane leaves in colours of its own, for white paper", async () => {
  await bench.pane.getByRole("tab", { name: "Copula" }).click();
  const buttons = bench.pane.getByRole("group", { name: "Copy or save the chart" }).first();
  const svg = (await savedPicture(buttons, "SVG")).bytes.toString();
  expect(svg).not.toMatch(/var\(|currentcolor|class=/i);
  // Fluent's brand colour in the light theme.
  expect(svg).toContain("rgb(15, 108, 189)");
});

test("it is an object above the grid: a click selects it, and it moves and goes", async () => {
  const before = await chart().boundingBox();
  await chart().click();
  expect((await bench.call("selection")).area).toMatchObject({ row: 0, column: 0, rows: 4 });
  expect(await chart().evaluate((card) => card === document.activeElement)).toBe(true);

  await bench.page.mouse.down();
  await bench.page.mouse.move(before.x + before.width / 2, before.y + before.height / 2 + 120);
  await bench.page.mouse.up();
  await bench.settled();
  const dragged = await chart().boundingBox();
  expect(Math.abs(dragged.y - before.y - 120)).toBeLessThan(15);
  await bench.page.keyboard.press("ArrowUp");
  expect((await chart().boundingBox()).y).toBeLessThan(dragged.y);

  await bench.page.keyboard.press("Delete");
  await chart().waitFor({ state: "detached" });
  expect(await bench.value("B2")).toBe(5);
});
