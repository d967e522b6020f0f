import type { Copula } from "../copulas/copula";
import { copulaSampler, samplingCost } from "../copulas/sampler";
import { latentToLoss } from "../copulas/latent-to-loss";
import type { Marginal } from "../distributions/distribution";
import type { ScenarioSource } from "../jobs";
import { tailStudy } from "../measures/tail-study";
import { addScaled, blockColumns } from "../sampling/columns";
import type { Uniforms } from "../sampling/uniforms";

export interface RiskModel {
  readonly marginals: readonly Marginal[];
  readonly copula: Copula;
}

/** Draws each risk's losses into the column that `columnFor` gives, and adds them up in `total`. */
type DrawLosses = (
  uniforms: Uniforms,
  total: Float64Array,
  columnFor: (risk: number) => Float64Array,
) => void;

/** Rough nanoseconds. */
export function pathCost({ marginals, copula }: RiskModel): number {
  return samplingCost(copula) + 3 * marginals.length;
}

function lossSampler({ marginals, copula }: RiskModel): DrawLosses {
  const sampler = copulaSampler(copula);
  const toLosses = marginals.map((marginal, risk) => latentToLoss(sampler.scales[risk], marginal));
  return (uniforms, total, columnFor) => {
    total.fill(0);
    sampler.draw(uniforms).forEach((latents, risk) => {
      const losses = columnFor(risk);
      toLosses[risk](latents, losses, uniforms.count);
      addScaled(total, 1, losses, uniforms.count);
    });
  };
}

/** One column, the total loss: small enough to stay cached however many risks there are. */
export const totalLoss: ScenarioSource<RiskModel> = {
  name: "total loss",
  width: () => 1,
  cost: pathCost,
  open(model) {
    const draw = lossSampler(model);
    const [scratch] = blockColumns(1);
    return (uniforms, [total]) => draw(uniforms, total, () => scratch);
  },
};

/** A column for each risk, then their total, on the same paths as `totalLoss`. */
export const riskLosses: ScenarioSource<RiskModel> = {
  name: "risk losses",
  width: ({ marginals }) => marginals.length + 1,
  cost: pathCost,
  open(model) {
    const draw = lossSampler(model);
    return (uniforms, columns) =>
      draw(uniforms, columns[columns.length - 1], (risk) => columns[risk]);
  },
};

export const totalLossTail = tailStudy(totalLoss);
