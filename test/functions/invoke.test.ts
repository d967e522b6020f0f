import { guard } from "../../src/cells/spill";
import { toRows } from "../../src/cells/host-values";
import { declare } from "../../src/functions/declaration";
import { evaluate } from "../../src/functions/evaluate";
import { invoke } from "../../src/functions/invoke";
import { VERSION } from "../../src/version";
import { call, engine } from "../support/call";
import { edited, MATRIX, RISKS } from "../support/inputs";

let made = 0;

/** Runs a function that gives this output. */
function outputOf(output, field?: unknown) {
  const compute = typeof output === "function" ? output : () => output;
  const about = { topic: "Blocks", summary: "", parameters: [], sample: [] } as const;
  const declaration = declare({ ...about, name: `F${made++}`, compute });
  const request = { declaration, args: [], fields: toRows("field", field) };
  return evaluate({ engine, catalogue: [], repeats: 1 }, request).then(({ content }) =>
    guard(content),
  );
}

const REPORT = {
  columns: ["Sub 1", "=cmd"],
  rows: [
    { label: "P0", value: 0.9 },
    { label: "P2", value: { value: 2, replicates: [1, 3] }, parts: [5, -0] },
    { label: "Sub 1: tied ratio", value: 0.8, parts: [0.7] },
    { label: "ratio", value: { undefinedBecause: "nothing to divide by" } },
  ],
  method: "simulation",
  measure: { kind: "ES", level: 0.99 },
  sampling: { paths: 32, seed: "7", sampler: "sobol" },
};

test("a report is a header, its rows and the record of the run", async () => {
  expect(await outputOf(REPORT)).toEqual([
    ["result", "value", "standard error", "Sub 1", "=cmd"],
    ["P0", 0.9, 0, "", ""],
    ["P2", 2, 1, 5, 0],
    ["Sub 1: tied ratio", 0.8, 0, 0.7, ""],
    ["ratio", "", "", "", ""],
    ["method", "simulation", "", "", ""],
    ["measure", "ES", "", "", ""],
    ["level", 0.99, "", "", ""],
    ["paths", 32, "", "", ""],
    ["seed", 7, "", "", ""],
    ["version", VERSION, "", "", ""],
    ["notes", "nothing to divide by", "", "", ""],
  ]);
});

test.each([
  ["p2", 2],
  [2, 2],
  [0, 0.9],
  [" P2 :sub  1", 5],
  ["2: Standard Error", 1],
  ["P2: value", 2],
  ["Sub 1: tied ratio", 0.8],
  ["Sub 1: tied ratio: Sub 1", 0.7],
  ["paths", 32],
  [
    [["P0"], [null], ["ratio"]],
    [[0.9], [""], ["#N/A nothing to divide by"]],
  ],
])("the field %j gives %j", async (field, expected) => {
  expect(await outputOf(REPORT, field)).toEqual(expected);
});

test("a field picks from a block too", async () => {
  const block = [
    ["family", "t"],
    ["rho", "A", "B"],
    ["A", 1, 0.3],
    ["B", 0.3, 1],
    ["df", 4],
  ];
  expect(await outputOf(block, ["df", "B: A"])).toEqual([[4, 0.3]]);
});

test("an unknown field lists the valid ones, even those whose work was skipped", async () => {
  const thrifty = (_, { wants }) => ({
    ...REPORT,
    rows: REPORT.rows.filter(({ label }) => wants(label)),
  });
  await expect(outputOf(thrifty, "P9")).rejects.toThrow(/"P9".*P0, P2.*standard error, Sub 1/);
  await expect(outputOf(REPORT, "P2: Sub 9")).rejects.toMatchObject({ code: "#VALUE!" });
  await expect(outputOf(REPORT, "ratio")).rejects.toMatchObject({ code: "#N/A" });
});

test("only rectangles of finite numbers and text leave", async () => {
  expect(await outputOf([[1], [null, undefined, "a"]])).toEqual([
    [1, "", ""],
    ["", "", "a"],
  ]);
  expect(await outputOf([])).toBe("");
  await expect(outputOf(NaN)).rejects.toThrow(/not a finite number/);
  await expect(outputOf([["sd", Infinity]])).rejects.toThrow(/"sd" is not a finite number/);
  await expect(outputOf(Array(100_001).fill([1, 2]))).rejects.toThrow(/200,000 cells/);
});

test("arguments are counted, and names of functions forgiving", async () => {
  expect(await call("conglo.scr_vc", [3, 4], 0, null, "")).toBe(5);
  await expect(call("SCR_VC", [3, 4], "")).rejects.toThrow(/^correlation: left out/);
  await expect(call("SCR_VC", [3, 4], 0, 1)).rejects.toThrow(/Argument 3 is one too many/);
  await expect(call("AGREGATE")).rejects.toThrow(/Did you mean "AGGREGATE"/);
});

test.each(["Value", "seed", "aggregate capital"])("a risk may not be called %s", (name) =>
  expect(call("AGGREGATE", edited(RISKS, 1, 0, name), MATRIX)).rejects.toThrow(
    /report's own labels/,
  ),
);

test("an unexpected throw becomes #VALUE!", async () => {
  const hostile = {
    get basicValue() {
      throw new TypeError("broken");
    },
  };
  await expect(call("SCR_VC", hostile, 0)).rejects.toMatchObject({
    code: "#VALUE!",
    message: expect.stringContaining("broken"),
  });
});

test("a cancelled call rejects with the signal's reason", async () => {
  await expect(invoke(engine, "SCR_VC", [1, 0], AbortSignal.abort("gone"))).rejects.toBe("gone");
});

test("writing to a result does not change the next one", async () => {
  const first = (await call("COPULA", "joe", 2)) as unknown[][];
  first[1][1] = 99;
  expect(await call("COPULA", "joe", 2)).toHaveProperty("1.1", 2);
});
