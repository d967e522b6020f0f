import { ErrorInArgument } from "../../src/cells/host-values";
import { badInput, Bug } from "../../src/core/failure";
import { cacheOnly } from "../../src/excel/preview";
import { invoke } from "../../src/functions/invoke";
import { RecentErrors } from "../../src/functions/recent-errors";
import { call, engine } from "../support/call";

test("one message is listed once, with each of its cells", () => {
  const errors = new RecentErrors();
  for (const cell of ["S!A1", "S!A2", "S!A1"]) errors.record("RDE", cell, badInput("No."));
  expect(errors.list()).toMatchObject([{ name: "RDE", message: "No.", cells: ["S!A2", "S!A1"] }]);
});

test("a flood of errors that are only passed on does not push out their cause", () => {
  const errors = new RecentErrors();
  errors.record("COPULA", "S!A1", badInput("The cause."));
  for (let row = 0; row < 200; row++) {
    errors.record("RDE", `S!B${row}`, new ErrorInArgument(`row ${row}`, "#VALUE!"));
  }
  expect(errors.list()).toHaveLength(50);
  expect(errors.list().at(-1).message).toBe("The cause.");
});

test("a bug is listed with its stack", () => {
  const errors = new RecentErrors();
  errors.record("RDE", "S!A1", new Bug("RDE", new TypeError("x is undefined")));
  expect(errors.list()[0].cause).toMatch(/^TypeError: x is undefined\n.*recent-errors\.test/);
});

test.each([
  ["#N/A", "#N/A"],
  ["#DIV/0!", "#VALUE!"],
])("%s among the arguments gives %s", async (inner, code) => {
  const copula = [[{ type: "Error", basicValue: inner }]];
  await expect(call("JOINTDEFAULT", [[0.01, 0.01]], copula)).rejects.toMatchObject({ code });
});

test("a formula preview starts no run, and gives a result once it has been computed", async () => {
  const risks = [
    ["name", "distribution", "mean", "sd"],
    ["A", "gamma", 10, 3],
    ["B", "gamma", 10, 4],
  ];
  const args = [risks, 0.3, "aggregate capital", [["paths", 4096]]];
  const preview = () => invoke(cacheOnly(engine), "AGGREGATE", args);
  const { finishedRuns } = engine.status();
  await expect(preview()).rejects.toMatchObject({ code: "#N/A" });
  expect(engine.status()).toMatchObject({ finishedRuns, runs: [] });
  const entered = await invoke(engine, "AGGREGATE", args);
  expect(await preview()).toBe(entered);
});
