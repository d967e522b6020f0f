import { call } from "../../support/call";

const MATRIX = [
  [1, 0.75, 0],
  [0.75, 1, 0.25],
  [0, 0.25, 1],
];
const numbered = (first: number, corner: unknown = null) => [
  [corner, first, first + 1, first + 2],
  ...MATRIX.map((row, i) => [first + i, ...row]),
];
const IN_ORDER = [[100, 40, 30]];
const SCR = Math.sqrt(100 ** 2 + 40 ** 2 + 30 ** 2 + 2 * (0.75 * 100 * 40 + 0.25 * 40 * 30));

test.each([
  [
    "regions",
    [
      ["Region", "Capital"],
      [3, 30],
      [1, 100],
      [2, 40],
    ],
    numbered(1),
  ],
  [
    "regions under any heading",
    [
      ["Zone", "WSI"],
      [13, 30],
      [11, 100],
      [12, 40],
    ],
    numbered(11, "Zone"),
  ],
  [
    "regions without a header",
    [
      [3, 30],
      [1, 100],
      [2, 40],
    ],
    numbered(1),
  ],
  [
    "regions across",
    [
      [3, 1, 2],
      [30, 100, 40],
    ],
    numbered(1),
  ],
  [
    "pandas' index",
    [
      [null, "SCR"],
      [2, 30],
      [0, 100],
      [1, 40],
    ],
    numbered(0),
  ],
  ["older Excel's corner", IN_ORDER, numbered(0, 0)],
  ["a header alone", IN_ORDER, [[0, 1, 2], ...MATRIX]],
  [
    "R's row numbers",
    [
      ["V3", 30],
      ["V1", 100],
      ["V2", 40],
    ],
    [[null, "V1", "V2", "V3"], ...numbered(1).slice(1)],
  ],
  ["money and a footnote", [["A", "€100"], ["B", "€40"], ["C", "€30"], ["Source: QRT"]], MATRIX],
])("numbers are labels like any other: %s", async (_, capitals, matrix) => {
  expect(await call("SCR_VC", capitals, matrix)).toBeCloseTo(SCR, 10);
});

test("a number that the matrix lacks, and a second currency, are refused", async () => {
  const capitals = [
    ["Region", "Capital"],
    [4, 30],
    [1, 100],
  ];
  await expect(call("SCR_VC", capitals, numbered(1))).rejects.toThrow(/"4" is not among/);
  await expect(call("SCR_VC", [["€1", "$2"]], 0)).rejects.toThrow(/one currency/);
});

test("a matrix is taken as its symmetric part, if that is only rounding", async () => {
  const off = (by: number) => [
    [1, 0.5 + by],
    [0.5, 1],
  ];
  expect(await call("SCR_VC", [[1, 1]], off(8e-7))).toBeCloseTo(Math.sqrt(3 + 8e-7), 12);
  await expect(call("SCR_VC", [[1, 1]], off(2e-6))).rejects.toThrow(/symmetric/);
  expect(await call("CORREL.REPAIR", off(0.25))).toEqual([
    [1, 0.625],
    [0.625, 1],
  ]);
});

test.each([17, 1e3, 1e6, 1e300])("entries of %d are repaired", async (size) => {
  const repaired = await call("CORREL.REPAIR", [[1], [size, 1], [size, -size, 1]]);
  // By symmetry, the nearest is the singular matrix with one half in each place.
  [0.5, 0.5, -0.5].forEach((rho, at) => expect(repaired[at ? 2 : 1][at >> 1]).toBeCloseTo(rho, 5));
});

test("the square-root functions take an indefinite matrix, unless the sum is negative", async () => {
  const prescribed = [[1], [1, 1], [0.5, 1, 1]];
  expect(await call("SCR_VC", [[10, 20, 30]], prescribed)).toBeCloseTo(Math.sqrt(3300), 10);
  expect(await call("SCR_VC.DETAIL", [[10, 20, 30]], prescribed, "notes")).toMatch(/indefinite/);
  const tree = (capital: number) => [
    ["name", "parent", "capital", "correlation"],
    ["Top", "", "", -0.6],
    ...[capital, 1, 1].map((part, at) => [`Part ${at}`, "Top", part, ""]),
  ];
  expect(await call("SCR_TREE", tree(10), "Top")).toBeCloseTo(Math.sqrt(102 - 1.2 * 21), 10);
  await expect(call("SCR_TREE", tree(1))).rejects.toThrow(/Top.*negative.*-0.2/);
  await expect(call("JOINTDEFAULT", [[0.1, 0.1, 0.1]], prescribed)).rejects.toThrow(/eigenvalue/);
});

test("a row of units under a table's header is skipped, unless it changes the numbers' meaning", async () => {
  const risks = (units: unknown[], spread = "sd", value = 15) => [
    ["name", "distribution", "mean", spread],
    units,
    ["Bank", "normal", 100, value],
  ];
  expect(await call("STANDALONE", risks(["", "", "EUR m", "EUR m"]), "Bank: sd")).toBe(15);
  expect(await call("STANDALONE", risks(["Unit", "-", "€000", "%"], "cv", 0.15), "Bank: sd")).toBe(
    15,
  );
  await expect(call("STANDALONE", risks(["", "", "EUR m", "%"], "cv"))).rejects.toThrow(/Type 15%/);
  await expect(call("STANDALONE", risks(["", "", "EUR m", "EUR k"]))).rejects.toThrow(/one unit/);
});
