import { times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectWithinError } from "../../support/close";
import { normalPairs } from "../../support/normals";
import { byLabel, records } from "../../support/reports";

const DATA = normalPairs(400, 0.6);
const FEW = [["resamples", 40]];
const TOGETHER = times(200, (row) => [row, row ** 2]);
const OPPOSED = times(200, (row) => [row, -row]);

test.each(["TAILDEP.ESTIMATE", "TAIL.EXTREMAL"])("%s ignores row order and units", async (name) => {
  const tied = DATA.map((row) => row.map((value) => Math.round(4 * value)));
  const changed = tied.map(([x, y]) => [1e6 * x, Math.exp(y)]).reverse();
  expect(await call(name, changed, "", FEW)).toEqual(await call(name, tied, "", FEW));
});

test.each([
  ["TAILDEP.ESTIMATE", "caillault-guegan upper", 0.0853602717],
  ["TAIL.EXTREMAL", "extremal coefficient", 0.0285219947],
  ["TAIL.CONDITIONAL", "a", 0.2342463612],
])("%s keeps the standard error that a seed gives", async (name, row, released) => {
  const error = (seed) => call(name, DATA, `${row}: standard error`, [...FEW, ["seed", seed]]);
  expect(await error(1)).toBeCloseTo(released, 7);
  expect(await error(2)).not.toBeCloseTo(released, 7);
});

describe("TAILDEP.ESTIMATE", () => {
  const labels = [["joe upper", "schmidt-stadtmueller lower", "caillault-guegan upper"]];

  test("is 1 for columns that rise together", async () => {
    expect(await call("TAILDEP.ESTIMATE", TOGETHER, labels)).toEqual([[1, 1, 1]]);
  });

  test("is 0 for opposed columns", async () => {
    expect(await call("TAILDEP.ESTIMATE", OPPOSED, labels)).toEqual([[0, 0, 0]]);
  });

  test("takes no plateau from the body of long data", async () => {
    const long = normalPairs(40_000, 0.5);
    const rows = byLabel(await call("TAILDEP.ESTIMATE", long, "", [["resamples", 0]]));
    const printed = await call("TAILDEP.ESTIMATE", long, "caillault-guegan lower", [["p", 200]]);
    expect(rows["caillault-guegan lower"]).toMatchObject({ value: printed, k: 200 });
    expect(printed).toBeLessThan(0.2);
    expect(rows.notes.value).toMatch(/lower path has no plateau in the tail/);
  });

  test("has a binomial error under independence", async () => {
    const rows = byLabel(
      await call("TAILDEP.ESTIMATE", normalPairs(2000, 0), "", [
        ["k", 1000],
        ["resamples", 400],
      ]),
    );
    // The count of a 2 by 2 table with fixed, equal margins has a variance of n / 16.
    const row = rows["schmidt-stadtmueller lower"];
    expect(row["standard error"] / (Math.sqrt(2000 / 16) / 1000)).toBeCloseTo(1, 0.5);
    expect(row.lower).toBeLessThan(row.value);
    expect(row.upper).toBeGreaterThan(row.value);
  });

  test("in blocks allows for rows that repeat in runs", async () => {
    const runs = DATA.flatMap(([x, y]) => times(5, (step) => [x + step * 1e-9, y + step * 1e-9]));
    const error = (block) =>
      call("TAILDEP.ESTIMATE", runs, "joe upper: standard error", [
        ["k", 400],
        ["resamples", 200],
        ["block", block],
      ]);
    expect((await error(25)) / (await error(1))).toBeGreaterThan(1.7);
  });

  test("warns where ties push an estimate out of range", async () => {
    const capped = times(100, (row) => [Math.min(row, 85), Math.min(row, 85)]);
    const rows = byLabel(await call("TAILDEP.ESTIMATE", capped, "", FEW));
    expect(rows["schmidt-stadtmueller upper"].value).toBe(1.5);
    expect(rows.notes.value).toMatch(/outside 0 to 1/);
  });
});

describe("TAIL.EXTREMAL", () => {
  test("puts full dependence in the middle of the angles", async () => {
    const fields = [["extremal coefficient", "pickands 0.2", "angular 0.45", "angular 0.55"]];
    const expected = [1, 0.8, 0.5, 0.5].map((value) => expect.closeTo(value, 12));
    expect(await call("TAIL.EXTREMAL", TOGETHER, fields)).toEqual([expected]);
  });

  test("puts independence at their ends", async () => {
    const rows = byLabel(await call("TAIL.EXTREMAL", normalPairs(5000, 0), "", FEW));
    expect(rows["extremal coefficient"].value).toBeGreaterThan(1.95);
    expect(rows["angular 0.05"].value + rows["angular 0.95"].value).toBeGreaterThan(0.85);
  });
});

describe("TAIL.CONDITIONAL", () => {
  test("finds no dependence where there is none", async () => {
    const rows = byLabel(await call("TAIL.CONDITIONAL", normalPairs(8000, 0), "", FEW));
    expectWithinError(rows.a, 0, 0.1);
    expectWithinError(rows.b, 0, 0.15);
    expectWithinError(rows.s, Math.SQRT2, 0.2);
    expectWithinError(rows["conditional median"], 0, 0.2);
  });

  test("predicts a Gauss copula's joint tail", async () => {
    const rows = byLabel(
      await call("TAIL.CONDITIONAL", normalPairs(8000, 0.5), "", [...FEW, ["level", 0.999]]),
    );
    // The exact tail concentration at 0.001, by quadrature.
    expectWithinError(rows["conditional probability"], 0.054259, 0.04);
  });

  test("conditions on the column named", async () => {
    const swapped = [["Y", "X"], ...DATA.map(([x, y]) => [y, x])];
    expect(await call("TAIL.CONDITIONAL", swapped, "a", [["given", "x"]])).toBe(
      await call("TAIL.CONDITIONAL", DATA, "a"),
    );
  });

  test.each([
    [TOGETHER, [["seed", 1]], failure("#N/A", /did not converge/)],
    [DATA, [["threshold", 99.2]], failure("#VALUE!", /too few rows.*found 3/)],
    [DATA, [["threshold", 0.3]], failure("#VALUE!", /threshold: found 0.3/)],
  ])("says why there is no fit (%#)", (data, options, error) =>
    expect(call("TAIL.CONDITIONAL", data, "", options)).rejects.toMatchObject(error),
  );
});

describe("TAIL.CURVE", () => {
  test("sets the data beside the model's closed form and independence", async () => {
    const [lower, upper] = records(
      await call("TAIL.CURVE", TOGETHER, [[0.1, 90]], await call("COPULA", "gumbel", 2)),
    );
    const joint = 1 - 1.8 + 0.9 ** Math.SQRT2;
    expect(lower).toMatchObject({
      tail: "lower",
      count: 20,
      CQEP: 1,
      "model JQEP": expect.closeTo(0.1 ** Math.SQRT2, 12),
    });
    expect(upper).toMatchObject({
      tail: "upper",
      "chi-bar": expect.closeTo(1, 12),
      "model concentration": expect.closeTo(joint / 0.1, 12),
      "model chi-bar": expect.closeTo((2 * Math.log(0.1)) / Math.log(joint) - 1, 12),
      "independent JQEP": expect.closeTo(0.01, 12),
      "independent chi-bar": expect.closeTo(0, 12),
    });
  });

  test("conditions on the second column, in the tail asked for", async () => {
    const rows = records(
      await call(
        "TAIL.CURVE",
        TOGETHER,
        [
          [0.6, 0.8],
          [0.8, 0.6],
        ],
        "",
        [["tail", "lower"]],
      ),
    );
    expect(rows).toMatchObject([
      { CQEP: expect.closeTo(0.75, 12), concentration: "", "model CQEP": "" },
      { CQEP: 1 },
    ]);
  });

  test("refuses a level that no row passes, unless it is a default one", async () => {
    const short = DATA.slice(0, 50);
    await expect(call("TAIL.CURVE", short, 0.995)).rejects.toMatchObject(failure("#N/A", /no row/));
    expect(records(await call("TAIL.CURVE", short)).at(-1)).toMatchObject({
      CQEP: "",
      notes: expect.stringMatching(/no row/),
    });
  });
});
