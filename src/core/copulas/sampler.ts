import type { Uniforms } from "../sampling/uniforms";
import { archimedeanSampler } from "./archimedean/sampler";
import type { Copula } from "./copula";
import { ellipticalSampler, mixingCost } from "./elliptical/sampler";
import type { LatentScale } from "./latent-scale";
import { vineCost, vineSampler } from "./vines/vine-sampler";

/**
 * Draws a copula on whatever scale is cheapest for it. How it uses its uniforms decides the result
 * that a seed gives, and so must never change.
 */
export interface CopulaSampler {
  /** It reads this many dimensions, from 0 on. */
  readonly dimensions: number;
  readonly scales: readonly LatentScale[];
  /** A column for each variable, valid until the next draw. */
  draw(uniforms: Uniforms): readonly Float64Array[];
}

export function copulaSampler(copula: Copula): CopulaSampler {
  switch (copula.kind) {
    case "elliptical":
      return ellipticalSampler(copula);
    case "archimedean":
      return archimedeanSampler(copula);
    case "vine":
      return vineSampler(copula);
  }
}

/** Rough nanoseconds per path. */
export function samplingCost(copula: Copula): number {
  switch (copula.kind) {
    case "elliptical":
      return 5 * copula.dimension + mixingCost(copula);
    case "archimedean":
      return 15 + 4 * copula.dimension;
    case "vine":
      return vineCost(copula);
  }
}
