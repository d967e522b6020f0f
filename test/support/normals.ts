import { times } from "../../src/core/numerics/arrays";
import { normalQuantile } from "../../src/core/numerics/normal";
import { RandomBits } from "../../src/core/sampling/random-bits";

export function normals(seed: string): () => number {
  const random = new RandomBits(seed);
  return () => normalQuantile(random.uniform());
}

/** Rows of two standard normals with this correlation. */
export function normalPairs(count: number, rho: number, seed = "pairs"): number[][] {
  const normal = normals(seed);
  return times(count, normal).map((x) => [x, rho * x + Math.sqrt(1 - rho * rho) * normal()]);
}
