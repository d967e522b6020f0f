import type { Stress } from "../../cells/models/stresses";
import type { Options } from "../../cells/options";
import { grouped } from "../../cells/text";
import type { RiskModel } from "../../core/aggregation/risk-model";
import { type Condition, conditionedLevel } from "../../core/copulas/conditioned/condition";
import { type Copula, independence } from "../../core/copulas/copula";
import { isIndependent } from "../../core/copulas/families";
import { distributionOf } from "../../core/distributions/families";
import { badInput, noSolution } from "../../core/failure";
import { derive, type Figure, sumOf } from "../../core/measures/estimate";
import type { TailRisk } from "../../core/measures/tail-risk";
import { scenarioStress } from "../../core/stress/scenario-stress";
import { stressPlan } from "../../core/stress/stress-plan";
import { stressedMeans, stressedTails } from "../../core/stress/stress-study";
import type { Call } from "../declaration";

/** VaR and ES are absent where nobody asked for them. */
type Loss = { readonly mean: Figure } & Readonly<Partial<Record<"VaR" | "ES", Figure>>>;

export interface StressedLosses {
  /** Of each risk and then the total. */
  readonly losses: readonly Loss[];
  readonly probability: Figure;
  /** The years that qualify. */
  readonly years: number;
}

/** In the risks' order, so that the order of the table's rows changes nothing. */
function conditionsOf(stresses: readonly Stress[]): Condition[] {
  return stresses
    .map(({ variable, level, kind }) => ({ variable, level, kind }))
    .sort((a, b) => a.variable - b.variable);
}

function copulaFor(copula: Copula, stresses: readonly Stress[]): Copula {
  const [held, second] = stresses.filter(({ kind }) => kind === "at");
  if (!held || copula.kind === "elliptical") return copula;
  if (copula.kind === "individuated") {
    if (!second) return copula;
    throw badInput(
      `${second.place}: a t copula with a df for each risk can hold only one risk at a percentile. Put the others under beyond.`,
    );
  }
  if (copula.kind === "archimedean" && isIndependent(copula)) return independence(copula.dimension);
  throw badInput(
    `${held.place}: a risk can be held at a percentile only under independence, a Gauss copula or a t copula. Put the percentile under beyond.`,
  );
}

/** The losses that have a closed form: a risk held still, and the risk of a lone `beyond`. */
function exactLoss(
  { marginals }: RiskModel,
  conditions: readonly Condition[],
  fixedAt: number | undefined,
  risk: number,
  level: number,
): Loss | undefined {
  const { quantile, expectedShortfall } = distributionOf(marginals[risk]);
  if (fixedAt !== undefined) {
    const loss = quantile(fixedAt, 1 - fixedAt);
    return { mean: loss, VaR: loss, ES: loss };
  }
  if (conditions.length > 1 || conditions[0].variable !== risk) return undefined;
  const { lower, upper } = conditionedLevel(conditions[0], level, 1 - level);
  return {
    mean: expectedShortfall(conditions[0].level),
    VaR: quantile(lower, upper),
    ES: expectedShortfall(lower),
  };
}

export async function simulatedStress(
  call: Call,
  risks: RiskModel,
  stresses: readonly Stress[],
  { measure: { level }, sampling }: Pick<Options, "measure" | "sampling">,
  withTails: boolean,
): Promise<StressedLosses> {
  const conditions = conditionsOf(stresses);
  const model = { ...risks, copula: copulaFor(risks.copula, stresses), conditions };
  const { chance, sifting, fixed, clash } = stressPlan(model.copula, conditions);
  if (clash !== undefined) {
    const { place } = stresses.find(({ variable }) => variable === clash)!;
    throw noSolution(
      `${place}: under this copula the other stresses fix this risk at another percentile.`,
    );
  }
  if (chance === 0) {
    throw noSolution(
      "stresses: no year qualifies, since under this copula the at conditions all but rule out the beyond conditions.",
    );
  }
  const tailsOver = (years: number): Promise<TailRisk[]> | undefined =>
    withTails ? call.simulate(stressedTails, model, { level, years }, sampling) : undefined;
  // Unless paths are sifted their number is known, and both questions share one simulation.
  const [sums, unsifted] = await Promise.all([
    call.simulate(stressedMeans, model, null, sampling),
    sifting.length === 0 ? tailsOver(sampling.paths) : undefined,
  ]);
  const share = sums[sums.length - 1];
  const years = Math.round(share.value * sampling.paths);
  // With all the years in one replicate, nothing tells how far off their mean may be.
  if (share.replicates.filter(Boolean).length < 2) {
    throw noSolution(
      `stresses: ${years === 0 ? "no year qualifies" : "too few years qualify"} among ${grouped(sampling.paths)} paths. Lower the percentiles, or raise the paths.`,
    );
  }
  const tails = unsifted ?? (await tailsOver(years));
  const losses = risks.marginals.map(
    (_, risk): Loss =>
      exactLoss(risks, conditions, fixed.get(risk), risk, level) ?? {
        mean: derive([sums[risk], share], (total, count) => total / count),
        ...tails?.[risk],
      },
  );
  const total =
    losses.length === 1
      ? losses[0]
      : { mean: sumOf(losses.map(({ mean }) => mean)), ...tails?.at(-1) };
  const probability = sifting.length === 0 ? chance : derive([share], (kept) => chance * kept);
  return { losses: [...losses, total], probability, years };
}

export async function countedStress(
  call: Call,
  scenarios: readonly Float64Array[],
  stresses: readonly Stress[],
  level: number,
): Promise<StressedLosses> {
  const held = stresses.find(({ kind }) => kind === "at");
  if (held) {
    throw badInput(
      `${held.place}: joint scenarios cannot be held at a percentile. Put it under beyond, or give a Gauss or t copula.`,
    );
  }
  const rows = scenarios[0].length;
  const { years, losses } = await call.run(scenarioStress, {
    scenarios,
    conditions: conditionsOf(stresses),
    level,
  });
  if (years === 0) {
    throw noSolution(
      `stresses: no year qualifies among the ${grouped(rows)} scenarios. Lower the percentiles, or give a copula.`,
    );
  }
  return { losses, probability: years / rows, years };
}
