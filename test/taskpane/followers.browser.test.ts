import { formula } from "../../src/sheets/sheet";
import { useSite } from "../support/browser";
import { openWorkbench, type Workbench } from "../support/workbench";
import { Pane } from "./pane-driver";

const site = useSite("workbench");
let bench: Workbench;
let pane: Pane;

const MODEL = "Our group's model";
const YEARS = Array.from({ length: 200 }, (_, year) => [
  ((year * 37) % 101) - 50,
  (year * 53) % 173,
]);
const OTHER_MODEL =
  '=CONGLO.TORNADO("GROUP.CAPITAL","CRT capital","",A1:E3,A5:D7,"independent","","",F9:G9)';

async function onBoard(label: string): Promise<unknown> {
  return (await bench.values("A1:B50", "Board page")).find(([first]) => first === label)?.[1];
}

async function expectOneFigure(): Promise<number> {
  const capital: number = await bench.value("A11", MODEL);
  expect(await bench.value("B14", MODEL)).toBeCloseTo(capital, 9);
  expect(await bench.value("A16", MODEL)).toBeCloseTo(2 * capital, 9);
  expect(await onBoard("CRT capital")).toBeCloseTo(capital, 9);
  return capital;
}

beforeAll(async () => {
  bench = await openWorkbench(site, { reducedMotion: "reduce" });
  pane = new Pane(bench);
  await bench.newSheet("Years");
  await bench.fill("A1", [["Top equity", "Motor claims"], ...YEARS]);
  await bench.newSheet(MODEL);
  const sweep = (args: string): string =>
    `CONGLO.SENSITIVITY("group.capital","CRT capital","Motor: own funds",70,"","",${args})`;
  await bench.fill("A1", [
    ["name", "parent", "own funds", "tied ratio", "tied capital"],
    ["Top", null, 120, 0.5, null],
    ["Motor", "Top", 70, 0.25, 30],
    [],
    ["name", "distribution", "mean", "sd"],
    ["Top equity", "normal", 10, 30],
    ["Motor claims", "lognormal", 100, 25],
    [],
    ["paths", 4096, null, null, null, "paths", 1024],
    [],
    [formula('=CONGLO.GROUP.CAPITAL(A1:E3,A5:D7,"independent","","","CRT capital",A9:B9)')],
    [],
    [formula(`=${sweep('$A$1:$E$3,$A$5:$D$7,"independent","","",$A$9:$B$9')}`)],
    [],
    [],
    [
      formula(
        `=${`INDEX(${sweep('A1:E3, A5:D7, "independent", "", "", A9:B9')},2,2)+`.repeat(2)}0`,
      ),
    ],
    [],
    [formula(OTHER_MODEL)],
  ]);
  await bench.select("A11");
  await pane.open("Group");
  await pane.press("Load from selection");
  await pane.notice(/^Loaded/);
});

test("a closed entity names all of its tied capital", async () => {
  expect(await pane.section("Entities").innerText()).toContain("Own funds 70 · 25% + 30 tied");
});

test("a new copula reaches the model's what-ifs and board page, and no other model", async () => {
  await pane.press("Write a board page");
  await pane.notice(/^Board page shows/);
  const before = await expectOneFigure();
  await pane.set({ Dependence: "gauss", Correlation: "0.8" });
  await pane.press("Update");
  expect(await pane.dialog.innerText()).toContain(`${MODEL}!A13 will take other copula`);
  await pane.answer("Replace");
  expect(await pane.notice(/^Updated/)).toContain(`on ${MODEL} and Board page.`);
  expect(await expectOneFigure()).not.toBeCloseTo(before, 1);
  expect(await bench.formulas("A18", MODEL)).toEqual([[OTHER_MODEL]]);
});

test("so do scenarios, whose board page has no paths, no seed and no error", async () => {
  const before = await expectOneFigure();
  await bench.show("Years");
  await pane.press("Risks from selection");
  await pane.notice(/^Took 2 risks/);
  await pane.settled();
  await pane.press("Update");
  await pane.answer("Replace");
  await pane.root.getByText(`Linked to ${MODEL}`).waitFor();
  expect(await expectOneFigure()).not.toBeCloseTo(before, 1);
  expect(await onBoard("Method")).toBe("exact on the scenarios given");
  const cells = (await bench.values("A1:G50", "Board page")).flat();
  expect(cells.filter((cell) => /^#/.test(String(cell)))).toEqual([]);
});
