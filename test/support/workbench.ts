import type { BrowserContextOptions, Page } from "playwright-core";
import { Area } from "../../src/sheets/area";
import type { Content, Example } from "../../src/sheets/sheet";
import type { Workbook } from "../../src/taskpane/workbook";
import type { useSite } from "./browser";

/**
 * Drives the workbench. Addresses such as "B2:D5" are on the sheet in view, unless one is named.
 *
 *   const site = useSite("workbench");
 *   const bench = await openWorkbench(site);
 *   await bench.newSheet("Mine");
 *   await bench.type("A1", '=CONGLO.COPULA("gumbel",2)');
 *   expect(await bench.values("A1:B1")).toEqual([["family", "gumbel"]]);
 */
export class Workbench {
  constructor(readonly page: Page) {}

  get pane() {
    return this.page.getByRole("complementary", { name: "Conglo pane" });
  }

  /** The list of the errors on the sheet in view. */
  get errors() {
    return this.page.getByRole("region", { name: "Errors" });
  }

  /** Calls a method of the workbook that the pane uses. Areas come back as plain objects. */
  call<Method extends keyof Workbook>(method: Method, ...args: unknown[]) {
    return this.page.evaluate(
      ([name, values]) => window.workbench.workbook[name](...values),
      [method, args],
    );
  }

  async ready() {
    await this.page.waitForFunction(() => window.workbench, null, { timeout: 90_000 });
    await this.settled();
  }

  /** Waits until no call runs and every cell is up to date. */
  settled() {
    return this.page.evaluate(() => window.workbench.settled());
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  async sheetInView(): Promise<string> {
    return (await this.call("selection")).sheet;
  }

  async select(address: string, sheet?: string) {
    await this.call("select", sheet ?? (await this.sheetInView()), Area.parse(address));
  }

  async show(sheet: string | Example) {
    await this.select("A1", typeof sheet === "string" ? sheet : sheet.name);
    await this.settled();
  }

  async newSheet(name: string) {
    await this.call("addSheet", name);
    await this.show(name);
  }

  private async read(address: string, sheet?: string) {
    await this.settled();
    return this.call("read", sheet ?? (await this.sheetInView()), Area.parse(address));
  }

  async values(address: string, sheet?: string) {
    return (await this.read(address, sheet)).values;
  }

  async value(address: string, sheet?: string) {
    return (await this.values(address, sheet))[0][0];
  }

  async formulas(address: string, sheet?: string) {
    return (await this.read(address, sheet)).formulas;
  }

  /** Fills cells from this corner without the keyboard. Strings stay text; see `formula`. */
  async fill(corner: string, rows: Content[][]) {
    const { row, column } = Area.parse(corner);
    const edits = rows.flatMap((line, r) =>
      line.map((content, c) => ({ row: row + r, column: column + c, content })),
    );
    await this.call("edit", await this.sheetInView(), edits);
  }

  /** Goes to the cell through the name box, as a user may, and types without entering. */
  async startTyping(address: string, text: string) {
    const nameBox = this.page.locator('[data-u-comp="defined-name"] input');
    await nameBox.fill(address);
    await nameBox.press("Enter");
    await this.page.keyboard.type(text);
  }

  async type(address: string, text: string) {
    await this.startTyping(address, text);
    await this.page.keyboard.press("Enter");
  }

  /** In steps of 20 pixels from 320. */
  async setPaneWidth(pixels: number) {
    const handle = this.page.getByRole("separator", { name: "Width of the pane" });
    const now = Number(await handle.getAttribute("aria-valuenow"));
    for (let step = 0; step < Math.abs(pixels - now) / 20; step++) {
      await handle.press(pixels > now ? "ArrowLeft" : "ArrowRight");
    }
  }
}

/** A workbench with storage of its own, showing its first example computed. */
export async function openWorkbench(
  site: ReturnType<typeof useSite>,
  options: BrowserContextOptions = {},
) {
  const page = await site.newPage({ viewport: { width: 1440, height: 900 }, ...options });
  await page.goto("/");
  const bench = new Workbench(page);
  await bench.ready();
  return bench;
}
