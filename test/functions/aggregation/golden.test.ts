import { times } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";
import { expectClose } from "../../support/close";
import { matrixOf } from "../../support/inputs";
import { MIXED, quick } from "./support";

// These are the product's own results. They pin what a seed gives, which saved workbooks rely on.

const GUMBEL = [
  ["family", "gumbel"],
  ["theta", 1.5],
];
const SPLIT = [["Bank", "Life", "Life: standard error", "Life: landing quantile"]];
const COUNTS = [["P1", "P2", "P3"]];

const chain = (count: number) =>
  matrixOf(
    times(count, (i) => i),
    (i, j) => 0.7 ** Math.abs(i - j),
  );

test.each([
  [
    "ALLOCATE",
    [MIXED, GUMBEL, SPLIT, null],
    [35.6439992095, 41.9142245553, 0.0568277795246, 0.99226764332],
  ],
  [
    "ALLOCATE",
    [MIXED, GUMBEL, SPLIT, quick(["measure", "ES"])],
    [37.2119044571, 43.9568002328, 0.168374065556, 0.994083927044],
  ],
  [
    "ALLOCATE",
    [MIXED, GUMBEL, SPLIT, quick(["method", "kernel"])],
    [35.7073123502, 41.6262901473, 0.34843924606, 0.991973177325],
  ],
  [
    "ALLOCATE",
    [MIXED, GUMBEL, SPLIT, quick(["method", "HD"])],
    [36.055639104, 41.0998582977, 0.704545290641, 0.991407566526],
  ],
  [
    "METHODS",
    [
      MIXED,
      GUMBEL,
      [["variance-covariance", "normal power", "copula", "worst VaR", "best VaR"]],
      quick(),
    ],
    [104.218465311, 114.86729689, 117.074896658, 143.552741191, -0.719728733761],
  ],
  [
    "CALIBRATE",
    [MIXED, "gumbel", 0.9, [["parameter", "parameter: standard error", "P3"]], quick()],
    [1.37532523065, 0.0206305232988, 0.00129147626024],
  ],
  [
    "JOINTDEFAULT",
    [[Array(4).fill(0.02)], chain(4), COUNTS, quick()],
    [0.0423566894643, 0.0119708265046, 0.00345308652902],
  ],
  [
    "JOINTDEFAULT",
    [[Array(8).fill(0.02)], chain(8), COUNTS, quick()],
    [0.0692443847656, 0.0228424072266, 0.00819396972656],
  ],
])("%s keeps its results (%#)", async (name, args, expected) =>
  expectClose(await call(name, ...args), expected, 1e-8),
);

test("COMPOSITION keeps its results", async () => {
  const [, row] = await call("COMPOSITION", MIXED, GUMBEL, 0.99, quick());
  expectClose(
    row.slice(0, 6),
    [0.99, 403.263344464, 0.251173863203, 132.395775377, 136.262559718, 134.605009369],
    1e-8,
  );
});

test("SIMULATE keeps its results", async () => {
  const [, ...rows] = await call("SIMULATE", MIXED, GUMBEL, 2);
  expectClose(
    rows,
    [101.186878142, 105.514815396, 73.4564844491, 102.682901283, 76.8389423705, 68.9810696738],
    1e-8,
  );
  const [, ...drawn] = await call("SIMULATE", [["A", "B"], ...times(20, (i) => [i, 0])], "", 4);
  expect(drawn.map(([loss]) => loss)).toEqual([4, 6, 14, 17]);
});
