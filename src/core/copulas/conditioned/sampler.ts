import { times } from "../../numerics/arrays";
import { addScaled, blockColumns, multiplyBy } from "../../sampling/columns";
import { ellipticalScale, SCORE_SCALE } from "../conditional";
import { type Copula, type EllipticalCopula, independence } from "../copula";
import { correlationOf } from "../elliptical/correlations";
import { ellipticalSampler } from "../elliptical/sampler";
import { isIndependent } from "../families";
import type { CopulaSampler } from "../copula-sampler";
import { conditionedIndividuated } from "../individuated/sampler";
import { vineSampler } from "../vines/vine-sampler";
import { conditionedArchimedean } from "./archimedean";
import { type Condition, conditionedDraw } from "./condition";

/**
 * Given x_j, each x_k is ρ x_j plus a residual, which is y_k - ρ y_j for a free draw y. For t, y has
 * one more degree of freedom, and the residual is stretched by √((df + x_j²) / (df + 1)).
 */
function conditionedElliptical(copula: EllipticalCopula, condition: Condition): CopulaSampler {
  const { dimension, df } = copula;
  const { variable } = condition;
  const scale = ellipticalScale(df);
  const drawGiven = conditionedDraw(condition, scale);
  const free = ellipticalSampler({ ...copula, df: df && df + 1 });
  const [given, stretches, ...latents] = blockColumns(dimension + 2);
  return {
    dimensions: free.dimensions + 1,
    scales: times(dimension, () => scale),
    draw(uniforms) {
      const { count } = uniforms;
      drawGiven(uniforms, given);
      const draws = free.draw({ count, bits: (k) => uniforms.bits(k + 1) });
      if (df)
        for (let i = 0; i < count; i++)
          stretches[i] = Math.sqrt((df + given[i] * given[i]) / (df + 1));
      latents.forEach((column, k) => {
        const rho = correlationOf(copula, k, variable);
        column.set(draws[k]);
        addScaled(column, -rho, draws[variable], count);
        if (df) multiplyBy(column, stretches, count);
        addScaled(column, rho, given, count);
      });
      return latents;
    },
  };
}

/** Draws the copula under the condition itself, so that every path counts however rare that is. */
export function conditionedSampler(copula: Copula, condition: Condition): CopulaSampler {
  switch (copula.kind) {
    case "elliptical":
      return conditionedElliptical(copula, condition);
    case "individuated":
      return conditionedIndividuated(copula, condition);
    case "archimedean":
      return isIndependent(copula)
        ? conditionedElliptical(independence(copula.dimension), condition)
        : conditionedArchimedean(copula, condition);
    case "vine":
      return vineSampler(copula, {
        variable: condition.variable,
        draw: conditionedDraw(condition, SCORE_SCALE),
      });
  }
}
