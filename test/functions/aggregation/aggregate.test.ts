import { mean, standardDeviation, times } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";
import { publishedRisks } from "../../support/groups";

const GAUSS = [
  ["family", "gauss"],
  ["rho", 0.3],
];
const FEW = [["paths", 65536]];
const Z_995 = 2.5758293035489;

const pick = async (risks: unknown, copula: unknown, fields: string[], options?: unknown) =>
  [await call("AGGREGATE", risks, copula, [fields], options)].flat(2) as number[];

describe("Gatzert, Schmeiser and Schuckmann (2008)", () => {
  test.each([
    ["A normal", false, [15, 15, 15], [38.64, 38.64, 38.64], 115.91],
    ["A mixed", true, [15, 15, 15], [38.64, 45.22, 42.84], 126.7],
    ["B normal", false, [35, 5, 5], [90.15, 12.88, 12.88], 115.91],
    ["B mixed", true, [35, 5, 5], [90.15, 13.59, 13.35], 117.09],
  ])("case %s: stand-alone capital", async (_, mixed, sds, each, total) => {
    const fields = ["value", "Bank", "Life", "Non-life"].map(
      (column) => `stand-alone capital: ${column}`,
    );
    const got = await pick(publishedRisks(mixed, sds), GAUSS, fields, FEW);
    [total, ...each].forEach((printed, i) => expect(Math.abs(got[i] - printed)).toBeLessThan(0.01));
  });

  // The paper's 90.78 for the mixed case is itself simulated; SciPy on 2^22 points gives 90.506.
  test.each([
    ["A normal", false, [15, 15, 15], 84.65, 0.7303, 0.0002],
    ["A mixed", true, [15, 15, 15], 90.78, 0.7165, 0.005],
    ["B normal", false, [35, 5, 5], 99.76, 0.8607, 0.002],
  ])("case %s: aggregate capital", async (_, mixed, sds, capital, concentration, tolerance) => {
    const got = await pick(publishedRisks(mixed, sds), GAUSS, [
      "aggregate capital",
      "concentration",
    ]);
    expect(Math.abs(got[0] / capital - 1)).toBeLessThan(tolerance);
    expect(Math.abs(got[1] / concentration - 1)).toBeLessThan(tolerance);
  });
});

test.each([
  [["gauss", 0.3], 90.5064],
  [["gumbel", 2], 122.4586],
  [["clayton", 2], 89.455],
  [["t", 0.3, 4], 98.5244],
])("%j agrees with SciPy on 2^22 points", async (copula, expected) => {
  const fields = ["aggregate capital", "aggregate capital: standard error"];
  const [capital, error] = await pick(publishedRisks(), await call("COPULA", ...copula), fields);
  expect(Math.abs(capital - expected)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.002 * expected);
});

test.each([
  ["independent", 15 * Math.sqrt(3) * Z_995],
  ["comonotone", 45 * Z_995],
])("%s normal risks give the closed form", async (copula, expected) => {
  const [capital] = await pick(publishedRisks(false), copula, ["aggregate capital"]);
  expect(capital).toBeCloseTo(expected, 2);
});

describe.each(["VaR", "ES"])("under %s", (measure) => {
  const header = ["name", "distribution", "mean", "sd", "df", "location", "scale", "shape"];
  const risks = [
    header,
    ["a", "t", 0, 5, 6],
    ["b", "weibull", "", "", "", "", 10, 0.8],
    ["c", "pareto", "", "", "", "", 20, 5],
    ["d", "gpd", "", "", "", 1, 4, -0.2],
    ["e", "gev", "", "", "", 10, 3, 0.1],
    ["f", "gamma", 2, 9],
    ["g", "lognormal", 5, 0],
  ];

  test.each([
    [["comonotone"]],
    [["clayton", 1e7]],
    [["survival joe", 1e7]],
    [["frank", 1e7]],
    [["t", 1, 3]],
  ])("%j makes simulated capitals add up to the exact ones", async (copula) => {
    const options = [["measure", measure], ["level", 0.95], ...FEW];
    const [concentration] = await pick(
      risks,
      await call("COPULA", ...copula),
      ["concentration"],
      options,
    );
    expect(Math.abs(concentration - 1)).toBeLessThan(0.01);
  });

  test.each([
    ["sobol", ["gauss", 0.3], true],
    ["sobol", ["gauss", 0.3], false],
    ["sobol", ["gumbel", 2], true],
    ["random", ["t", 0.3, 4], true],
  ])(
    "the %s standard error for %j matches the spread of 40 seeds",
    async (sampler, family, mixed) => {
      const copula = await call("COPULA", ...family);
      const fields = ["aggregate capital", "aggregate capital: standard error"];
      const runs = await Promise.all(
        times(40, (seed) =>
          pick(publishedRisks(mixed), copula, fields, [
            ["measure", measure],
            ["sampler", sampler],
            ["seed", seed + 1],
            ...FEW,
          ]),
        ),
      );
      const ratio = mean(runs.map((run) => run[1])) / standardDeviation(runs.map((run) => run[0]));
      expect(Math.max(ratio, 1 / ratio)).toBeLessThan(1.5);
    },
  );
});

describe("scenarios", () => {
  const scenarios = [["Up", "Down"], ...times(200, (i) => [i + 1, 200 - i])];

  test("without a copula, the rows stand as they are", async () => {
    const fields = ["stand-alone capital: Up", "aggregate capital", "mean"];
    expect(await pick(scenarios, null, fields, [["level", 0.95]])).toEqual([89.5, 0, 201]);
  });

  test("with one, they are marginals", async () => {
    const options = [["level", 0.9525], ...FEW];
    expect(await pick(scenarios, "comonotone", ["aggregate capital"], options)).toEqual([181]);
  });
});

test("one correlation and the matrix that it stands for give the same draws", async () => {
  const matrix = times(3, (i) => times(3, (j) => (i === j ? 1 : 0.3)));
  const fields = ["aggregate capital"];
  expect(await pick(publishedRisks(), matrix, fields, FEW)).toEqual(
    await pick(publishedRisks(), GAUSS, fields, FEW),
  );
});

describe("notes and errors", () => {
  const pareto = (shape: number) => [
    ["name", "distribution", "shape", "scale"],
    ["Quake", "pareto", shape, 1],
    ["Flood", "pareto", shape, 1],
  ];
  const notes = (risks: unknown, options: unknown[][]) =>
    call("AGGREGATE", risks, "independent", "notes", options);

  test("concentration above 1 is noted, not clipped", async () => {
    const skewed = [
      ["A", "B"],
      ...times(100, (i) => times(2, () => (i < 4 ? 100 : i < 60 ? -10 : 5))),
    ];
    const options = [["level", 0.95], ...FEW];
    expect((await pick(skewed, "independent", ["concentration"], options))[0]).toBeGreaterThan(1);
    expect(await notes(skewed, options)).toMatch(/concentration exceeds 1/);
  });

  test("thin tails and infinite variances are noted", async () => {
    expect(await notes(publishedRisks(), [["paths", 1000]])).toMatch(/fewer than 100 paths/);
    expect(await notes(pareto(1.5), [["measure", "ES"], ...FEW])).toMatch(
      /infinite variance in .*Quake/,
    );
    expect(await notes(publishedRisks(), FEW)).toBe("");
  });

  test("an infinite mean, a missing copula and a ratio of nothing are errors", async () => {
    await expect(notes(pareto(1), FEW)).rejects.toThrow(/Quake.*infinite mean/);
    await expect(call("AGGREGATE", publishedRisks())).rejects.toThrow(/copula/);
    const constant = call(
      "AGGREGATE",
      publishedRisks(true, [0, 0, 0]),
      GAUSS,
      "concentration",
      FEW,
    );
    await expect(constant).rejects.toMatchObject({ code: "#N/A" });
  });
});
