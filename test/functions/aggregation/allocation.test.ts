import { sum, times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose, expectWithinError } from "../../support/close";
import { framed } from "../../support/inputs";
import { describeWithShared, sharedColumns } from "../../support/shared";
import { byLabel, records } from "../../support/reports";
import reference from "./reference.json";
import { copula, COPULAS, HEAVY, MIXED, NORMAL, quick } from "./support";

const NAMES = ["Bank", "Life", "Non-life"];
const allocate = async (risks, block, options) =>
  byLabel(await call("ALLOCATE", risks, await block, null, options));

test("normal risks get their closed-form capitals and landing quantiles", async () => {
  const { names, expected } = NORMAL;
  const rows = await allocate(NORMAL.risks, NORMAL.correlation, null);
  const column = (label) => names.map((name) => rows[name][label]);
  names.forEach((name, i) => expectWithinError(rows[name], expected.diversified_scr[i], 0.3));
  expectWithinError(rows.total, expected.variance_covariance, 0.15);
  expectWithinError(rows["diversification score"], expected.diversification_score, 0.002);
  expectClose(column("landing quantile"), expected.landing_quantile, 0, 0.004);
  expectClose(column("benefit weight"), expected.benefit_weight, 0, 0.004);
  expectClose(column("undiversified weight"), expected.undiversified_weight, 1e-9);
});

test("under ES each normal risk takes its covariance with the total", async () => {
  const rows = await allocate(NORMAL.risks, NORMAL.correlation, quick(["measure", "ES"]));
  // The standard normal's ES at 99% over its VaR at 99.5%.
  const ratio = 2.665214220345808 / 2.5758293035489004;
  NORMAL.expected.diversified_scr.forEach((capital, i) =>
    expectWithinError(rows[NORMAL.names[i]], capital * ratio, 0.6),
  );
});

// E[Y | X + Y = VaR] - E[Y], by integrating the joint density in SciPy.
test.each([
  [0.995, 88.394],
  [0.9, 13.2503],
])("unlike tails leave no bias beyond the standard error at %d", async (level, exact) => {
  const risks = [MIXED[0], ["X", "normal", 100, 30], ["Y", "lognormal", 20, 20]];
  const rows = await allocate(risks, copula("gauss", 0.3), [["level", level]]);
  expectWithinError(rows.Y, exact, 0.003 * exact);
});

describe.each([
  ["measure", "ES"],
  ["method", "regression"],
  ["method", "kernel"],
  ["method", "harrell-davis"],
])("with %s %s, allocations add up to AGGREGATE's capital", (option, value) => {
  async function check(risks, block) {
    const options = [
      ["paths", 2 ** 13],
      [option, value],
    ];
    const rows = await allocate(risks, block, options);
    const common = options.filter(([name]) => name !== "method");
    const total = await call("AGGREGATE", risks, block, "aggregate capital", common);
    const added = (label) => sum(NAMES.map((name) => rows[name][label]));
    expectClose([added("value"), rows.total.value], [total, total], 1e-9);
    expectClose([added("diversified weight"), added("benefit weight")], [1, 1], 1e-6);
  }

  test.each(COPULAS)("under %s", async (...family) => check(HEAVY, await copula(...family)));

  test("on scenarios with many ties, with and without a copula", async () => {
    const scenarios = [NAMES, ...times(900, (i) => [i % 97 ? 0 : 50, i % 23, (i * i) % 31])];
    await check(scenarios, null);
    await check(scenarios, await copula("gauss", 0.2));
  });
});

test("scenarios that tie at VaR share the rest of the tail under ES", async () => {
  const scenarios = [["A", "B"], [10, 0], [6, 0], [0, 6], ...times(7, () => [0, 0])];
  const rows = await allocate(scenarios, null, [
    ["measure", "ES"],
    ["level", 0.8],
  ]);
  expectClose([rows.A.value, rows.B.value], [(10 + 3) / 2 - 1.6, 3 / 2 - 0.6], 1e-12);
});

test("a constant loss takes no capital, nor does a perfect hedge", async () => {
  const risks = [MIXED[0], ["Fee", "normal", 5, 0], ["A", "normal", 0, 1], ["B", "normal", 0, 1]];
  const hedge = [
    [1, 0, 0],
    [0, 1, -1],
    [0, -1, 1],
  ];
  const rows = await allocate(risks, hedge, quick());
  expect(rows.Fee).toMatchObject({ value: 0, "standard error": 0, multiplier: "" });
  expect(rows.total.value).toBeCloseTo(0, 9);
});

test("doubtful figures are noted", async () => {
  const notes = async (...args) => (await allocate(...args)).notes.value;
  expect(await notes(MIXED, "independent", quick())).toBe("");
  expect(await notes(MIXED, "comonotone", quick())).toMatch(/within simulation error of 0/);
  const rare = quick(["method", "kernel"], ["level", 0.9999]);
  expect(await notes(HEAVY, "independent", rare)).toMatch(/nearly all the weight/);
});

test("an untidy range gives the same allocation", async () => {
  const clean = await allocate(MIXED, "independent", quick());
  const untidy = framed([...MIXED, ["Total", "", 300, ""]], 0);
  expect((await allocate(untidy, " Independent", quick())).Life).toEqual(clean.Life);
});

describe("COMPOSITION", () => {
  test.each(["kernel", "harrell-davis", "regression"])(
    "%s finds the normal model's",
    async (method) => {
      const { risks, correlation, levels, names, expected } = NORMAL;
      const options = [
        ["paths", 2 ** 18],
        ["method", method],
      ];
      const rows = records(await call("COMPOSITION", risks, correlation, [levels], options));
      expected.composition.forEach((parts, at) => {
        const row = rows[at];
        expect(row.level).toBe(levels[at]);
        expectWithinError(row, sum(parts), 1);
        expectClose(sum(names.map((name) => row[name])), row.value, 1e-9);
        expectClose(sum(names.map((name) => row[`share ${name}`])), 1, 1e-9);
        names.forEach((name, i) => {
          const part = { value: row[name], "standard error": row[`standard error ${name}`] };
          expectWithinError(part, parts[i], 5);
        });
      });
    },
  );

  test("refuses a level that is none", () =>
    expect(call("COMPOSITION", MIXED, "independent", [[0.9, 100]])).rejects.toMatchObject(
      failure("#VALUE!", /levels.*100/),
    ));
});

describeWithShared("COMPOSITION on real data", () => {
  test.each([reference["composition-lossalae"], reference["composition-eustock"]])(
    "agrees with statsmodels and Hmisc on $data.file",
    async ({ data, inputs, expected }) => {
      const scenarios = sharedColumns(data.file, data.columns, data.multiply_by);
      const spill = async (method) =>
        (await call("COMPOSITION", scenarios, null, [inputs.p], [["method", method]])).slice(1, 4);
      const parts = (rows) => rows.map((row) => row.slice(3, 3 + data.columns.length));
      const [kernel, smooth] = [await spill("kernel"), await spill("Harrell-Davis")];
      expectClose(
        kernel.map((row) => row[1]),
        expected.total_var,
        1e-9,
      );
      expectClose(parts(kernel), expected.kernel, 1e-7);
      expectClose(parts(smooth), expected.harrell_davis, 1e-7);
      expectClose(
        smooth.map((row) => row[1]),
        expected.harrell_davis.map(sum),
        1e-7,
      );
    },
  );
});
