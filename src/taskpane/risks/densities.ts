import { readRisks } from "../../cells/models/risks";
import { readOptions } from "../../cells/options";
import type { Distribution } from "../../core/distributions/distribution";
import { distributionOf, riskOf } from "../../core/distributions/families";
import { times } from "../../core/numerics/arrays";
import { sortedSample } from "../../core/statistics/tasks";
import type { Engine } from "../../engine/engine";
import { tabulated } from "../../functions/common/compounds";
import type { Inputs } from "../linked/model";
import { inputOf } from "../report";
import { optionsWith } from "./preview";

/** One risk's distribution, ready to draw. */
export interface Density {
  readonly name: string;
  readonly mean: number;
  readonly level: number;
  readonly valueAtRisk: number;
  /** The mean density of each of some equal bins. Empty for a certain loss. */
  readonly bins: readonly {
    readonly from: number;
    readonly to: number;
    readonly density: number;
  }[];
  /** The chance of a loss of exactly 0 where none is smaller. It would dwarf the bins, and is in none. */
  readonly chanceOfNone: number;
  /** Whether it is drawn as a histogram, and not as a curve. */
  readonly isStepped: boolean;
}

const [SMOOTH_BINS, STEPPED_BINS] = [120, 30];

export function densityOf(name: string, law: Distribution, level: number): Density {
  const at = (upper: number): number => law.quantile(1 - upper, upper);
  const valueAtRisk = riskOf(law, { kind: "VaR", level });
  const chanceOfNone = law.cdf(-Number.MIN_VALUE) === 0 ? law.cdf(0) : 0;
  const marks = [valueAtRisk, law.mean].filter(Number.isFinite);
  const low = Math.min(at(0.998), ...marks);
  // A risk so rare that its VaR is 0 still has losses to show.
  const reach = Math.max(at(Math.min(0.01, 0.1 * (1 - chanceOfNone))), ...marks);
  const high = reach + 0.15 * (reach - low);
  const count = law.sd > 0 && high > low ? (law.stepped ? STEPPED_BINS : SMOOTH_BINS) : 0;
  const width = (high - low) / count;
  // The first bin takes in its lower end, where the least scenario lies.
  const below = times(count + 1, (k) =>
    Math.max(chanceOfNone, law.cdf(low + (k || -1e-9) * width)),
  );
  const bins = times(count, (k) => ({
    from: low + k * width,
    to: low + (k + 1) * width,
    density: (below[k + 1] - below[k]) / width,
  }));
  return {
    name,
    mean: law.mean,
    level,
    valueAtRisk,
    bins,
    chanceOfNone,
    isStepped: law.stepped === true,
  };
}

/** From the same tables as the worksheet functions use, with no simulation. */
export async function densitiesOf(engine: Engine, inputs: Inputs): Promise<Density[]> {
  const runner = engine.runner("Densities of the risks");
  const { names, marginals, scenarios } = readRisks(inputOf("risks", inputs.risks));
  const { level } = readOptions(inputOf("options", optionsWith(inputs, { method: "" }))).measure;
  const laws = marginals
    ? await tabulated(runner, "risks", names, marginals)
    : await Promise.all(
        scenarios.map(async (losses) => ({
          family: "empirical" as const,
          sorted: await runner.run(sortedSample, losses),
        })),
      );
  return laws.map((marginal, at) => densityOf(names[at], distributionOf(marginal), level));
}
