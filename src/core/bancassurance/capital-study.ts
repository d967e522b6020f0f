import type { Study } from "../jobs";
import { derive, type Figure, meanOfSums } from "../measures/estimate";
import type { Measure } from "../measures/measure";
import { type KeptTail, TailKeeper, tailMemory } from "../measures/tail-keeper";
import { tailRisks } from "../measures/tail-risk";
import { sum } from "../numerics/arrays";
import { addScaled, blockColumns } from "../sampling/columns";
import { firmLosses } from "./firm-losses";
import { type BancassuranceModel, openingCapital } from "./model";

/** One firm, or several merged, by their positions in the model. */
export type Members = readonly number[];

export interface CapitalQuestion {
  readonly members: Members;
  readonly levels: readonly number[];
}

export interface Capital {
  readonly openingCapital: number;
  readonly meanLoss: number;
  /** Measured from the mean, at each level. */
  readonly byLevel: readonly Readonly<Record<Measure["kind"], Figure>>[];
  /** Absent when failure is likelier than the tail that was kept: `lossBeyond` then counts it. */
  readonly failureProbability?: number;
}

function mergedLosses(
  members: Members,
): (columns: readonly Float64Array[], count: number) => Float64Array {
  if (members.length === 1) return (columns) => columns[members[0]];
  const [total] = blockColumns(1);
  return (columns, count) => {
    total.fill(0);
    for (const member of members) addScaled(total, 1, columns[member], count);
    return total;
  };
}

function countAbove(losses: Float64Array, bound: number, count: number = losses.length): number {
  let above = 0;
  for (let i = 0; i < count; i++) above += +(losses[i] > bound);
  return above;
}

interface LossSummary {
  readonly tail: KeptTail;
  /** Of each replicate. */
  readonly sums: readonly number[];
}

export const firmCapital: Study<BancassuranceModel, CapitalQuestion, LossSummary, Capital> = {
  name: "capital of firms",
  source: firmLosses,
  cost: ({ members, levels }) => 2 + members.length + 40 * (1 - Math.min(...levels)),
  memory: ({ levels }) => tailMemory(Math.min(...levels)),
  observe({ members, levels }, observation) {
    const lossesOf = mergedLosses(members);
    const keeper = new TailKeeper(Math.min(...levels), observation);
    const sums: number[] = [];
    let total = 0;
    return {
      add(columns, count) {
        const losses = lossesOf(columns, count);
        keeper.add(losses, count);
        total += sum(losses.subarray(0, count));
      },
      endReplicate() {
        keeper.endReplicate();
        sums.push(total);
        total = 0;
      },
      finish: () => ({ tail: keeper.finish(), sums }),
    };
  },
  merge(summaries, { members, levels }, paths, { firms }) {
    const tails = summaries.map(({ tail }) => tail);
    const mean = meanOfSums(
      summaries.flatMap(({ sums }) => sums),
      paths,
    );
    const fromMean = (figure: Figure): Figure =>
      derive([figure, mean], (loss, usual) => loss - usual);
    const capital = sum(members.map((member) => openingCapital(firms[member])));
    const ruinous = mean.value + capital;
    return {
      openingCapital: capital,
      meanLoss: mean.value,
      byLevel: tailRisks(tails, paths, levels).map(({ VaR, ES }) => ({
        VaR: fromMean(VaR),
        ES: fromMean(ES),
      })),
      failureProbability: tails.every(({ cutoff }) => cutoff <= ruinous)
        ? sum(tails.map(({ losses }) => countAbove(losses, ruinous))) / paths
        : undefined,
    };
  },
};

/** The probability that the members' loss exceeds a bound. */
export const lossBeyond: Study<
  BancassuranceModel,
  { members: Members; bound: number },
  number,
  number
> = {
  name: "loss of firms beyond a bound",
  source: firmLosses,
  cost: ({ members }) => 1 + members.length,
  memory: () => 0,
  observe({ members, bound }) {
    const lossesOf = mergedLosses(members);
    let above = 0;
    return {
      add: (columns, count) => void (above += countAbove(lossesOf(columns, count), bound, count)),
      endReplicate: () => undefined,
      finish: () => above,
    };
  },
  merge: (counts, _, paths) => sum(counts) / paths,
};
