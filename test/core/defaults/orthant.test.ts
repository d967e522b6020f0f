import { orthantOf, orthantWeight } from "../../../src/core/defaults/orthant-integrand";
import { orthantRoutines } from "../../../src/core/defaults/orthant-routines";
import { dotOfLists, sum, times } from "../../../src/core/numerics/arrays";
import { RandomBits } from "../../../src/core/sampling/random-bits";
import { expectClose } from "../../support/close";
import { normals } from "../../support/normals";

/** Of three factors, and a ridge away from singular. */
function nearlySingular(normal: () => number, ridge: number): number[][] {
  const loadings = times(6, () => times(3, normal)).map((row) =>
    row.map((value) => value / Math.hypot(...row)),
  );
  return loadings.map((a, i) =>
    loadings.map((b, j) => (i === j ? 1 : (1 - ridge) * dotOfLists(a, b))),
  );
}

test.each([0.3, 1e-2, 1e-4, 1e-8, 0])(
  "SIMD weighs points as the plain route does, at a ridge of %d",
  (ridge) => {
    const routines = orthantRoutines();
    const [normal, random] = [normals(`ridge ${ridge}`), new RandomBits("points")];
    for (const column of routines.uniforms) column.set(times(40, () => random.uniform()));
    const orthants = times(60, () =>
      orthantOf(
        nearlySingular(normal, ridge),
        times(6, () => 3 * normal() - 1),
      ),
    ).filter(Boolean);
    expect(orthants.length).toBeGreaterThan(10);
    expectClose(
      orthants.map((orthant) => routines.weigh(orthant, 3, 40)),
      orthants.map((orthant) =>
        sum(times(37, (i) => orthantWeight(orthant, routines.uniforms, 3 + i))),
      ),
      1e-8,
      1e-300,
    );
  },
);
