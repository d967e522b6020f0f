import type { RiskModel } from "../aggregation/risk-model";
import { scenarioTotals } from "../aggregation/scenario-total";
import { conditionalQuantile } from "../copulas/conditional";
import { type Condition, conditionedLevel } from "../copulas/conditioned/condition";
import { conditionedSampler } from "../copulas/conditioned/sampler";
import { correlationOf } from "../copulas/elliptical/correlations";
import { latentToLoss } from "../copulas/latent-to-loss";
import { conditionalOf, exactPair, pairOf } from "../copulas/pair";
import { samplingCost } from "../copulas/sampler";
import { sampleDistribution } from "../distributions/empirical";
import { distributionOf, riskOf } from "../distributions/families";
import type { ScenarioSource, Task } from "../jobs";
import type { Measure } from "../measures/measure";
import { tailStudy } from "../measures/tail-study";
import { type Tails, tailsOf } from "../numerics/probability";
import { findRoot } from "../numerics/root";
import { addScaled } from "../sampling/columns";
import { rowsBeyond } from "../stress/scenario-stress";

interface DistressModel extends RiskModel {
  readonly condition: Condition;
}

/** A column for each risk, then their total, given that one risk is in distress. */
const distressedLosses: ScenarioSource<DistressModel> = {
  name: "losses in distress",
  width: ({ marginals }) => marginals.length + 1,
  cost: ({ copula }) =>
    samplingCost(copula) + 6 * copula.dimension + (copula.kind === "archimedean" ? 150 : 0),
  open({ marginals, copula, condition }) {
    const sampler = conditionedSampler(copula, condition);
    const toLosses = marginals.map((marginal, risk) =>
      latentToLoss(sampler.scales[risk], marginal),
    );
    if (condition.kind === "at") {
      // A table's rounding could tip scenarios over the step at their own VaR.
      const loss = distributionOf(marginals[condition.variable]).quantile(
        condition.level,
        1 - condition.level,
      );
      toLosses[condition.variable] = (_, out) => void out.fill(loss);
    }
    return (uniforms, columns) => {
      const total = columns[marginals.length].fill(0);
      sampler.draw(uniforms).forEach((latents, risk) => {
        toLosses[risk](latents, columns[risk], uniforms.count);
        addScaled(total, 1, columns[risk], uniforms.count);
      });
    };
  },
};

export const distressedTails = tailStudy(distressedLosses);

/** The level of a risk's own distribution at which its CoVaR lies, if its pair has a closed form. */
function coVarLevel(
  { copula, condition }: DistressModel,
  risk: number,
  level: number,
): Tails | undefined {
  if (risk === condition.variable) return conditionedLevel(condition, level, 1 - level);
  const pair = exactPair(copula, risk, condition.variable);
  if (!pair) return undefined;
  if (pair.kind === "elliptical" && correlationOf(pair) === 0 && !pair.df) return tailsOf(level);
  if (condition.kind === "at")
    return conditionalQuantile(conditionalOf(pair), tailsOf(level), tailsOf(condition.level));
  // P(U > u, V > p) = (1 - q)(1 - p), and 1 - u lies between that and 1 - q (1 - p).
  const both = (1 - level) * (1 - condition.level);
  const { survival } = pairOf(pair);
  const gap = (log: number): number => survival(-Math.expm1(log), condition.level) - both;
  const [low, high] = [Math.log(both), Math.log(both + condition.level)];
  return tailsOf(
    Math.exp(gap(low) >= 0 ? low : gap(high) <= 0 ? high : findRoot(gap, low, high, 1e-12)),
    true,
  );
}

/** Each risk's CoVaR without simulation; undefined for a pair that has no closed form. */
export const exactCoVars: Task<DistressModel & { readonly level: number }, (number | undefined)[]> =
  {
    name: "exact CoVaR",
    cost: ({ marginals }) => 1 + marginals.length,
    run: (model) =>
      model.marginals.map((marginal, risk) => {
        const at = coVarLevel(model, risk, model.level);
        return at && distributionOf(marginal).quantile(at.lower, at.upper);
      }),
  };

interface ScenarioQuestion {
  readonly scenarios: readonly Float64Array[];
  readonly conditions: readonly Condition[];
  readonly measure: Measure;
}

interface ScenarioRisks {
  /** The scenarios in which the risk exceeds its VaR. */
  readonly count: number;
  /** Of each risk and then the total, over those scenarios; empty if there are none. */
  readonly risks: readonly number[];
}

/** On joint scenarios, where distress can only mean beyond VaR. */
export const scenarioCoVars: Task<ScenarioQuestion, ScenarioRisks[]> = {
  name: "CoVaR of scenarios",
  cost: ({ scenarios, conditions }) =>
    1 + 4e-5 * scenarios[0].length * scenarios.length * conditions.length,
  run({ scenarios, conditions, measure }, progress) {
    const columns = [...scenarios, scenarioTotals(scenarios)];
    return conditions.map((condition, done) => {
      progress(done / conditions.length);
      const rows = rowsBeyond(scenarios, [condition]);
      const riskIn = (column: Float64Array): number =>
        riskOf(sampleDistribution(rows.map((row) => column[row])), measure);
      return { count: rows.length, risks: rows.length > 0 ? columns.map(riskIn) : [] };
    });
  },
};
