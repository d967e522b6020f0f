import type { RiskModel } from "../aggregation/risk-model";
import type { Condition } from "../copulas/conditioned/condition";
import { latentToLoss, latentToUniform } from "../copulas/latent-to-loss";
import { samplingCost } from "../copulas/sampler";
import { distributionOf } from "../distributions/families";
import type { ScenarioSource, Study } from "../jobs";
import { meanStudy } from "../measures/mean-study";
import type { KeptTail } from "../measures/tail-keeper";
import type { TailRisk } from "../measures/tail-risk";
import { tailStudy } from "../measures/tail-study";
import { addScaled, blockColumns, multiplyBy } from "../sampling/columns";
import { stressPlan } from "./stress-plan";

export interface StressModel extends RiskModel {
  readonly conditions: readonly Condition[];
}

/**
 * A column for each risk, their total, and last a 1 for each year that qualifies. A year that does
 * not is 0 in every column.
 */
const stressedLosses: ScenarioSource<StressModel> = {
  name: "stressed losses",
  width: ({ marginals }) => marginals.length + 2,
  cost: ({ copula }) =>
    samplingCost(copula) + 8 * copula.dimension + (copula.kind === "archimedean" ? 150 : 0),
  open({ marginals, copula, conditions }) {
    const { sampler: openSampler, sifting, fixed } = stressPlan(copula, conditions);
    const sampler = openSampler();
    const toLosses = marginals.map((marginal, risk): ReturnType<typeof latentToLoss> => {
      const level = fixed.get(risk);
      if (level === undefined) return latentToLoss(sampler.scales[risk], marginal);
      // A table's rounding could tip a law with steps over the one at this level.
      const loss = distributionOf(marginal).quantile(level, 1 - level);
      return (_, out) => void out.fill(loss);
    });
    const toUniforms = sifting.map(({ variable }) => latentToUniform(sampler.scales[variable]));
    const [levels] = blockColumns(1);
    return (uniforms, columns) => {
      const { count } = uniforms;
      const latents = sampler.draw(uniforms);
      const total = columns[marginals.length].fill(0);
      const qualifies = columns[marginals.length + 1].fill(1);
      sifting.forEach(({ variable, level }, at) => {
        toUniforms[at](latents[variable], levels, count);
        for (let i = 0; i < count; i++) qualifies[i] *= +(levels[i] > level);
      });
      toLosses.forEach((toLoss, risk) => {
        toLoss(latents[risk], columns[risk], count);
        if (sifting.length > 0) multiplyBy(columns[risk], qualifies, count);
        addScaled(total, 1, columns[risk], count);
      });
    };
  },
};

/** The last mean is the share of the paths that qualify. */
export const stressedMeans = meanStudy(stressedLosses);

const tailsOfAll = tailStudy<StressModel>({
  ...stressedLosses,
  width: ({ marginals }) => marginals.length + 1,
});

/** VaR and ES of each risk and the total over the years that qualify, whose number is known. */
export const stressedTails: Study<
  StressModel,
  { level: number; years: number },
  KeptTail[],
  TailRisk[]
> = {
  name: "tails of stressed losses",
  source: stressedLosses,
  cost: ({ level }, model) => tailsOfAll.cost([level], model),
  memory: ({ level }, model) => tailsOfAll.memory([level], model),
  observe({ level, years }, observation, model) {
    const observer = tailsOfAll.observe([level], { ...observation, paths: years }, model);
    if (years === observation.paths) return observer;
    const kept = blockColumns(model.marginals.length + 1);
    return {
      ...observer,
      add(columns, count) {
        const qualifies = columns[kept.length];
        let found = 0;
        kept.forEach((column, j) => {
          const losses = columns[j];
          found = 0;
          for (let i = 0; i < count; i++) {
            column[found] = losses[i];
            found += qualifies[i] | 0;
          }
        });
        observer.add(kept, found);
      },
    };
  },
  merge: (summaries, { level, years }, _, model) =>
    tailsOfAll.merge(summaries, [level], years, model).map(([risk]) => risk),
};
