import { readCopula } from "../../../src/cells/models/copulas/copula";
import { call } from "../../support/call";
import { BLANKS, framed, input, MATRIX, transpose } from "../../support/inputs";

const NAMES = ["Bank", "Life", "Motor"];
const read = (rows: unknown, names: string[] = NAMES) => readCopula(input(rows, "copula"), names);

describe("COPULA", () => {
  test("gives a small labelled range", async () => {
    expect(await call("COPULA", "Student-t", "50%", 4)).toEqual([
      ["family", "t"],
      ["rho", 0.5],
      ["df", 4],
    ]);
    expect(await call("COPULA", "Clayton 180", 2)).toEqual([
      ["family", "survival clayton"],
      ["theta", 2],
    ]);
    expect(await call("COPULA", "independence")).toEqual([["family", "independent"]]);
  });

  test.each([
    [["independent"], { kind: "elliptical", correlation: 0 }],
    [["comonotone"], { correlation: 1 }],
    [["Gaussian", 0], { correlation: 0 }],
    [["gauss", 1], { correlation: 1 }],
    [["t", 1, 1], { correlation: 1, df: 1 }],
    [["t", MATRIX, 2.5], { correlation: MATRIX, df: 2.5 }],
    [["gauss", [NAMES, ...MATRIX]], { correlation: MATRIX }],
    [["survival gumbel", 1], { family: "gumbel", theta: 1, rotation: 180, dimension: 3 }],
    [["clayton", 0], { family: "clayton", theta: 0 }],
  ])("%j reads back, however blanks arrive", async (args, expected) => {
    const block = (await call("COPULA", ...args)) as unknown[][];
    for (const blank of BLANKS) expect(read(framed(block, blank))).toMatchObject(expected);
    expect(read(block)).toMatchObject(expected);
  });

  test("keeps a matrix's labels, even those that a block uses", async () => {
    const block = await call("COPULA", "t", [["df", "theta", "level"], ...MATRIX], 4);
    expect(read(block, ["level", "df"])).toMatchObject({
      correlation: [
        [1, 0.1],
        [0.1, 1],
      ],
      df: 4,
    });
  });

  test.each([
    [["gumbel", 0.5], /theta of gumbel.*at least 1/],
    [["gumble", 2], /Did you mean "gumbel"/],
    [["gauss", 1.1], /rho/],
    [["gauss"], /found a blank/],
    [["t", 0.5], /df: found a blank/],
    [["t", 0.5, 0], /df.*above 0/],
    [["gauss", 0.5, 4], /only the t copula/],
    [["gauss 90", 0.5], /no rotation/],
    [["clayton 45", 2], /family/],
    [["clayton", MATRIX], /single/],
    [["independent", 0.5], /takes none/],
  ])("refuses %j", (args, message) => expect(call("COPULA", ...args)).rejects.toThrow(message));
});

describe("a copula argument", () => {
  test("may be a name, a matrix, a typed block or a fitted one", () => {
    expect(read("Independent")).toEqual({ kind: "elliptical", dimension: 3, correlation: 0 });
    expect(read(MATRIX)).toEqual({ kind: "elliptical", dimension: 3, correlation: MATRIX });
    const typed = [
      ["Family", "t"],
      ["Parameter", 0.4],
      ["degrees of freedom", 5],
    ];
    const fitted = [
      ["result", "value", "standard error"],
      ["family", "t", ""],
      ["rho", 0.4, 0.02],
      ["df", 5, 1],
      ["loglik", 100, 0],
      ["aic", -196, 0],
      ["method", "pseudo-likelihood", ""],
      ["notes", "", ""],
    ];
    for (const block of [typed, transpose(typed), fitted]) {
      expect(read(block)).toEqual({ kind: "elliptical", dimension: 3, correlation: 0.4, df: 5 });
    }
  });

  test.each([
    [null, /never assumed/],
    [0, /never assumed/],
    ["gumbel", /needs a parameter/],
    [
      [
        ["family", "clayton 90"],
        ["theta", 2],
      ],
      /exactly 2 variables/,
    ],
    [
      [
        ["family", "frank"],
        ["theta", -2],
      ],
      /for 3 variables.*at least 0/,
    ],
    [
      [
        ["family", "gauss"],
        ["rho", -0.6],
      ],
      /below -0.5.*eigenvalue/,
    ],
    [
      [
        ["family", "gumbel"],
        ["rho", 2],
      ],
      /theta: found a blank/,
    ],
    [
      [
        ["family", "gumbel"],
        ["thetta", 2],
      ],
      /Did you mean "theta"/,
    ],
  ])("%j is refused", (rows, message) => expect(() => read(rows)).toThrow(message));
});

test("GROUP.CORREL stands for its matrix wherever one is taken", async () => {
  const block = await call("GROUP.CORREL", 2, 0.8, 0.5, 0.2);
  expect(block).toEqual([
    ["count", 2],
    ["asset correlation", 0.8],
    ["liability correlation", 0.5],
    ["own correlation", 0.2],
    ["cross correlation", 0],
  ]);
  expect(await call("SCR_VC", [1, 1, 1, 1], block)).toBeCloseTo(Math.sqrt(4 + 1.6 + 1 + 0.8), 14);
  expect(read(await call("COPULA", "t", block, 3), [..."abcd"])).toHaveProperty(
    "correlation.0",
    [1, 0.8, 0.2, 0],
  );
  await expect(call("GROUP.CORREL", 3, -0.9, 0)).rejects.toThrow(/eigenvalue is -0.8/);
  await expect(call("GROUP.CORREL", 51, 0, 0)).rejects.toThrow(/count.*50/);
});

test("OPTIONS checks its names and values", async () => {
  expect(await call("OPTIONS", "Seed", 7, "", "", "capacity", "own")).toEqual([
    ["seed", 7],
    ["capacity", "own"],
  ]);
  await expect(call("OPTIONS", "sead", 7)).rejects.toThrow(/Did you mean "seed"/);
  await expect(call("OPTIONS", "seed")).rejects.toThrow(/lacks its value/);
  await expect(call("OPTIONS", "level", 150)).rejects.toThrow(/level/);
});

test.each([null, 0])(
  "a copula block may lie under the title Copula, beside a blank as %j",
  async (blank) => {
    const block = [
      ["Copula", blank],
      ["family", "gumbel"],
      ["theta", 2],
    ];
    expect(await call("TAILDEP", block, "tau")).toBeCloseTo(0.5, 12);
  },
);
