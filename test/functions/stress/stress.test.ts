import { times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose, expectWithinError } from "../../support/close";
import { report, RISKS } from "./support";

// Expected values are closed forms, or SciPy's integrals of the conditional laws.

const table = (...rows) => [["name", "beyond", "at"], ...rows];
const beyond = (name, level) => [name, level, null];
const at = (name, level) => [name, null, level];
const stress = (copula, stresses, risks = RISKS) =>
  report("STRESS", risks, copula, table(...stresses), { level: 0.9 });
const tail = (row, kind) => ({ value: row[kind], "standard error": row[`${kind} error`] });

test("at a percentile under Gauss gives the normal regression", async () => {
  const rows = await stress(["gauss", 0.4], [at("Equity", 0.99)]);
  expectClose(
    [rows.Equity.value, rows.Equity.ES, rows.probability.value],
    [232.6347874, 232.6347874, 1],
    1e-9,
  );
  expectWithinError(rows.Credit, 66.52695748, 0.01);
  expectWithinError(tail(rows.Credit, "VaR"), 125.255028, 0.2);
  expect([rows.Credit["unstressed mean"], rows.total["unstressed mean"]]).toEqual([20, 20]);
});

test("two risks held under t leave a t with two more degrees of freedom", async () => {
  const held = [at("Equity", 0.99), at("Credit", 0.2)];
  const rows = await stress(["t", 0.4, 4], held);
  expectWithinError(rows.Lapse, 16.22770732, 0.05);
  expectWithinError(tail(rows.Lapse, "VaR"), 66.11161262, 0.2);
  const mixed = await stress(["t", 0.4, 4], [beyond("Lapse", 0.9), ...held]);
  expectClose(mixed.probability.value, 0.3490690833, 1e-9);
  expectWithinError(mixed.Lapse, 58.85154423, 0.01);
});

test("beyond one percentile is exact for that risk, however remote", async () => {
  const rows = await stress(["gauss", 0.4], [beyond("Equity", 99)]);
  expectClose(
    [rows.Equity.value, rows.Equity.VaR, rows.probability.value],
    [266.521422, 309.0232306, 0.01],
    1e-8,
  );
  expectWithinError(rows.total, 371.8082771, 0.05);
  const remote = await stress(["gauss", 0.4], [beyond("Equity", 0.999999)]);
  expectWithinError(remote.Lapse, 0.12 * remote.Equity.value, 0.01);
});

test("beyond two percentiles sifts the years, in any order of the rows", async () => {
  const two = [beyond("Equity", 0.99), beyond("Credit", 0.9)];
  const rows = await stress(["gauss", 0.4], two);
  expectWithinError(rows.probability, 0.004076527291, 2e-5);
  expectWithinError(rows.Lapse, 39.88020007, 0.1);
  expect(await stress(["gauss", 0.4], two.toReversed())).toEqual(rows);
  expectWithinError((await stress(["gumbel", 1.4], two)).probability, 0.007492686551, 2e-5);

  const apart = await stress(["independent"], two);
  expectWithinError(tail(apart.Credit, "VaR"), 20 + 50 * 2.326347874, 1);
  expectWithinError(tail(apart.Credit, "ES"), 20 + 50 * 2.66521422, 1);
});

test.each([
  ["survival clayton", 2],
  ["frank", 4],
  ["joe", 2],
  ["t", 0.5, 3],
  ["t", 0.5, [[2, 5, 20]]],
])("under %s agrees with counting simulated scenarios", async (...copula) => {
  const two = [beyond("Equity", 0.7), beyond("Credit", 0.8)];
  const scenarios = await call("SIMULATE", RISKS, await call("COPULA", ...copula), 32768);
  const [drawn, counted] = [await stress(copula, two), await stress(null, two, scenarios)];
  for (const [row, column] of [
    ["probability", "value"],
    ["Lapse", "value"],
    ["total", "VaR"],
    ["total", "ES"],
  ])
    expectClose(drawn[row][column], counted[row][column], 0.02);
});

test("a df for each risk holds one risk as the plain t does, and refuses two", async () => {
  const nearlyPlain = ["t", 0.4, [[4, 4.0001, 4]]];
  const rows = await stress(nearlyPlain, [at("Equity", 0.99)]);
  expectWithinError(tail(rows.Lapse, "VaR"), 72.79404385, 0.3);
  await expect(stress(nearlyPlain, [at("Equity", 0.99), at("Credit", 0.2)])).rejects.toMatchObject(
    failure("#VALUE!", /only one risk/),
  );
});

test("on scenarios takes the rows beyond the risk's own VaR", async () => {
  const scenarios = [
    ["A", "B"],
    ...times(100, (row) => [((row * 37) % 100) + 1.5, (row * 37) % 10]),
  ];
  const rows = await stress(null, [beyond("A", 0.9)], scenarios);
  expect([rows.A.value, rows.B.value, rows.total.VaR, rows.probability.value]).toEqual([
    96, 4.5, 107.5, 0.1,
  ]);
  expect(rows.notes.value).toMatch(/few years qualify: only 10/);
});

test("a comonotone copula moves every risk to the percentile", async () => {
  const rows = await stress(["comonotone"], [at("Equity", 0.99), beyond("Credit", 0.9)]);
  expectClose([rows.total.VaR, rows.probability.value], [20 + 180 * 2.326347874, 1], 1e-9);
});

test.each([
  [["gumbel", 2], [at("Equity", 0.99)], "#VALUE!", /row 2 \(Equity\), at: .* under beyond/],
  [["gauss", 0.4], [at("Equty", 0.99)], "#VALUE!", /not among the risks/],
  [["gauss", 0.4], [["Equity", 0.9, 0.9]], "#VALUE!", /two percentiles/],
  [["gauss", 0.4], [at("Equity", 0)], "#VALUE!", /no percentile/],
  [["gauss", 0.4], [beyond("Equity", 1)], "#VALUE!", /strictly between/],
  [["comonotone"], [at("Equity", 0.99), at("Lapse", 0.5)], "#N/A", /another percentile/],
  [["comonotone"], [at("Equity", 0.9), beyond("Lapse", 0.9)], "#N/A", /no year qualifies/],
  [
    ["gauss", -0.5],
    [beyond("Equity", 0.9999), beyond("Lapse", 0.9999)],
    "#N/A",
    /no year qualifies/,
  ],
])("refuses %j with %j", async (copula, stresses, code, message) => {
  await expect(stress(copula, stresses)).rejects.toMatchObject(failure(code, message));
});

test("a risk with an atom is stressed by its uniform", async () => {
  const storm = [
    ["name", "distribution", "frequency", "mean", "cv"],
    ["Storm", "gamma", 0.4, 100, 2],
    ["Flood", "gamma", 0.4, 100, 2],
  ];
  // Two years in three have no claim, so the worse half holds the whole mean of 40.
  const rows = await stress(["comonotone"], [beyond("Storm", 0.5)], storm);
  expectClose([rows.Storm.value, rows.Flood.value, rows.probability.value], [80, 80, 0.5], 2e-3);
});

test("asks which kind a plain percentile is", async () => {
  await expect(
    call("STRESS", RISKS, 0.4, [
      ["risk", "percentile"],
      ["Equity", 0.99],
    ]),
  ).rejects.toMatchObject(failure("#VALUE!", /beyond or at/));
});

test("WITH and SENSITIVITY reach a percentile", async () => {
  const stresses = [
    ["name", "beyond"],
    ["Equity", 0.9],
  ];
  const held = await call("WITH", stresses, "Equity: at", 0.99);
  expectClose(
    await call("STRESS", RISKS, "independent", held, "Equity", [["paths", 16]]),
    232.6347874,
    1e-9,
  );
  const grid = await call(
    "SENSITIVITY",
    "STRESS",
    "Equity: VaR",
    "Equity: beyond",
    [[0.5, 0.9]],
    "",
    "",
    RISKS,
    "independent",
    stresses,
    [
      ["paths", 16],
      ["level", 0.9],
    ],
  );
  expectClose([grid[1][1], grid[2][1]], [164.4853627, 232.6347874], 1e-9);
});
