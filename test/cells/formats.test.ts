import { formatOf, formatsOf } from "../../src/cells/formats";

test.each([
  [4919.22109380557, "amount", "#,##0.00"],
  [49_192_210.9, "amount", "#,##0"],
  [0.260614736503, "ratio", "0.00%"],
  [0.0125, "ratio", "0.00%"],
  [0.000031, "ratio", "0.0000%"],
  [0.005, "probability", "0.000%"],
  [0.995, "probability", "0.00%"],
  [0.999987, "probability", "0.0000%"],
  [3e-13, "probability", "0.00E+00"],
  [1_048_576, "count", "#,##0"],
  [4, "number", "0"],
  [1.47005, "number", "#,##0.0000"],
] as const)("%d, as a figure in the unit %s, has the format %s", (value, unit, format) => {
  expect(formatOf(value, unit)).toBe(format);
});

test("amounts line up, but a small one keeps two digits and rounding does not", () => {
  const amounts = [250_000, 1234.5, 0.034, 1e-11].map((figure) => ({
    figure,
    unit: "amount" as const,
  }));
  expect(formatsOf([["capital", ...amounts]])).toEqual([
    [undefined, "#,##0", "#,##0", "#,##0.000", "#,##0"],
  ]);
});
