import { copulaSampler, samplingCost } from "../copulas/sampler";
import { latentToLoss } from "../copulas/latent-to-loss";
import type { ScenarioSource } from "../jobs";
import { meanStudy } from "../measures/mean-study";
import { tailStudy } from "../measures/tail-study";
import { sum } from "../numerics/arrays";
import { addScaled, blockColumns } from "../sampling/columns";
import { normalTable } from "../tables/table-store";
import type { DrawNormals, Exposure, Factor, FactorModel, FactorPaths, Timeline } from "./factor";
import { garchPaths } from "./garch";
import { eulerStepsPerStep, hestonPaths } from "./heston";
import { mertonPaths } from "./merton";
import { varSystem } from "./var";

const STANDARD_NORMAL = { family: "normal", mean: 0, sd: 1 } as const;

function pathsOf(model: FactorModel): FactorPaths[] {
  const varPaths = varSystem(model.factors);
  return model.factors.map((factor, position) => {
    switch (factor.model) {
      case "var":
        return varPaths(position, factor);
      case "garch":
        return garchPaths(factor);
      case "heston":
        return hestonPaths(factor, model);
      case "merton":
        return mertonPaths(factor, model);
    }
  });
}

function drawsPerStep(factor: Factor, timeline: Timeline): number {
  return factor.model === "heston" ? 2 * eulerStepsPerStep(factor, timeline) : 1;
}

/** The normal shocks that make up one path. */
export function shocksPerPath(factors: readonly Factor[], timeline: Timeline): number {
  return timeline.steps * sum(factors.map((factor) => drawsPerStep(factor, timeline)));
}

/** Fills a column of losses from the factors' columns. */
export function applyExposure(
  { constant, terms }: Exposure,
  values: readonly Float64Array[],
  losses: Float64Array,
  count: number,
): void {
  losses.fill(constant, 0, count);
  for (const { weight, factors } of terms) {
    const [first, second] = factors.map((factor) => values[factor]);
    if (!second) addScaled(losses, weight, first, count);
    else for (let i = 0; i < count; i++) losses[i] += weight * first[i] * second[i];
  }
}

/**
 * A column for each risk, then their total. Dimension 0 is the Merton firms' market shock. The
 * copula's dimensions follow, step by step, and then the Heston factors' finer shocks.
 */
const factorLosses: ScenarioSource<FactorModel> = {
  name: "factor losses",
  width: ({ exposures }) => exposures.length + 1,
  cost(model) {
    const { factors, steps, copula, exposures } = model;
    const lags = sum(factors.map((factor) => (factor.model === "var" ? factor.lags.length : 0)));
    const terms = sum(exposures.map((exposure) => 2 + exposure.terms.length));
    return steps * (samplingCost(copula) + lags) + 7 * shocksPerPath(factors, model) + terms;
  },
  open(model) {
    const sampler = copulaSampler(model.copula);
    const toShocks = sampler.scales.map((scale) => latentToLoss(scale, STANDARD_NORMAL));
    const normals = normalTable();
    const paths = pathsOf(model);
    const [shocks, market] = blockColumns(2);
    return (uniforms, columns) => {
      const { count } = uniforms;
      let unused = 1 + model.steps * sampler.dimensions;
      const draw: DrawNormals = (out) => normals.draw(uniforms, unused++, out);
      for (const factor of paths) factor.start();
      for (let step = 0; step < model.steps; step++) {
        const first = 1 + step * sampler.dimensions;
        const latents = sampler.draw({
          count,
          bits: (dimension) => uniforms.bits(first + dimension),
        });
        paths.forEach((factor, j) => {
          toShocks[j](latents[j], shocks, count);
          factor.step(shocks, count, draw);
        });
      }
      normals.draw(uniforms, 0, market);
      const values = paths.map((factor) => factor.finish(market, count));

      const total = columns[model.exposures.length].fill(0);
      model.exposures.forEach((exposure, risk) => {
        applyExposure(exposure, values, columns[risk], count);
        addScaled(total, 1, columns[risk], count);
      });
    };
  },
};

export const factorTails = tailStudy(factorLosses);
export const factorMeans = meanStudy(factorLosses);
