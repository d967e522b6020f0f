import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { CATALOGUE } from "../../src/functions/catalogue";
import { type Declaration, idOf } from "../../src/functions/declaration";
import { invokeNested, isNestedCall } from "../../src/functions/nested-calls";
import { DIST, useSite } from "../support/browser";
import { call, engine } from "../support/call";
import { asRange, openInFakeExcel } from "../support/fake-excel";
import { near } from "../support/near";

const RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Bank", "normal", 100, 15],
  ["Life", "normal", 100, 15],
  ["Non-life", "normal", 100, 15],
];
const ENTITIES = [
  ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
  ["Parent", null, 92, 48, 0.03, 0.07, 0.8],
  ["Sub 1", "Parent", 11, 2, 0.03, 0.5, 0.95],
  ["Sub 2", "Parent", 24, 18, 0.03, 0.07, 0.95],
];
const STOP_LOSSES = [
  ["from", "to", "type"],
  ["Parent", "Sub 1", "stop loss"],
  ["Parent", "Sub 2", "stop loss"],
];

const site = useSite("addin");

async function openExcel(options?) {
  const page = await site.newPage();
  const fetched = new Set<string>();
  page.context().on("request", (request) => {
    const { hostname, pathname } = new URL(request.url());
    if (hostname === "localhost") fetched.add(pathname);
  });
  return { page, fetched, ...(await openInFakeExcel(page, options)) };
}

describe("the functions, under office.js with the pane hidden", () => {
  let excel;
  const valueOf = async (id, ...args) => {
    const outcome = await excel.call(id, ...args);
    expect(outcome).toEqual({ value: expect.any(Array) });
    return outcome.value;
  };
  beforeAll(async () => {
    excel = await openExcel();
  });

  test("JOINTDEFAULT gives the probability that mpmath does", async () => {
    const copula = await valueOf("COPULA", "gumbel", 2, null);
    const [[two]] = await valueOf("JOINTDEFAULT", [[0.005, 0.005, 0.005]], copula, "P2", null);
    expect(two).toBeCloseTo(0.00144923715894, 9);
  });

  test("AGGREGATE spills a report, with the capital of a sum of normals", async () => {
    const copula = await valueOf("COPULA", "gauss", 0.3, null);
    const report = await valueOf("AGGREGATE", RISKS, copula, null, null);
    const [, capital] = report.find(([label]) => label === "aggregate capital");
    expect(report[0].slice(0, 3)).toEqual(["result", "value", "standard error"]);
    expect(capital / (2.5758293 * 15 * Math.sqrt(3 + 6 * 0.3))).toBeCloseTo(1, 2);
  });

  test("RDE agrees with SciPy, and its options arrive as a repeating argument", async () => {
    const [dependence, options] = await Promise.all([
      valueOf("GROUP_CORREL", 3, 0.8, 0.5, null, null),
      valueOf("OPTIONS", [[["measure"]], [["ES"]], [["level"]], [[0.987]]]),
    ]);
    const [[rde]] = await valueOf("RDE", ENTITIES, dependence, STOP_LOSSES, "RDE", options);
    expect(Math.abs(rde - 0.0730846)).toBeLessThan(0.003);
  });

  test("a part that cannot be fetched is #N/A, and is fetched on the next call", async () => {
    const bond = () => excel.call("BANC_BOND", 0.05, 5, null, null);
    await excel.page.route("**/*.js", (route) => route.abort(), { times: 1 });
    expect(await bond()).toEqual({
      error: "#N/A",
      message: expect.stringMatching(/could not be fetched/),
    });
    expect(site.takeFaults()).toEqual([expect.stringContaining("ERR_FAILED")]);
    expect(await bond()).toEqual({ value: expect.any(Array) });
  });

  test("bad input is #VALUE! with its message", async () => {
    expect(await excel.call("COPULA", "gumbel", 0.5, null)).toEqual({
      error: "#VALUE!",
      message: expect.stringMatching(/0\.5/),
    });
  });

  test("an error cell is located", async () => {
    const capitals = [[3, { type: "CustomFunctionError", code: "#DIV/0!" }]];
    const { message } = await excel.call("SCR_VC", capitals, 0);
    expect(message).toMatch(/^capitals, row 1, column 2: found the error #DIV\/0!/);
  });

  test("a call under older metadata, with fewer parameters, still works", async () => {
    const [older, current] = await Promise.all([
      valueOf("COPULA", "independent"),
      valueOf("COPULA", "independent", null, null),
    ]);
    expect(older).toEqual(current);
  });

  test("a cancelled run ends without its result, and later calls are answered", async () => {
    const risks = [RISKS[0], ...Array.from({ length: 60 }, (_, i) => [`R${i}`, "gamma", 100, 15])];
    const copula = await valueOf("COPULA", "t", 0.3, 4);
    const run = await excel.start("AGGREGATE", risks, copula, null, [["paths", 2 ** 24]]);
    // By the time that a later call has been answered, the run is under way.
    await valueOf("SCR_VC", [[1, 1]], 1);
    await run.cancel();
    expect(await run.outcome()).toEqual({
      error: "#VALUE!",
      message: expect.stringMatching(/abort/i),
    });
    const [[mean]] = await valueOf("AGGREGATE", RISKS, copula, "mean", [["paths", 4096]]);
    expect(mean).toBeCloseTo(300, 0);
  });

  test("the pane is loaded once Excel shows it", async () => {
    await excel.showPane();
    await excel.page.waitForSelector("#pane .fui-FluentProvider");
    expect(await excel.page.locator("#waiting").count()).toBe(0);
  });
});

/** A declaration's sample as Excel would send it, and what Node answers. */
async function sampleCall({ name, parameters, sample }: Declaration) {
  const values = await Promise.all(
    sample.map((one) =>
      isNestedCall(one) ? invokeNested(engine, one.call[0], one.call.slice(1)) : one,
    ),
  );
  const args = parameters.map(({ repeating }, at) =>
    repeating ? values.slice(at).map(asRange) : (values[at] ?? null),
  );
  return { args, expected: asRange(await call(name, ...values)) };
}

// No one function can need more than all those of its topic do.
/** If a few neighbours together keep within the budget, so does the first answer of each. */
const NEIGHBOURS = 3;
const BATCHES = [...new Set(CATALOGUE.map(({ topic }) => topic))].flatMap((topic) => {
  const names = CATALOGUE.filter((one) => one.topic === topic).map(({ name }) => name);
  return names.flatMap((_, at) =>
    at % NEIGHBOURS ? [] : names.slice(at, at + NEIGHBOURS).join(", "),
  );
});

test.each(BATCHES)(
  "%s: from a cold start, each function answers as in Node, for under 250 KB gzipped",
  async (batch) => {
    const { page, fetched, ...excel } = await openExcel();
    const answers = CATALOGUE.filter(({ name }) => batch.split(", ").includes(name)).map(
      async (declaration) => {
        const { args, expected } = await sampleCall(declaration);
        expect(await excel.call(idOf(declaration), ...args)).toEqual({ value: near(expected) });
      },
    );
    await Promise.all(answers);

    const workers = page.workers().map((worker) => new URL(worker.url()).pathname);
    const files = [...new Set([...fetched, ...workers, "/functions.json"])];
    const sizes = files.map(
      (file) => gzipSync(readFileSync(path.join(DIST, "addin", file))).length,
    );
    expect(files.filter((file) => file.includes("pane."))).toEqual(["/taskpane.html"]);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);
    await page.context().close();
  },
);

test("a pane that is shown from the start is loaded at once", async () => {
  const { page } = await openExcel({ paneShown: true });
  await page.waitForSelector("#pane .fui-FluentProvider");
  expect(await page.locator("#waiting").count()).toBe(0);
});

test("a help page works its example and is accessible", async () => {
  const page = await site.newPage();
  await page.goto("/help/");
  await page.getByRole("link", { name: "AGGREGATE", exact: true }).click();
  expect(await page.getByRole("region", { name: "Result" }).innerText()).toMatch(
    /aggregate capital\s+\d/,
  );
  await page.evaluate(readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
  expect(await page.evaluate("axe.run().then((found) => found.violations)")).toEqual([]);
});
