import { checkSemidefinite } from "../../../src/cells/matrix";
import { SOLVENCY_MATRICES } from "../../../src/core/aggregation/solvency2";
import { call } from "../../support/call";
import { transpose } from "../../support/inputs";

test("one number serves every pair", async () => {
  expect(await call("SCR_VC", [3, 4], 0)).toBe(5);
  expect(await call("SCR_VC", [3, 4], 1)).toBe(7);
  expect(await call("SCR_VC", [3, 3], -1)).toBe(0);
  expect(await call("SCR_VC", 3, 0.5)).toBe(3);
});

test("modules match by name or synonym, and those left out count as 0", async () => {
  const capitals = [
    ["Non-Life underwriting risk", 4],
    ["Counterparty default risk", 3],
    ["Life", null],
  ];
  const expected = Math.sqrt(16 + 9 + 2 * 0.5 * 12);
  expect(await call("SCR_VC", capitals, "Basic")).toBe(expected);
  expect(await call("SCR_VC", [0, 3, 0, 0, 4], "BSCR")).toBe(expected);
  const own = [
    ["", "A", "B", "C"],
    ["A", 1],
    ["B", 0, 1],
    ["C", 0.5, 0, 1],
  ];
  expect(
    await call(
      "SCR_VC",
      [
        ["C", 4],
        ["A", 3],
      ],
      own,
    ),
  ).toBe(expected);
});

test.each([
  [
    [
      ["Market", 1],
      ["Operational", 1],
    ],
    "basic",
    /"Operational" is not among.*Market, Default/,
  ],
  [
    [
      ["Default", 1],
      ["Counterparty", 1],
    ],
    "basic",
    /both match/,
  ],
  [
    [
      ["Non-life", 1],
      ["Life catastrophe", 1],
    ],
    "non-life",
    /"Non-life" is not among/,
  ],
  [
    [
      ["Life catastrophe", 1],
      ["Lapse", 1],
    ],
    "non-life",
    /"Life catastrophe" is not among/,
  ],
  [[1, 2], "basic", /5 by 5/],
  [[1, 2], "market", /market up, market down/],
  [[1, -2], 0, /found -2/],
  [[1, 2, 3], -0.9, /eigenvalue/],
  [[1e200, 1e200], 0, /not a finite number/],
])("%j with %j is refused", (capitals, correlation, message) =>
  expect(call("SCR_VC", capitals, correlation)).rejects.toThrow(message),
);

test.each([[["gumbel", 2]], [["t", 0.3, 4]], [["independent"]]])(
  "the copula block %j is refused as one",
  async (copula) => {
    const block = await call("COPULA", ...copula);
    await expect(call("SCR_VC", [3, 4], block)).rejects.toThrow(/found a copula block.*AGGREGATE/);
  },
);

test.each(SOLVENCY_MATRICES)("$name is a correlation matrix", ({ name, labels, values }) => {
  expect(transpose(values as number[][])).toEqual(values);
  expect(values.map((row, i) => row[i])).toEqual(labels.map(() => 1));
  expect(() => checkSemidefinite(name, values)).not.toThrow();
});
