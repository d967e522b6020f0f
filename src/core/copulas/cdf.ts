import { frailtyOutcomes } from "../defaults/frailty-route";
import { badInput } from "../failure";
import type { Task } from "../jobs";
import { times } from "../numerics/arrays";
import { logSumExp } from "../numerics/log-arithmetic";
import type { ArchimedeanCopula, Copula } from "./copula";
import { samplingCost } from "./sampler";
import type { CopulaAtPoints } from "./density";
import { archimedeanFamily, isIndependent } from "./families";
import { ellipticalOrthant, ORTHANT_PATHS, vineOrthant } from "./cdf-by-sampling";
import { pairAmong } from "./pair";

function archimedeanCdf(copula: ArchimedeanCopula, levels: readonly number[]): number {
  const { theta, rotation } = copula;
  const family = archimedeanFamily(copula.family);
  if (rotation === 0) {
    const logInverses = Float64Array.from(levels, (u) =>
      family.logInverseGenerator(theta, u, 1 - u),
    );
    return family.generator(theta, logSumExp(logInverses)).lower;
  }
  // The survival copula's lower corner is the unrotated one's upper corner, where all default.
  const entities = { probabilities: levels, steps: levels.map(() => 1) };
  return frailtyOutcomes(
    entities,
    family,
    theta,
    levels.map(() => false),
  )[levels.length];
}

function isProduct(copula: Copula): boolean {
  if (copula.kind === "archimedean") return isIndependent(copula);
  return copula.kind === "elliptical" && copula.correlation === 0 && copula.df === undefined;
}

/** P(every U_j <= its level). A level of 1 drops its variable, which may leave a closed form. */
function cdfAt(copula: Copula, levels: readonly number[]): number {
  const bound = times(levels.length, (j) => j).filter((j) => levels[j] < 1);
  if (bound.length < 2 || levels.includes(0)) return Math.min(...levels);
  if (isProduct(copula)) return levels.reduce((product, level) => product * level);
  const pair = bound.length === 2 && pairAmong(copula, bound[0], bound[1]);
  if (pair) return pair.cdf(levels[bound[0]], levels[bound[1]]);
  if (copula.kind === "archimedean")
    return archimedeanCdf(
      copula,
      bound.map((j) => levels[j]),
    );
  if (copula.kind === "individuated") {
    throw badInput(
      "copula: with a df for each variable, the t copula's distribution function has a formula only for two variables at a time. Set the other levels to 1, or simulate it with JOINTDEFAULT.",
    );
  }
  const integrated =
    copula.kind === "vine" ? vineOrthant(copula, levels) : ellipticalOrthant(copula, levels);
  return Math.min(integrated, ...levels);
}

/** Rough milliseconds for one point. */
function cdfCost(copula: Copula): number {
  if (copula.kind === "individuated") return 10;
  if (copula.dimension <= 2 || isProduct(copula)) return 0.03;
  if (copula.kind === "archimedean") return copula.dimension * (copula.rotation === 0 ? 1e-3 : 1);
  return 1e-6 * ORTHANT_PATHS * (80 * copula.dimension + 2 * samplingCost(copula));
}

export const copulaCdf: Task<CopulaAtPoints, Float64Array> = {
  name: "copula distribution function",
  cost: ({ copula, columns }) => 1 + columns[0].length * cdfCost(copula),
  run: ({ copula, columns }, progress) =>
    columns[0].map((_, i, all) => {
      progress(i / all.length);
      return cdfAt(
        copula,
        columns.map((column) => column[i]),
      );
    }),
};
