import { individuatedTail, individuatedTaus } from "../../../src/core/copulas/individuated/pair";
import { normalCdf } from "../../../src/core/numerics/normal";
import { call } from "../../support/call";
import { expectClose, expectWithinError } from "../../support/close";
import { ENTITIES, RISKS } from "../../support/inputs";
import { byLabel } from "../../support/reports";
import { tableOf } from "../../support/stated-risks";

const FEW = [["paths", 16_384]];
const t = (df, rho: unknown = 0.5) => call("COPULA", "t", rho, df);
const capital = async (copula, risks: unknown = RISKS) =>
  call("AGGREGATE", risks, await copula, "aggregate capital", FEW);
const UNIFORMS = tableOf(
  ...["A", "B"].map((name) => ({ name, distribution: "uniform", min: 0, max: 1 })),
);

/** C(0.01, 0.01) and C(0.3, 0.8) at rho 0.5 with df 3 and 12, by SciPy's quadrature. */
const [CORNER, MIDDLE] = [0.0020364493755944393, 0.2789284982784921];

test("equal entries give the plain t copula", async () => {
  expect(await capital(t([[4, 4, 4]]))).toBe(await capital(t(4)));
  expectClose(await capital(t([[4, 4, 4.001]])), await capital(t(4)), 1e-4);
});

test("dfs go by name, else by a labelled matrix, else by the risks' order", async () => {
  const expected = await capital(t([[3], [8], [30]]));
  const named = [
    ["motor", 30],
    ["Bank", 3],
    ["Life", 8],
  ];
  const matrix = [
    [null, "Motor", "Bank", "Life"],
    ["Motor", 1, 0.5, 0.5],
    ["Bank", 0.5, 1, 0.5],
    ["Life", 0.5, 0.5, 1],
  ];
  expect(await capital(t(named))).toBe(expected);
  expect(await capital(t([[30, 3, 8]], matrix))).toBe(expected);
  expect(
    await capital(
      t(
        named,
        matrix.slice(1).map((row) => row.slice(1)),
      ),
    ),
  ).toBe(expected);
  expect(
    await capital(
      call(
        "WITH",
        await t([
          ["Motor", 30],
          ["Bank", 3],
          ["Life", 1],
        ]),
        "df of Life",
        8,
      ),
    ),
  ).toBe(expected);
});

test("a group's dfs follow its rows as they are typed", async () => {
  const [header, ...rows] = ENTITIES;
  const names = rows.map(([name]) => name);
  const shocks = ["assets", "liabilities"].flatMap((side) =>
    names.map((name) => `${name} ${side}`),
  );
  const dfs = shocks.map((_, at) => 3 + 5 * at);
  const flipped = [...dfs.slice(0, names.length).reverse(), ...dfs.slice(names.length).reverse()];
  const rde = async (entities, df) =>
    call("RDE", entities, await t(df), null, "consolidated capital", FEW);
  const upsideDown = [header, ...[...rows].reverse()];
  expect(await rde(upsideDown, [flipped])).toBe(
    await rde(
      upsideDown,
      shocks.map((shock, at) => [shock, dfs[at]]),
    ),
  );
});

test("a pair's probabilities match SciPy, by formula and by simulation", async () => {
  const copula = await t([[3, 12]]);
  expectClose(
    await call("COPULA.CDF", copula, [
      [0.01, 0.01],
      [0.3, 0.8],
    ]),
    [CORNER, MIDDLE],
    1e-7,
  );
  expectClose(await call("JOINTDEFAULT", [[0.01, 0.01]], copula, "P2"), CORNER, 1e-7);
  const three = await call("JOINTDEFAULT", [[0.01, 0.01, 1e-12]], await t([[3, 12, 5]]), null, [
    ["paths", 262_144],
  ]);
  expectWithinError(byLabel(three).P2, CORNER, 1e-4);
});

test.each(["A", "B"])("paths drawn given %s beyond a level have the joint law", async (name) => {
  const other = name === "A" ? "B" : "A";
  const options = [
    ["paths", 65_536],
    ["level", 1 - CORNER / 0.01],
  ];
  const stress = [
    ["name", "beyond"],
    [name, 0.99],
  ];
  expectClose(
    await call("STRESS", UNIFORMS, await t([[3, 12]]), stress, `${other}: VaR`, options),
    0.99,
    2e-4,
  );
});

test("the tail coefficient and tau are those of the plain t where the dfs meet", async () => {
  const plain = byLabel(await call("TAILDEP", await t(4)));
  expectClose(individuatedTail(0.5, [4, 4]), plain.upper.value, 1e-8);
  expectClose(individuatedTaus([4, 4])(0.5, 0, 1), 1 / 3, 1e-7);
});

test("with different dfs they match the corner's limit and a sample's tau", async () => {
  const copula = await t([[1, 3]], 0.8);
  const report = byLabel(await call("TAILDEP", copula));
  const level = normalCdf(-6);
  const corner = [await call("COPULA.CDF", copula, [[level, level]])].flat(2)[0] as number;
  expectClose(report.upper.value, corner / level, 1e-4);
  const sample = (await call("SIMULATE", UNIFORMS, copula, 16_384)) as unknown[][];
  const tau = (
    await call(
      "CORREL",
      sample.map((row) => row.slice(0, 2)),
      "kendall",
    )
  )[1][2];
  expectClose(report.tau.value, tau, 0, 3e-3);
});

test.each([
  ["too few dfs", () => capital(t([[3, 8]])), /2 values of df/],
  [
    "an unknown name",
    () =>
      capital(
        t([
          ["Bank", 3],
          ["Life", 4],
          ["Marine", 5],
        ]),
      ),
    /"Motor" is not among/,
  ],
  ["a df of 0", () => t([[3, 0]]), /df.*found 0/],
  [
    "a density",
    async () => call("COPULA.PDF", await t([[3, 8]]), [[0.5, 0.5]]),
    /no formula for its density/,
  ],
  [
    "three levels",
    async () => call("COPULA.CDF", await t([[3, 8, 9]]), [[0.5, 0.5, 0.5]]),
    /only for two/,
  ],
  ["a tau", () => call("COPULA.FROMTAU", "t", 0.3, [[3, 8]]), /df: found 2 values/],
])("%s is refused", (_, attempt, message) => expect(attempt()).rejects.toThrow(message));

test("the address df sets every risk's, and overrides none unseen", async () => {
  const block = await call("WITH", await t([[3, 30]]), "df", 5, "df of X2", 8);
  expect(block).toEqual(await t([[5, 8]]));
  await expect(
    call("SENSITIVITY", "TAILDEP", "upper", "df", 4, "df of X2", 8, block),
  ).rejects.toThrow(/sets a cell that "df" sets too/);
});
