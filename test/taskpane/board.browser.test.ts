import { readFileSync } from "node:fs";
import path from "node:path";
import { formula } from "../../src/sheets/sheet";
import { readBook } from "../../src/sheets/xlsx/read";
import { amount } from "../../src/taskpane/format";
import { useSite } from "../support/browser";
import { call } from "../support/call";
import { useScratchFolder } from "../support/cli";
import { openWorkbench, type Workbench } from "../support/workbench";
import { Pane } from "./pane-driver";

const site = useSite("workbench");
const { folder } = useScratchFolder();
const SAVED = path.join(folder, "board.xlsx");
let bench: Workbench;
let pane: Pane;

const ENTITIES = [
  ["name", "parent", "own funds", "tied ratio", "ownership"],
  ["Top", null, 120, 0.5, null],
  ["Motor", "Top", 70, 0.8, 0.6],
];
const RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Top equity", "normal", 10, 30],
  ["Motor claims", "lognormal", 100, 25],
  ["Motor reserves", "gamma", 50, 9],
];
const OPTIONS = [
  ["paths", 16384],
  ["seed", 7],
];

const shown = async (sheet: string) => {
  const rows = await bench.values("A1:G50", sheet);
  const after = (label: string) => rows.slice(rows.findIndex(([one]) => one === label));
  return { rows, after, row: (label: string) => after(label)[0] };
};

beforeAll(async () => {
  bench = await openWorkbench(site);
  pane = new Pane(bench);
  await bench.newSheet("My group's model");
  await bench.fill("A1", [...ENTITIES, [], ...RISKS, [], ...OPTIONS]);
  await bench.fill("A13", [
    [formula('=CONGLO.GROUP.CAPITAL(A1:E3,A5:D8,CONGLO.COPULA("t",0.3,5),"","","",A10:B11)')],
  ]);
});

test("one click writes a group's figures, steps, ten drivers and record", async () => {
  await pane.open("Group");
  await pane.press("Write a board page");
  await pane.notice(/^Board page shows/);
  const model = [ENTITIES, RISKS, await call("COPULA", "t", 0.3, 5), null, null];
  const figure = async (field) =>
    expect.closeTo(await call("GROUP.CAPITAL", ...model, field, OPTIONS), 8);
  const { row, after } = await shown("Board page");
  expect(row("CRT capital").slice(1, 3)).toEqual([
    await figure("CRT capital"),
    await figure("CRT capital: standard error"),
  ]);
  expect(row("Consolidated capital")[1]).toEqual(await figure("consolidated capital"));
  expect(-row("Consolidated capital")[3]).toEqual(await figure("trapped capital"));

  const tornado = await call("TORNADO", "GROUP.CAPITAL", "CRT capital", null, ...model, OPTIONS);
  const drivers = after("input").slice(1, 12);
  expect(drivers.map((cells) => cells[0])).toEqual([
    ...tornado.slice(1, 11).map(([one]) => one),
    null,
  ]);
  expect(drivers[0][5]).toBeCloseTo(tornado[1][5], 8);
  expect([row("Paths")[1], row("Seed")[1]]).toEqual([16384, 7]);
});

test("a waterfall draws its steps", async () => {
  const trapped = (await shown("Board page")).row("Trapped capital")[1];
  await bench.select("A50");
  await bench.page
    .getByRole("group", { name: "From stand-alone capital to consolidated capital" })
    .getByText(amount(-trapped), { exact: true })
    .waitFor();
});

test("its cells follow the model", async () => {
  const before = (await shown("Board page")).row("CRT capital")[1];
  await bench.call("edit", "My group's model", [{ row: 6, column: 3, content: 50 }]);
  const { row, after } = await shown("Board page");
  expect(row("CRT capital")[1]).toBeGreaterThan(1.3 * before);
  expect(after("input")[1].slice(0, 3)).toEqual(["Motor claims: sd", 45, 55]);
});

test("an aggregation with few inputs leaves the other drivers blank", async () => {
  await bench.newSheet("Sum");
  await bench.fill("A1", [
    ...RISKS.slice(0, 3),
    [],
    [formula('=CONGLO.AGGREGATE(A1:D3,"independent","",{"paths",4096})')],
  ]);
  await pane.open("Risks");
  await pane.press("Write a board page");
  await pane.notice(/^Board page \(2\) shows/);
  const { row, rows, after } = await shown("Board page (2)");
  expect(row("Mean")[1]).toBeCloseTo(110, 8);
  expect(
    after("input")
      .slice(1, 11)
      .filter(([one]) => one),
  ).toHaveLength(4);
  expect(rows.flat().filter((cell) => /^#/.test(String(cell)))).toEqual([]);
});

test("the model that the Risks view inserts gets a page", async () => {
  await pane.set({ Level: "95%" });
  await pane.insertOnNewSheet();
  const capital = await pane.figure("Aggregate");
  await pane.press("Write a board page");
  await pane.notice(/^Board page \(3\) shows/);
  expect(amount((await shown("Board page (3)")).after("Headline figures")[2][1])).toBe(capital);
});

test("saved, it has its print area", async () => {
  const saving = bench.page.waitForEvent("download", { timeout: 200_000 });
  await bench.page.getByRole("button", { name: "Save as .xlsx" }).click();
  // It first says that the file will lack the charts.
  await bench.page.getByRole("dialog").getByRole("button", { name: "Save", exact: true }).click();
  await (await saving).saveAs(SAVED);
  const { names } = readBook(readFileSync(SAVED), "").book;
  expect(names.find(({ sheet }) => sheet === "Board page")).toMatchObject({
    name: "_xlnm.Print_Area",
    formula: expect.stringMatching(/^'Board page'!\$A\$1:\$G\$\d+$/),
  });
});
