import { Area } from "../../src/sheets/area";
import { callsIn, callsOn, referredTo, valueOf } from "../../src/taskpane/sheet/calls";
import { fromAnywhere } from "../../src/taskpane/sheet/placing";
import { readSelection } from "../../src/taskpane/sheet/reading";
import { call } from "../support/call";
import { memoryPane } from "./memory-workbook";

test("a call's arguments are found among text, names and other functions", () => {
  const formula = `=IF(A1="CONGLO.X(",0,conglo.rde('a, (b'!A1:B2, T[[x],[y]],,"a,""b)",CONGLO.OPTIONS("seed",{1,2})))`;
  expect(callsIn(formula)).toEqual([
    {
      name: "RDE",
      args: ["'a, (b'!A1:B2", "T[[x],[y]]", "", '"a,""b)"', 'CONGLO.OPTIONS("seed",{1,2})'],
    },
  ]);
});

test("a reference survives any sheet name", () => {
  const place = { sheet: "Bob's (2)!", area: Area.parse("B2:C9") };
  expect(referredTo(fromAnywhere(place.sheet, place.area), "Other")).toEqual(place);
  expect(referredTo("Rates", "Other")).toBeUndefined();
});

test.each([
  ["a1:$B$2", "'S'!a1:$B$2"],
  ["B2#", "'S'!B2#"],
  ['CONGLO.WITH(A1:B2,"A1",1E5,Q1_risks,2.5E3)', `CONGLO.WITH('S'!A1:B2,"A1",1E5,Q1_risks,2.5E3)`],
  ["CONGLO.COPULA(Q1!A1:A2,'B2 x'!C3,D4)", "CONGLO.COPULA(Q1!A1:A2,'B2 x'!C3,'S'!D4)"],
])("%s means the same from another sheet", (written, expected) => {
  expect(fromAnywhere("S", written)).toBe(expected);
});

test("an argument's value follows spills and nested calls, and nothing that it cannot", async () => {
  const { workbook } = memoryPane([
    [{ formula: '=CONGLO.COPULA("gumbel",B1)', value: "family" }, 2],
  ]);
  const value = (argument) => valueOf({ workbook, call }, argument, "S");
  expect(await value("A1#")).toEqual([
    ["family", "gumbel"],
    ["theta", 2],
  ]);
  expect(await value('{"a",1}')).toEqual([["a", 1]]);
  expect(await value("-0.9")).toEqual([[-0.9]]);
  expect(await value("CONGLO.SCR_VC({3,4},0)*B1")).toEqual([[10]]);
  await expect(value("SUM(B1)")).rejects.toThrow("cannot follow");
});

test("names are followed to their cells, but not round a circle", async () => {
  const names = { Capitals: "S!$A$1:$B$1", Loop: "CONGLO.WITH(Loop,1,2)" };
  const workbook = {
    ...memoryPane([[3, 4, { formula: "=CONGLO.SCR_VC(Capitals,0)", value: 5 }]]).workbook,
    definitionOf: async (_, name) => names[name],
  };
  expect(await callsOn(workbook, "S")).toMatchObject([
    { args: ["S!$A$1:$B$1", "0"], written: ["Capitals", "0"] },
  ]);
  const value = (argument) => valueOf({ workbook, call }, argument, "S");
  expect(await value("CONGLO.SCR_VC(Capitals,0)")).toEqual(5);
  await expect(value("Loop")).rejects.toThrow("Loop refers to itself");
  await expect(value("Unknown")).rejects.toThrow("cannot follow");
});

test.each([
  ["B3", "A2:B4"],
  ["A1:B1048576", "A1:B6"],
  ["A3:B3", "A3:B3"],
])("the selection %s reads as %s", async (selected, read) => {
  const { workbook } = memoryPane([[], ["x", "y", null, 9], [1, 2], [3, null], [], [5]]);
  const selection = async () => ({ sheet: "S", area: Area.parse(selected) });
  expect((await readSelection({ ...workbook, selection }, "data")).area.relative).toBe(read);
});
