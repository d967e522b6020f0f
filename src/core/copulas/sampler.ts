import { archimedeanSampler } from "./archimedean/sampler";
import type { Copula } from "./copula";
import type { CopulaSampler } from "./copula-sampler";
import { ellipticalSampler, mixingCost } from "./elliptical/sampler";
import { individuatedSampler } from "./individuated/sampler";
import { vineCost, vineSampler } from "./vines/vine-sampler";

export type { CopulaSampler };

export function copulaSampler(copula: Copula): CopulaSampler {
  switch (copula.kind) {
    case "elliptical":
      return ellipticalSampler(copula);
    case "individuated":
      return individuatedSampler(copula);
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
    case "individuated":
      return 8 * copula.dimension + mixingCost(copula);
    case "archimedean":
      return 15 + 4 * copula.dimension;
    case "vine":
      return vineCost(copula);
  }
}
