import { copulaSampler, samplingCost } from "../copulas/sampler";
import { latentToUniform } from "../copulas/latent-to-loss";
import type { ScenarioSource, Study } from "../jobs";
import { type Estimate, meanOfSums } from "../measures/estimate";
import { times } from "../numerics/arrays";
import { blockColumns } from "../sampling/columns";
import type { DefaultModel } from "./joint-default";
import { outcomeCount } from "./outcomes";

function addDefaults(
  outcomes: Float64Array,
  uniforms: Float64Array,
  threshold: number,
  step: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) outcomes[i] += step * +(uniforms[i] > threshold);
}

/** One column: each path's outcome. */
const defaultOutcome: ScenarioSource<DefaultModel> = {
  name: "default outcome",
  width: () => 1,
  cost: ({ copula }) => samplingCost(copula) + 4 * copula.dimension,
  open({ copula, probabilities, steps }) {
    const sampler = copulaSampler(copula);
    const toUniforms = sampler.scales.map(latentToUniform);
    // The tables' rounding must not make an impossible default happen, or spare a certain one.
    const thresholds = probabilities.map((p) => (p === 0 ? Infinity : p === 1 ? -Infinity : 1 - p));
    const [scratch] = blockColumns(1);
    return (uniforms, [outcomes]) => {
      outcomes.fill(0);
      sampler.draw(uniforms).forEach((latents, entity) => {
        toUniforms[entity](latents, scratch, uniforms.count);
        addDefaults(outcomes, scratch, thresholds[entity], steps[entity], uniforms.count);
      });
    };
  },
};

/** The probability of each outcome, from each replicate's frequencies. */
export const simulatedDefaults: Study<DefaultModel, null, Float64Array[], Estimate[]> = {
  name: "simulated defaults",
  source: defaultOutcome,
  cost: () => 2,
  memory: () => 0,
  observe(_question, _observation, model) {
    const replicates: Float64Array[] = [];
    let frequencies = new Float64Array(outcomeCount(model));
    return {
      add([outcomes], count) {
        for (let i = 0; i < count; i++) frequencies[outcomes[i]]++;
      },
      endReplicate() {
        replicates.push(frequencies);
        frequencies = new Float64Array(frequencies.length);
      },
      finish: () => replicates,
    };
  },
  merge(summaries, _question, paths, model) {
    const replicates = summaries.flat();
    return times(outcomeCount(model), (outcome) =>
      meanOfSums(
        replicates.map((frequencies) => frequencies[outcome]),
        paths,
      ),
    );
  },
};
