import type { ScenarioSource, Study } from "../jobs";
import { type Estimate, meanOfSums } from "../measures/estimate";
import { meanStudy } from "../measures/mean-study";
import { sum, times } from "../numerics/arrays";
import { addScaled, blockColumns } from "../sampling/columns";
import { lossValuation } from "./balance-sheets";
import { firmLosses, shockSampler } from "./firm-losses";
import type { BancassuranceModel } from "./model";

/** The loss of all the model's firms as one, a column for each year-end, on the paths of `firmLosses`. */
const yearEndLosses: ScenarioSource<BancassuranceModel> = {
  name: "losses at each year-end",
  width: ({ years }) => years,
  cost: (model) =>
    sum(times(model.years, (past) => firmLosses.cost({ ...model, years: past + 1 }))),
  open(model) {
    const draw = shockSampler(model);
    const valuations = times(model.years, (past) => lossValuation({ ...model, years: past + 1 }));
    const losses = blockColumns(model.firms.length);
    return (uniforms, totals) => {
      const shocks = draw(uniforms);
      valuations.forEach((value, past) => {
        value(shocks.slice(0, past + 1), losses, uniforms.count);
        totals[past].fill(0);
        for (const loss of losses) addScaled(totals[past], 1, loss, uniforms.count);
      });
    };
  },
};

export const meanYearEndLosses = meanStudy(yearEndLosses);

interface Ruin {
  /** That the loss exceeds its bound at some year-end. */
  readonly probability: Estimate;
  /** The mean of the last loss's excess over its bound. */
  readonly deficit: Estimate;
}

/** The question is the loss that ruins the firms at each year-end. A summary holds each replicate's sums. */
export const ruinBeyond: Study<
  BancassuranceModel,
  readonly number[],
  [ruins: number, excess: number][],
  Ruin
> = {
  name: "ruin of firms",
  source: yearEndLosses,
  cost: (bounds) => 2 * bounds.length,
  memory: () => 0,
  observe(bounds) {
    const replicates: [number, number][] = [];
    const last = bounds.length - 1;
    let [ruins, excess] = [0, 0];
    return {
      add(losses, count) {
        for (let i = 0; i < count; i++) {
          let isRuined = 0;
          for (let past = 0; past <= last; past++) isRuined |= +(losses[past][i] > bounds[past]);
          ruins += isRuined;
          excess += Math.max(0, losses[last][i] - bounds[last]);
        }
      },
      endReplicate() {
        replicates.push([ruins, excess]);
        ruins = excess = 0;
      },
      finish: () => replicates,
    };
  },
  merge(summaries, _, paths) {
    const [probability, deficit] = [0, 1].map((at) =>
      meanOfSums(
        summaries.flat().map((sums) => sums[at]),
        paths,
      ),
    );
    return { probability, deficit };
  },
};
