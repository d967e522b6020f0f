import { call, failure } from "../../support/call";
import { expectWithinError } from "../../support/close";
import { edited, ENTITIES, TRANSFERS } from "../../support/inputs";
import { byLabel, rowsOf } from "../../support/reports";
import {
  EDGE_HEADER,
  edgesOf,
  letters,
  options,
  R_VINE,
  risksOf,
  simulated,
} from "../../support/copulas";

const C_VINE = [
  EDGE_HEADER,
  [1, "A", "C", "", "survival gumbel", 3, ""],
  [1, "B", "C", "", "frank", -8, ""],
  [1, "C", "D", "", "gumbel 90", 2.5, ""],
  [2, "A", "B", "C", "clayton", 1, ""],
  [2, "B", "D", "C", "gumbel 270", 1.5, ""],
  [3, "A", "D", "B; C", "frank", 2, ""],
];

const D_VINE = [
  EDGE_HEADER,
  [1, "A", "C", "", "gumbel", 3, ""],
  [1, "A", "D", "", "t", -0.8, 3],
  [1, "B", "D", "", "frank", 9, ""],
  [2, "A", "B", "D", "survival clayton", 0.8, ""],
  [2, "C", "D", "A", "frank", 2, ""],
  [3, "B", "C", "A; D", "frank", -2, ""],
];

const structureOf = (vine) =>
  edgesOf(vine)
    .map(({ first, second, given }) => `${first}${second}|${given}`)
    .sort();

describe("VINE.FIT", () => {
  test.each([
    ["R", R_VINE, 5, 2],
    ["C", C_VINE, 4, 3],
    ["D", D_VINE, 4, 3],
  ])(
    "recovers a %s-vine's trees, families and parameters",
    async (structure, truth, size, truncation) => {
      const fitted = await call(
        "VINE.FIT",
        await simulated(truth, letters(size), 3000),
        "",
        options({ structure, truncation }),
      );
      expect(structureOf(fitted)).toEqual(structureOf(truth));
      for (const { first, second, family, parameter, df } of edgesOf(truth)) {
        const edge = edgesOf(fitted).find((one) => one.first === first && one.second === second);
        expect(edge.family).toBe(family);
        expect(Math.abs(edge.parameter / parameter - 1)).toBeLessThan(0.15);
        if (df) expect(Math.abs(edge.df - df)).toBeLessThan(1);
      }
    },
  );

  test("follows a given order", async () => {
    const data = await simulated(D_VINE, letters(4), 100);
    const fit = async (settings) =>
      structureOf(await call("VINE.FIT", data, "", options({ families: "gauss", ...settings })));
    expect(await fit({ structure: "D", order: "b, a, c, 4", truncation: 1 })).toEqual([
      "AB|",
      "AC|",
      "CD|",
    ]);
    expect(await fit({ structure: "C-vine", order: "B; D", truncation: 2 })).toEqual([
      "AB|",
      "AD|B",
      "BC|",
      "BD|",
      "CD|B",
    ]);
  });

  test("finds a path through more columns than it can search in full", async () => {
    const path = [..."KCPAHMEBNGJDOFLI"];
    const edges = path
      .slice(1)
      .map((name, at) => [1, ...[path[at], name].sort(), "", "gauss", 0.8, ""]);
    const data = await simulated([EDGE_HEADER, ...edges], letters(16), 400);
    const fitted = await call(
      "VINE.FIT",
      data,
      "",
      options({ structure: "D", families: "gauss", truncation: 1 }),
    );
    expect(structureOf(fitted)).toEqual(structureOf([EDGE_HEADER, ...edges]));
  });

  test("leaves independent pairs so, when allowed", async () => {
    const data = await simulated("independent", letters(3), 500);
    const fitted = await call(
      "VINE.FIT",
      data,
      "",
      options({ families: "all; independent", criterion: "BIC" }),
    );
    expect(edgesOf(fitted).map(({ family }) => family)).toEqual(Array(3).fill("independent"));
    expect(await call("COPULA.CDF", fitted, [[0.5, 0.5, 0.5]])).toEqual([
      [expect.closeTo(0.125, 6)],
    ]);
  });

  test("has the loglik of its own density", async () => {
    const data = await simulated(C_VINE, letters(4), 200);
    const fitted = await call("VINE.FIT", data);
    const densities = await call("COPULA.PDF", fitted, await call("RANKS", data));
    expect(densities.reduce((total, [density]) => total + Math.log(density), 0)).toBeCloseTo(
      rowsOf(fitted).loglik[0],
      3,
    );
  });

  test("gives a block for AGGREGATE, JOINTDEFAULT and RDE", async () => {
    const names = ["Parent", "Sub 1", "Sub 2"].flatMap((name) => [
      `${name} assets`,
      `${name} liabilities`,
    ]);
    const block = await call(
      "VINE.FIT",
      await simulated(await call("COPULA", "gumbel", 2), names, 150),
      "",
      options({ truncation: 2 }),
    );
    const typed = [
      EDGE_HEADER,
      ...edgesOf(block).map((edge) => EDGE_HEADER.map((column) => edge[column])),
    ];
    const quick = options({ paths: 4096 });
    for (const ask of [
      (copula) => call("AGGREGATE", risksOf([...names].reverse()), copula, "", quick),
      (copula) =>
        call(
          "JOINTDEFAULT",
          names.map((name) => [name, 0.05]),
          copula,
          "",
          quick,
        ),
      (copula) => call("RDE", ENTITIES, copula, TRANSFERS, "", quick),
    ]) {
      expect(await ask(block)).toEqual(await ask(typed));
    }
  });

  test.each([
    [{ order: "A; B; C" }, /R-vine chooses its own order/],
    [{ structure: "D", order: "A; B" }, /found 2 of the 3 columns/],
    [{ structure: "C", order: "A; a" }, /"A" appears twice/],
    [{ families: "gauss; gumble" }, /Did you mean "gumbel"/],
  ])("refuses %j", async (settings, message) => {
    const data = await simulated(0.5, letters(3), 20);
    await expect(call("VINE.FIT", data, "", options(settings))).rejects.toMatchObject(
      failure("#VALUE!", message),
    );
  });
});

describe("a typed vine", () => {
  // A partial correlation of 0.5 given B makes that of A and C 0.6 × 0.8 + 0.5 × 0.8 × 0.6.
  const gaussVine = [
    EDGE_HEADER,
    [1, "A", "B", "", "gauss", 0.6, ""],
    [1, "B", "C", "", "gauss", 0.8, ""],
    [2, "A", "C", "B", "gauss", 0.5, ""],
  ];
  const rhos = [0.6, 0.8, 0.72];

  test("of Gauss edges aggregates as their matrix does", async () => {
    const report = byLabel(
      await call(
        "AGGREGATE",
        risksOf(letters(3), "normal"),
        gaussVine,
        "",
        options({ paths: 2 ** 19 }),
      ),
    );
    expectWithinError(
      report["aggregate capital"],
      2.5758293035489 * 30 * Math.sqrt(3 + 2 * (0.6 + 0.8 + 0.72)),
      0.5,
    );
  });

  test("of Gauss edges has Sheppard's orthant probability, as their matrix does", async () => {
    const orthant = 1 / 8 + rhos.reduce((total, rho) => total + Math.asin(rho), 0) / (4 * Math.PI);
    const matrix = [
      [1, 0.6, 0.72],
      [0.6, 1, 0.8],
      [0.72, 0.8, 1],
    ];
    for (const copula of [gaussVine, matrix, await call("COPULA", "t", matrix, 3)]) {
      expect((await call("COPULA.CDF", copula, [[0.5, 0.5, 0.5]]))[0][0]).toBeCloseTo(orthant, 5);
    }
  });

  test.each([
    [edited(R_VINE, 5, 3, "E"), /row 6 \(A with C given E\): it needs A given E/],
    [edited(R_VINE, 4, 2, "A"), /row 5 \(D with A\).*loop|row 8 \(B with E given D\)/],
    [edited(R_VINE, 1, 5, 0.5), /row 2 \(A with B\), parameter: found 0.5/],
    [R_VINE.slice(0, -1), /tree 2 has 2 of the 3 edges/],
  ])("names the edge at fault (%#)", (vine, message) =>
    expect(call("AGGREGATE", risksOf(letters(5)), vine)).rejects.toMatchObject(
      failure("#VALUE!", message),
    ),
  );
});
