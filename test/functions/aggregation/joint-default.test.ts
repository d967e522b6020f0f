import fc from "fast-check";
import { sum, times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose, expectWithinError } from "../../support/close";
import { MATRIX, matrixOf } from "../../support/inputs";
import { byLabel } from "../../support/reports";
import cases from "./joint-default.json";
import { copula } from "./support";

async function counts(probabilities, block, options = null) {
  const report = await call("JOINTDEFAULT", [probabilities], await block, null, options);
  return report.slice(1, probabilities.length + 2).map((row) => row[1]);
}

const elliptical = (matrix, df?) => copula(df ? "t" : "gauss", matrix, df);

// The entities of Gatzert, Schmeiser and Schuckmann (2008). By mpmath and SciPy's quadrature.
test.each([
  [["clayton", 2], [0.0145599137968, 0.000217313016048, 1.82005702828e-6], 1e-6],
  [["clayton", 120], [0.00671311842646, 0.0025496452364, 0.00106253036691], 1e-6],
  [["gumbel", 2], [0.00474197779601, 0.00144923715894, 0.0024531826287], 1e-6],
  [["survival clayton", 2], [0.00244699018817, 0.00194634180215, 0.00288677540251], 1e-6],
  [["frank", 5], [0.0142808907503, 0.000350754744081, 5.86658716883e-6], 1e-6],
  [["joe", 2], [0.00476736650202, 0.00144570435064, 0.00244707493223], 1e-6],
  [["gauss", 0.3], [0.0139353044986, 0.0005049581337, 1.82597446668e-5], 1e-6],
  [["gauss", 0.9], [0.00515080481468, 0.00222890272834, 0.00179712990955], 1e-6],
  [["t", 0.3, 4], [0.0104853045246, 0.00178696638623, 0.000313587567388], 1e-5],
  [["independent"], [3 * 0.005 * 0.995 ** 2, 3 * 0.005 ** 2 * 0.995, 0.005 ** 3], 1e-12],
  [["comonotone"], [0, 0, 0.005], 1e-12],
])("the paper's three entities under %j", async (family, expected, tolerance) => {
  expectClose(
    (await counts([0.005, 0.005, 0.005], copula(...family))).slice(1),
    expected,
    tolerance,
  );
});

test.each([
  ...cases.archimedean.map((one) => ({ ...one, tolerance: 1e-6 })),
  ...cases.equicorrelated.map((one) => ({ ...one, tolerance: 1e-4 })),
])("$copula keeps its relative accuracy for $groups", async (one) => {
  const probabilities = one.groups.flatMap(([count, p]) => times(count, () => p));
  const found = await counts(probabilities, copula(...one.copula));
  const picked = Object.keys(one.expected).map((label) => found[Number(label.slice(1))]);
  expectClose(picked, Object.values(one.expected), one.tolerance);
});

test.each(cases.oneFactor)("a matrix of the loadings $loadings", async (one) => {
  const matrix = matrixOf(one.loadings, (a, b) => a * b);
  expectClose(await counts(one.probabilities, elliptical(matrix, one.df)), one.expected, 1e-3);
});

test.each(cases.planar)("a singular matrix of the angles $angles", async (one) => {
  const matrix = matrixOf(one.angles, (a, b) => Math.cos(a - b));
  expectClose(await counts(one.probabilities, elliptical(matrix, one.df)), one.expected, 1e-3);
});

test.each([-0.5, -0.49, -0.3, 0.6])(
  "three even chances under %d have Sheppard's law",
  async (rho) => {
    const all = 1 / 8 + (3 * Math.asin(rho)) / (4 * Math.PI);
    const expected = [all, 0.5 - all, 0.5 - all, all];
    expectClose(await counts([0.5, 0.5, 0.5], elliptical(rho)), expected, 1e-3, 1e-15);
  },
);

test.each([
  [50, -1 / 49, undefined],
  [7, -0.1, 4],
])("%d entities at %d have the moments that their pairs imply", async (count, rho, df) => {
  const found = await counts(Array(count).fill(0.005), elliptical(rho, df));
  const [, , both] = await counts([0.005, 0.005], elliptical(rho, df));
  const moments = [sum(found.map((p, k) => p * k)), sum(found.map((p, k) => p * k * (k - 1)))];
  expectClose(moments, [count * 0.005, count * (count - 1) * both], 1e-5);
});

test("a large matrix is simulated, with a standard error", async () => {
  const probabilities = times(8, (i) => 0.02 + i / 100);
  const matrix = matrixOf(probabilities, (a, b) => (a + b < 0.055 ? 0.5 + 1e-9 : 0.5));
  const rows = byLabel(
    await call("JOINTDEFAULT", [probabilities], matrix, null, [
      ["paths", 2 ** 17],
      ["seed", 2],
    ]),
  );
  const exact = await counts(probabilities, elliptical(0.5));
  exact.forEach((p, k) => expectWithinError(rows[`P${k}`], p, 1e-3));
  expect(rows.method.value).toMatch(/^simulation/);
});

const FAMILIES = fc.oneof(
  fc.tuple(
    fc.constantFrom("clayton", "gumbel", "frank", "joe", "survival clayton", "survival gumbel"),
    fc.constantFrom(1, 1.001, 1.7, 12, 300, 2000),
  ),
  fc.tuple(fc.constant("gauss"), fc.constantFrom(-0.2, 0, 0.4, 0.999, 1)),
  fc.constant(["t", 0.3, 3]),
);
const PROBABILITIES = fc.array(fc.constantFrom(0, 1, 1e-8, 0.005, 0.02, 0.5, 0.97), {
  minLength: 2,
  maxLength: 5,
});

test("sets add up to the counts, to each entity's own probability and to 1", () =>
  fc.assert(
    fc.asyncProperty(PROBABILITIES, FAMILIES, async (probabilities, family) => {
      const block = await copula(...family);
      const found = await counts(probabilities, block);
      const sets = (await call("JOINTDEFAULT.SETS", [probabilities], block)).slice(
        1,
        1 + 2 ** probabilities.length,
      );
      const total = (isIn) => sum(sets.filter(isIn).map((row) => row[1]));
      const byCount = found.map((_, k) => total((row) => row[3] === k));
      const byEntity = probabilities.map((_, i) => total(([label]) => label.includes(`X${i + 1}`)));
      expect(Math.min(...found, ...sets.map((row) => row[1]))).toBeGreaterThanOrEqual(0);
      expectClose([sum(found)], [1], 1e-12);
      expectClose(byCount, found, 1e-6, 1e-290);
      expectClose(byEntity, probabilities, 1e-6);
    }),
    { seed: 5, numRuns: 60 },
  ));

test("a labelled matrix is matched by name, and its sets add up to the counts", async () => {
  const entities = [
    ["A", 0.01],
    ["B", 0.2],
    ["C", "5%"],
  ];
  const shuffled = [
    ["", "C", "A", "B"],
    ["C", 1],
    ["A", 0.1, 1],
    ["B", -0.2, 0.5, 1],
  ];
  const sets = byLabel(await call("JOINTDEFAULT.SETS", entities, shuffled));
  const rows = byLabel(await call("JOINTDEFAULT", [[0.01, 0.2, 0.05]], MATRIX));
  const pairs = sum(["A + B", "A + C", "B + C"].map((set) => sets[set].value));
  const all = sets["A + B + C"].value;
  expectClose(
    [pairs, pairs + all, 1 - sets.none.value],
    [rows.P2.value, rows.P2["at least"], rows.any.value],
    1e-10,
  );
});

test.each([
  ["JOINTDEFAULT", [[0.5, 2]], /probabilities.*found 2; .* up to 1/],
  ["JOINTDEFAULT", [Array(51).fill(0.1)], /probabilities.*51.*50/],
  ["JOINTDEFAULT.SETS", [Array(11).fill(0.1)], /found 11 entities; the limit for sets is 10/],
])("%s refuses bad probabilities (%#)", (name, probabilities, message) =>
  expect(call(name, probabilities, "independent")).rejects.toMatchObject(
    failure("#VALUE!", message),
  ),
);
