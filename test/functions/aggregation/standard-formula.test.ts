import fc from "fast-check";
import { sum } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { BLANKS, edited, framed, matrixOf } from "../../support/inputs";
import { byLabel } from "../../support/reports";
import { NORMAL } from "./support";

const CAPITALS = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 4, maxLength: 4 });
const LOADINGS = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 });
const RUNS = { seed: 5, numRuns: 25 };
const STEP = 1e-4;

/** The slope of `f` at 0. */
const slopeOf = async (f) => ((await f(STEP)) - (await f(-STEP))) / (2 * STEP);

test("the diagnostics of the normal model", async () => {
  const { standalone_scr: capitals, correlation, expected } = NORMAL;
  const rows = byLabel(await call("SCR_VC.DETAIL", [capitals], correlation));
  for (const [label, values] of Object.entries({
    value: expected.diversified_scr,
    multiplier: expected.risk_multiplier,
    "undiversified weight": expected.undiversified_weight,
    "diversified weight": expected.diversified_weight,
    benefit: expected.benefit,
    "benefit weight": expected.benefit_weight,
  })) {
    expectClose(
      capitals.map((_, i) => rows[`X${i + 1}`][label]),
      values,
      1e-9,
    );
  }
  expectClose(
    [rows.total.value, rows.total.benefit, rows.Gini.value, rows["diversification score"].value],
    [
      expected.variance_covariance,
      expected.total_benefit,
      expected.gini,
      expected.diversification_score,
    ],
    1e-9,
  );
  const multipliers = await call("SCR_VC.MULTIPLIERS", [capitals], correlation);
  expectClose(multipliers, expected.correlation_multiplier, 1e-9);
});

test("multipliers match finite differences, and Euler capitals add up", () =>
  fc.assert(
    fc.asyncProperty(CAPITALS, LOADINGS, async (capitals, loadings) => {
      const matrix = matrixOf(loadings, (a, b) => (a * b) / 100);
      const rows = (await call("SCR_VC.DETAIL", [capitals], matrix)).slice(1, 5);
      const pairs = await call("SCR_VC.MULTIPLIERS", [capitals], matrix);
      expectClose(sum(rows.map((row) => row[1])), await call("SCR_VC", [capitals], matrix), 1e-12);
      for (const [i, capital] of capitals.entries()) {
        const j = (i + 1) % capitals.length;
        const byCapital = (by) => call("SCR_VC", edited([capitals], 0, i, capital + by), matrix);
        const byCorrelation = async (by) => {
          const rho = matrix[i][j] + by;
          return Math.log(
            await call("SCR_VC", [capitals], edited(edited(matrix, i, j, rho), j, i, rho)),
          );
        };
        expectClose(rows[i][4], await slopeOf(byCapital), 0, 1e-6);
        expectClose(pairs[i][j], await slopeOf(byCorrelation), 1e-6, 1e-9);
      }
    }),
    RUNS,
  ));

test("a perfect hedge has no multipliers", async () => {
  const rows = byLabel(await call("SCR_VC.DETAIL", [[5, 5]], -1));
  expect(rows.X1).toMatchObject({ value: 0, multiplier: "", benefit: 1 });
  await expect(call("SCR_VC.MULTIPLIERS", [[5, 5]], -1)).rejects.toMatchObject(
    failure("#N/A", /capital is 0/),
  );
});

describe("SCR_TREE", () => {
  // Groupama Assicurazioni, solvency and financial condition report for 2024, in thousands of euros.
  const INSURER = [
    ["name", "parent", "capital", "correlation"],
    ["BSCR", "", "", "basic"],
    ["Market", "BSCR", 249791, ""],
    ["Default", "BSCR", "", "default"],
    ["Type 1", "Default", 14081, ""],
    ["Type 2", "Default", 34646, ""],
    ["Life", "BSCR", 50376, ""],
    ["Health", "BSCR", 48746, ""],
    ["Non-life", "BSCR", "", "non-life"],
    ["Premium and reserve", "Non-life", 236056, ""],
    ["Non-life lapse", "Non-life", 19450, ""],
    ["Catastrophe", "Non-life", 98308, ""],
  ];

  test.each(BLANKS)("rebuilds a published SCR, with blanks as %j", async (blank) => {
    const found = await call("SCR_TREE", framed(INSURER, blank), [
      ["Default", "Non-life", "total"],
    ]);
    expectClose(found, [46156, 278151, 464808], 0, 1.5);
  });

  test("allocations add up at every module, and multipliers match finite differences", () =>
    fc.assert(
      fc.asyncProperty(
        CAPITALS,
        fc.constantFrom(-0.4, 0, 0.5, "sum"),
        async ([a, b, c, d], rho) => {
          const tree = [
            INSURER[0],
            ["A", "Inner", a, ""],
            ["B", "Inner", b, ""],
            ["C", "Outer", c, ""],
            ["D", "Outer", d, ""],
            ["Adjustment", "Total", -0.5, ""],
            ["Inner", "Outer", "", rho],
            ["Outer", "Total", "", 0.25],
            ["Total", "", "", "sum"],
          ];
          const rows = byLabel(await call("SCR_TREE", tree));
          expect(rows.Total.allocated).toBe(rows.Total.value);
          for (const [at, [name, , capital]] of [...tree.entries()].slice(1)) {
            const parts = tree
              .filter((row) => row[1] === name)
              .map(([part]) => rows[part].allocated);
            const moved = (by) => call("SCR_TREE", edited(tree, at, 2, capital + by), "total");
            if (capital === "") expectClose(sum(parts), rows[name].allocated, 1e-12);
            else expectClose(rows[name].multiplier, await slopeOf(moved), 0, 1e-6);
          }
        },
      ),
      RUNS,
    ));

  test.each([
    [1, 1, "Default", /circle \(BSCR > Default > BSCR\)/],
    [2, 1, "", /BSCR, Market have no parent/],
    [4, 1, "Defalt", /Type 1.*Did you mean "Default"/],
    [8, 3, "", /Non-life.*correlation: found a blank/],
    [8, 2, 300000, /found 300000, but its parts aggregate to 27815\d/],
    [2, 2, -1, /Market.*negative only where/],
    [11, 0, "Flood", /"Flood" is not among the labels/],
  ])("refuses row %d, column %d as %j", (row, column, value, message) =>
    expect(call("SCR_TREE", edited(INSURER, row, column, value))).rejects.toMatchObject(
      failure("#VALUE!", message),
    ),
  );
});

describe("SII.CORREL", () => {
  test("every matrix that it lists serves as its name does", async () => {
    const [, ...list] = await call("SII.CORREL");
    expect(list).toHaveLength(12);
    for (const [name, law] of list) {
      const matrix = await call("SII.CORREL", name);
      const capitals = matrix
        .slice(1)
        .map(([label], at) => [label, at + 1])
        .reverse();
      expect(await call("SCR_VC", capitals, matrix)).toBe(await call("SCR_VC", capitals, name));
      expect(law).toMatch(/2009\/138|2015\/35/);
    }
  });

  test("the matrix for 2027 is marked provisional wherever it shows", async () => {
    const name = "market down 2027";
    expect((await call("SII.CORREL", name))[0][0]).toBe("provisional");
    expect((await call("SII.CORREL")).find((row) => row[0] === name)[2]).toMatch(/^Provisional/);
    expect(
      await call(
        "SCR_VC.DETAIL",
        [
          ["Equity", 1],
          ["Spread", 2],
        ],
        name,
        "notes",
      ),
    ).toMatch(/provisional/);
  });
});
