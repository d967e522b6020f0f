import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { CATALOGUE } from "../../src/functions/catalogue";
import { idOf } from "../../src/functions/declaration";
import { ROOT, useScratchFolder } from "../support/cli";

const { folder, node } = useScratchFolder();

beforeAll(() => {
  mkdirSync(path.join(folder, "node_modules"));
  symlinkSync(ROOT, path.join(folder, "node_modules/conglo"), "junction");
});

test("require gives call and every function by its id", () => {
  const { stdout } = node(["-p", 'Object.keys(require("conglo")).join()']);
  expect(stdout.trim().split(",").sort()).toEqual(["call", ...CATALOGUE.map(idOf)].sort());
});

test("named imports work, failures have a code, and idle workers let the process end", () => {
  const script = `
    import { AGGREGATE, call, SCR_VC } from "conglo";
    const risks = [["name", "distribution", "mean", "sd"], ["A", "gamma", 9, 1], ["B", "gamma", 9, 1]];
    await AGGREGATE(risks, "independent", null, [["paths", 4096]]);
    console.log(await SCR_VC([3, 4], 0), await call("COPULA").catch((error) => error.code));`;
  expect(node(["--input-type=module", "-e", script])).toMatchObject({
    status: 0,
    stdout: "5 #VALUE!\n",
  });
});

test("the types accept a good call and refuse a missing argument", () => {
  const source = `
    import { GROUP_CORREL, OPTIONS, type Result, SCR_VC } from "conglo";
    export const results: Promise<Result>[] = [GROUP_CORREL(3, 0.8, 0.5), OPTIONS("seed", 7)];
    export const nested = async () => SCR_VC([["a", 1], ["b", 2]], await results[0]);
    SCR_VC([3, 4]);`;
  writeFileSync(path.join(folder, "user.ts"), source);
  const flags = "--noEmit --strict --module node16 --lib es2020 user.ts".split(" ");
  expect(node([require.resolve("typescript/bin/tsc"), ...flags]).stdout).toMatch(
    /^user\.ts\(5,5\): error TS2554[^\n]*\s*$/,
  );
});
