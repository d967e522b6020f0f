import { densityQuantile } from "../../numerics/density-quantile";
import { logProbability, tailsOf } from "../../numerics/probability";
import { logAddExp } from "../../numerics/log-arithmetic";
import { addScaled, blockColumns } from "../../sampling/columns";
import { uniformOf, type Uniforms } from "../../sampling/uniforms";
import { logExponentialTable, storedTable } from "../../tables/table-store";
import { UniformTable } from "../../tables/uniform-table";
import { generatorScale } from "../archimedean/generator-scale";
import { unrotated } from "../archimedean/unrotated";
import type { ArchimedeanCopula } from "../copula";
import { archimedeanFamily } from "../families";
import { reflectedScale } from "../latent-scale";
import type { CopulaSampler } from "../copula-sampler";
import type { Condition } from "./condition";

/** Splits e^logTotal among the columns, in logs and evenly over the simplex. It reads dimensions from 2 on. */
function simplexSplitter(): (
  uniforms: Uniforms,
  logTotal: Float64Array,
  parts: readonly Float64Array[],
) => void {
  const logExponentials = logExponentialTable();
  const exponentials = storedTable(
    "exponential",
    () => new UniformTable((lower, upper) => -logProbability(lower, upper), 0),
  );
  const [one, all] = blockColumns(2);
  return (uniforms, logTotal, parts) => {
    const { count } = uniforms;
    all.fill(0);
    parts.forEach((part, k) => {
      const bits = uniforms.bits(2 + k);
      logExponentials.map(bits, part, count);
      exponentials.map(bits, one, count);
      addScaled(all, 1, one, count);
    });
    for (let i = 0; i < count; i++) all[i] = logTotal[i] - Math.log(all[i]);
    for (const part of parts) addScaled(part, 1, all, count);
  };
}

/**
 * The S_j = ψ⁻¹(U_j) have the density |ψ^(d)(Σ s_j)|, so their sum is split evenly over the simplex.
 * A condition on one of them, against s, changes only the law of that sum:
 * - S_j = s: the others add up to r, with a density in proportion to r^(d-2) |ψ^(d)(s + r)|;
 * - S_j > s: S_j - s and the others add up to r, with r^(d-1) |ψ^(d)(s + r)|;
 * - S_j < s: all add up to r, with r^(d-1) |ψ^(d)(r)| P(B < s / r), where S_j's share B is Beta(1, d-1).
 */
export function conditionedArchimedean(
  copula: ArchimedeanCopula,
  { variable, level, kind }: Condition,
): CopulaSampler {
  const { dimension } = copula;
  const family = archimedeanFamily(copula.family);
  const { theta, reflected } = unrotated(copula);
  const scale = generatorScale(family, theta);
  const { lower, upper } = tailsOf(level, reflected[variable]);
  const logS = scale.latentAt(lower, upper);
  const side = kind === "at" ? "at" : reflected[variable] ? "above" : "below";
  const logDerivative = family.logDerivative(theta, dimension);
  const chanceBelow = (logR: number): number =>
    -Math.expm1((dimension - 1) * Math.log1p(-Math.exp(Math.min(0, logS - logR))));
  const logDensity = (logR: number): number =>
    side === "below"
      ? dimension * logR + logDerivative(logR) + Math.log(chanceBelow(logR))
      : (side === "at" ? dimension - 1 : dimension) * logR + logDerivative(logAddExp(logS, logR));
  const logSumAt = storedTable([scale.key, dimension, side, logS], () =>
    densityQuantile(logDensity, logS),
  );

  const split = simplexSplitter();
  const [logSums, ...latents] = blockColumns(dimension + 1);
  const own = latents[variable];
  const others = latents.filter((column) => column !== own);
  return {
    dimensions: dimension + 2,
    scales: reflected.map((isReflected) => (isReflected ? reflectedScale(scale) : scale)),
    draw(uniforms) {
      const { count } = uniforms;
      const forSums = uniforms.bits(0);
      for (let i = 0; i < count; i++) logSums[i] = logSumAt(uniformOf(forSums[i]));
      if (side === "at") own.fill(logS);
      if (side === "below") {
        const forShares = uniforms.bits(1);
        for (let i = 0; i < count; i++) {
          const logRest =
            Math.log1p(-uniformOf(forShares[i]) * chanceBelow(logSums[i])) / (dimension - 1);
          own[i] = logSums[i] + Math.log(-Math.expm1(logRest));
          logSums[i] += logRest;
        }
      }
      split(uniforms, logSums, side === "above" ? [own, ...others] : others);
      if (side === "above") for (let i = 0; i < count; i++) own[i] = logAddExp(logS, own[i]);
      return latents;
    },
  };
}
