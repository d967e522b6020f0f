import { call, failure } from "../../support/call";

const at = async (name, copula, points) => (await call(name, copula, points)).flat();

test("Clayton's closed forms hold in three dimensions", async () => {
  const point = [0.2, 0.5, 0.9];
  const total = point.reduce((sum, u) => sum + u ** -2, -2);
  const clayton = await call("COPULA", "clayton", 2);
  expect(await at("COPULA.CDF", clayton, [point])).toEqual([expect.closeTo(total ** -0.5, 12)]);
  expect(await at("COPULA.PDF", clayton, [point])).toEqual([
    expect.closeTo(15 * 0.09 ** -3 * total ** -3.5, 10),
  ]);
});

test("a survival copula's CDF follows by inclusion and exclusion", async () => {
  const [u, v, w] = [0.8, 0.5, 0.1];
  const [uv, uw, vw, all] = await at("COPULA.CDF", await call("COPULA", "joe", 3), [
    [u, v, 1],
    [u, 1, w],
    [1, v, w],
    [u, v, w],
  ]);
  const [survival] = await at("COPULA.CDF", await call("COPULA", "survival joe", 3), [
    [1 - u, 1 - v, 1 - w],
  ]);
  expect(survival).toBeCloseTo(1 - u - v - w + uv + uw + vw - all, 8);
});

test("headed columns meet a labelled matrix by name", async () => {
  const matrix = [
    ["", "A", "B", "C"],
    ["A", 1, 0.9, 0],
    ["B", 0.9, 1, 0],
    ["C", 0, 0, 1],
  ];
  expect(
    await at("COPULA.CDF", matrix, [
      ["C", "B", "A"],
      [0.3, 0.6, 1],
    ]),
  ).toEqual([expect.closeTo(0.18, 12)]);
});

test("values stay beside their points, edges of the square included", async () => {
  const points = [
    [0, 0.4],
    [0.3, null],
    ["100%", 0.4],
    [1, 1],
  ];
  const gumbel = await call("COPULA", "gumbel", 2);
  expect(await at("COPULA.CDF", gumbel, points)).toEqual([0, "", 0.4, 1]);
  expect(await at("COPULA.PDF", gumbel, points)).toEqual([
    0,
    "",
    0,
    expect.stringMatching(/^#N\/A .*unbounded/),
  ]);
  expect(await at("COPULA.CDF", "comonotone", [[0.7], [0.2], [0.5]])).toEqual([
    expect.closeTo(0.2, 9),
  ]);
});

test.each([
  [
    "COPULA.CDF",
    0.5,
    [
      [0.5, 0.5],
      [0.5, 12],
    ],
    /point 2, column 2: found 12; it must be from 0 to 1/,
  ],
  ["COPULA.PDF", "comonotone", [[0.5, 0.5]], /no density/],
])("%s refuses what it cannot take", (name, copula, points, message) =>
  expect(call(name, copula, points)).rejects.toMatchObject(failure("#VALUE!", message)),
);
