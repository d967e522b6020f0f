import { pairSlopesOf } from "../../../src/core/copulas/archimedean/log-density";
import { unrotated } from "../../../src/core/copulas/archimedean/unrotated";
import { tailCoefficientsOf } from "../../../src/core/copulas/concordance";
import { logDensitiesOf } from "../../../src/core/copulas/density";
import { ARCHIMEDEAN_FAMILIES } from "../../../src/core/copulas/families";
import { latentToUniform } from "../../../src/core/copulas/latent-to-loss";
import { pairOf } from "../../../src/core/copulas/pair";
import { pointsOf } from "../../../src/core/copulas/points";
import { copulaSampler } from "../../../src/core/copulas/sampler";
import { sum, times } from "../../../src/core/numerics/arrays";
import { BLOCK, REPLICATES } from "../../../src/core/sampling/sampling";
import { UniformStream } from "../../../src/core/sampling/uniform-stream";
import { expectClose } from "../../support/close";
import { hFunction } from "../../support/h-function";

/* One suite for every family and rotation. A family joins it by being listed. */

const ARCHIMEDEAN = ARCHIMEDEAN_FAMILIES.flatMap(({ name, independentAt, bounds }) => [
  ...[0, 90, 180, 270].flatMap((rotation) =>
    [0.3, 3].map((excess) => ({ family: name, rotation, theta: independentAt + excess })),
  ),
  ...(bounds(2).low < 0 ? [{ family: name, rotation: 0, theta: -4 }] : []),
]).map((copula) => ({ kind: "archimedean", dimension: 2, ...copula }));

const ELLIPTICAL = [undefined, 1.5, 7].flatMap((df) =>
  [-0.6, 0.8].map((correlation) => ({ kind: "elliptical", dimension: 2, correlation, df })),
);

const named = (copulas) =>
  copulas.map((copula) => [Object.values(copula).slice(2).join(" "), copula]);
const LEVELS = [0.03, 0.35, 0.6, 0.96];
const GRID = LEVELS.flatMap((u) => LEVELS.map((v) => [u, v]));
const logDensity = (copula, u, v) => logDensitiesOf(copula, pointsOf([[u], [v]]))[0];

/** The share of draws in each corner of side `side`: lower, upper, then the first variable high alone and low alone. */
function cornerShares(copula, paths, side) {
  const sampler = copulaSampler(copula);
  const toUniforms = sampler.scales.map(latentToUniform);
  const [u, v] = times(2, () => new Float64Array(BLOCK));
  const stream = new UniformStream(
    { paths: paths * REPLICATES, seed: "corners", sampler: "sobol" },
    0,
  );
  const shares = [0, 0, 0, 0];
  while (stream.advance()) {
    sampler.draw(stream).forEach((latents, j) => toUniforms[j](latents, j ? v : u, stream.count));
    for (let i = 0; i < stream.count; i++) {
      if (u[i] < side) shares[v[i] < side ? 0 : 3] += +(v[i] < side || v[i] > 1 - side) / paths;
      if (u[i] > 1 - side) shares[v[i] < side ? 2 : 1] += +(v[i] < side || v[i] > 1 - side) / paths;
    }
  }
  return shares;
}

describe.each(named([...ELLIPTICAL, ...ARCHIMEDEAN]))("%s", (_, copula) => {
  const { cdf, survival } = pairOf(copula);
  const { h } = hFunction(copula);

  test("its density and h-function are derivatives of its CDF", () => {
    const e = 2e-4;
    for (const [u, v] of GRID) {
      const mixed =
        (cdf(u + e, v + e) - cdf(u + e, v - e) - cdf(u - e, v + e) + cdf(u - e, v - e)) /
        (4 * e * e);
      expectClose(Math.exp(logDensity(copula, u, v)), mixed, 5e-4, 1e-5);
      expectClose(h(u, v), (cdf(u, v + e) - cdf(u, v - e)) / (2 * e), 1e-4, 1e-4);
    }
  });

  test("its h-functions invert, far into the tails", () => {
    for (const pair of [hFunction(copula), hFunction(copula, 1)]) {
      for (const level of [1e-6, ...LEVELS, 1 - 1e-6]) {
        for (const v of [1e-4, ...LEVELS, 1 - 1e-4])
          expectClose(pair.h(pair.hInverse(level, v), v), level, 1e-7, 1e-10);
      }
    }
  });

  test("its sampler fills each 1% corner as the closed form says", () => {
    const [paths, z] = [2 ** 17, 0.01];
    const exact = [cdf(z, z), survival(1 - z, 1 - z), z - cdf(1 - z, z), z - cdf(z, 1 - z)];
    cornerShares(copula, paths, z).forEach((share, k) =>
      expectClose(share, exact[k], 0, 3 * Math.sqrt(Math.abs(exact[k]) / paths) + 2 / paths),
    );
  });

  test("its corners tend to its tail coefficients", () => {
    const { lower, upper } = tailCoefficientsOf(copula);
    const z = 1e-60;
    expectClose(cdf(z, z) / z, lower, 1e-3, 1e-3);
    expectClose(
      pairOf({ ...copula, rotation: (copula.rotation + 180) % 360 }).cdf(z, z) / z,
      upper,
      1e-3,
      1e-3,
    );
  });
});

const POINTS = pointsOf([0, 1].map((j) => GRID.map((point) => point[j])));

test.each(named(ARCHIMEDEAN.filter((copula) => pairSlopesOf(copula, POINTS))))(
  "%s has exact slopes that match its density's",
  (_, copula) => {
    const e = 1e-4;
    const at = (step, u, v) => logDensity({ ...copula, theta: copula.theta + step }, u, v);
    const slope = (u, v) => (at(e, u, v) - at(-e, u, v)) / (2 * e);
    const total = (step) => sum(GRID.map(([u, v]) => at(step, u, v)));
    const [own, byFirst, bySecond] = times(3, () => new Float64Array(GRID.length));
    const curve = pairSlopesOf(copula, POINTS)(copula.theta, { own, byFirst, bySecond });
    expectClose(curve.logLikelihood, total(0), 1e-11, 1e-11);
    expectClose(curve.slope, (total(e) - total(-e)) / (2 * e), 1e-6, 1e-6);
    expectClose(curve.bend, (total(e) + total(-e) - 2 * total(0)) / (e * e), 1e-4, 1e-4);
    const signs = unrotated(copula).reflected.map((isReflected) => (isReflected ? -1 : 1));
    GRID.forEach(([u, v], i) => {
      expectClose(own[i], slope(u, v), 1e-6, 1e-6);
      expectClose(signs[0] * byFirst[i], (slope(u + e, v) - slope(u - e, v)) / (2 * e), 1e-3, 1e-3);
      expectClose(
        signs[1] * bySecond[i],
        (slope(u, v + e) - slope(u, v - e)) / (2 * e),
        1e-3,
        1e-3,
      );
    });
  },
);
