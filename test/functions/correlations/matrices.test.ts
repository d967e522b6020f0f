import fc from "fast-check";
import { smallestEigenvalue } from "../../../src/core/numerics/smallest-eigenvalue";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { MATRIX, matrixOf } from "../../support/inputs";
import reference from "../aggregation/reference.json";

describe("CORREL.REPAIR", () => {
  const BROKEN = [
    ["", "A", "B", "C"],
    ["A", 1],
    ["B", 0.9, 1],
    ["C", 0.1, 0.9, 1],
  ];

  test.each([reference["nearest-higham3"], reference["nearest-higham4"]])(
    "solves Higham's example %#",
    async ({ inputs, expected }) =>
      expectClose(await call("CORREL.REPAIR", inputs.matrix), expected.matrix, 0, 1e-6),
  );

  test("leaves a valid matrix alone", async () =>
    expect(await call("CORREL.REPAIR", MATRIX)).toEqual(MATRIX));

  test.each([0, 1e-6])("moves a pair of weight %d just as far as it must", async (weight) => {
    const weights = [
      ["", "C", "B", "A"],
      ["C", 1],
      ["B", weight, 1],
      ["A", 1, 1, 1],
    ];
    const repaired = await call("CORREL.REPAIR", BROKEN, weights);
    const highest = Math.cos(Math.acos(0.1) - Math.acos(0.9));
    expect(repaired[0]).toEqual(BROKEN[0]);
    expectClose([repaired[1][2], repaired[1][3], repaired[2][3]], [0.9, 0.1, highest], 0, 1e-5);
  });

  test("a weight for each variable holds the pairs among the heavy ones", async () => {
    const repaired = await call("CORREL.REPAIR", BROKEN, [
      ["C", 1],
      ["A", 1e5],
      ["B", 1e5],
    ]);
    expectClose(repaired[1][2], 0.9, 0, 1e-4);
  });

  test("its result is always a correlation matrix", () =>
    fc.assert(
      fc.asyncProperty(fc.uniqueArray(fc.nat(99), { minLength: 3, maxLength: 9 }), async (keys) => {
        const repaired = await call(
          "CORREL.REPAIR",
          matrixOf(keys, (a, b) => Math.cos(a * b)),
        );
        expect(smallestEigenvalue(repaired)).toBeGreaterThan(-1e-12);
        expect(await call("SCR_VC", [keys.map((_, i) => +(i === 0))], repaired)).toBe(1);
      }),
      { seed: 5, numRuns: 25 },
    ));

  test.each([
    [MATRIX.slice(1), null, /must be square/],
    [MATRIX, [[1, -1, 1]], /weights.*-1/],
  ])("refuses bad input (%#)", (matrix, weights, message) =>
    expect(call("CORREL.REPAIR", matrix, weights)).rejects.toMatchObject(
      failure("#VALUE!", message),
    ),
  );
});

describe("CORREL.CONVERT", () => {
  test("has the closed forms, and goes back again", async () => {
    expectClose(await call("CORREL.CONVERT", "50%", "kendall", "gauss"), Math.SQRT1_2, 1e-15);
    expectClose(
      await call("CORREL.CONVERT", 0.5, "Spearman", "gauss"),
      (6 ** 0.5 - 2 ** 0.5) / 2,
      1e-14,
    );
    const taus = await call("CORREL.CONVERT", MATRIX, "spearman", "kendall");
    expectClose(await call("CORREL.CONVERT", taus, "kendall", "spearman"), MATRIX, 1e-14);
  });

  test("reports a result that is no longer valid, which CORREL.REPAIR takes as it is", async () => {
    const opposed = matrixOf([1, 2, 3], () => -0.5);
    const converted = await call("CORREL.CONVERT", opposed, "spearman", "gauss");
    expect(converted[3][0]).toMatch(/not positive semi-definite.*-0.03528/);
    expectClose(await call("CORREL.REPAIR", converted), opposed, 1e-9);
  });
});
