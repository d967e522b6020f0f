import { readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { useSite } from "../support/browser";
import { openWorkbench, Workbench } from "../support/workbench";

const site = useSite("workbench");

/** What release 0.1.0 left in local storage after an edit, a new sheet and a chart. */
const FORMAT_1 = gunzipSync(
  readFileSync(path.join(__dirname, "../workbench/format-1.json.gz")),
).toString();

test("work saved by the first release opens whole, and again from the database", async () => {
  const page = await site.newPage();
  await page.goto("/THIRD-PARTY-NOTICES.txt");
  await page.evaluate((text) => localStorage.setItem("conglo.workbench", text), FORMAT_1);
  await page.goto("/");
  const bench = new Workbench(page);
  await bench.ready();
  const { snapshot, settings } = JSON.parse(FORMAT_1);

  for (const source of ["local storage", "database"]) {
    if (source === "database") await bench.reload();
    expect(await page.evaluate(() => localStorage.getItem("conglo.workbench"))).toBeNull();
    expect(await bench.call("sheetNames")).toEqual(
      snapshot.book.sheetOrder.map((id) => snapshot.book.sheets[id].name),
    );
    expect(await bench.sheetInView()).toBe("Mine");
    expect(await bench.values("A5:B6")).toEqual([
      ["=text", "007"],
      [18, 6],
    ]);
    expect(await bench.value("C1000")).toBe("far down");
    expect(await bench.value("G8", "Realizable diversification")).toBe(0.8);
    expect(await bench.call("loadSetting", "conglo.draft")).toBe(
      new Map(settings).get("conglo.draft"),
    );
    await page.getByRole("group", { name: "My chart" }).waitFor();
  }

  await bench.call("insert", "Mine", "rows", 0, 200);
  await bench.reload();
  expect(await bench.values("C1000")).toEqual([[null]]);
  expect(await bench.value("C1200")).toBe("far down");
  await page.close();
});

test("a failed save is shown until one succeeds", async () => {
  const bench = await openWorkbench(site);
  await bench.page.evaluate(() => {
    const { commit } = IDBTransaction.prototype;
    IDBTransaction.prototype.commit = function () {
      IDBTransaction.prototype.commit = commit;
      this.abort();
    };
  });
  await bench.fill("Z1", [[1]]);
  await bench.page.getByRole("alert").getByText("Your changes are not saved").waitFor();
  const mark = bench.page.getByText("Not saved", { exact: true });
  await mark.waitFor();
  await bench.fill("Z900", [[2]]);
  await mark.waitFor({ state: "hidden" });
  await bench.reload();
  expect([await bench.value("Z1"), await bench.value("Z900")]).toEqual([1, 2]);
});
