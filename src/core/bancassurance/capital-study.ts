import { badInput } from "../failure";
import type { Study } from "../jobs";
import { type Band, BandKeeper } from "../measures/band-keeper";
import { derive, type Figure, meanOfSums } from "../measures/estimate";
import type { Measure } from "../measures/measure";
import { type KeptTail, TailKeeper, tailMemory } from "../measures/tail-keeper";
import { tailRisk, tailRisks } from "../measures/tail-risk";
import { sum } from "../numerics/arrays";
import { addScaled, blockColumns } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";
import { firmLosses } from "./firm-losses";
import { type BancassuranceModel, openingCapital } from "./model";

/** One firm, or several merged, by their positions in the model. */
export type Members = readonly number[];

interface CapitalQuestion {
  readonly members: Members;
  /** Ascending. */
  readonly levels: readonly number[];
  /** Where a pilot puts the loss at each level. They save work and change no figure. */
  readonly bands?: readonly Band[];
}

interface Capital {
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
  const [first, ...others] = members;
  if (others.length === 0) return (columns) => columns[first];
  const [total] = blockColumns(1);
  return (columns, count) => {
    total.set(columns[first]);
    for (const member of others) addScaled(total, 1, columns[member], count);
    return total;
  };
}

/** In four chains, which overlap in the processor. */
function totalOf(losses: Float64Array, count: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    a += losses[i];
    b += losses[i + 1];
    c += losses[i + 2];
    d += losses[i + 3];
  }
  for (; i < count; i++) a += losses[i];
  return a + b + c + d;
}

function countAbove(losses: Float64Array, bound: number, count: number = losses.length): number {
  let above = 0;
  for (let i = 0; i < count; i++) above += +(losses[i] > bound);
  return above;
}

interface LossSummary {
  /** One for all levels, or one for each band. */
  readonly tails: readonly KeptTail[];
  /** Of each replicate. */
  readonly sums: readonly number[];
}

export const firmCapital: Study<BancassuranceModel, CapitalQuestion, LossSummary, Capital> = {
  name: "capital of firms",
  source: firmLosses,
  cost: ({ members, levels, bands }) =>
    2 + members.length + (bands ? 3 * sum(levels.map((level) => 1 - level)) : 40 * (1 - levels[0])),
  memory: ({ levels }) => tailMemory(levels[0]),
  observe({ members, levels, bands }, observation) {
    const lossesOf = mergedLosses(members);
    const keepers =
      bands && !observation.cautious
        ? bands.map((band) => new BandKeeper(band))
        : [new TailKeeper(levels[0], observation)];
    const rest = new Float64Array(BLOCK);
    const sums: number[] = [];
    let total = 0;
    return {
      add(columns, count) {
        let losses = lossesOf(columns, count);
        total += totalOf(losses, count);
        for (const keeper of keepers) {
          if (keeper instanceof TailKeeper) keeper.add(losses, count);
          else [count, losses] = [keeper.add(losses, count, rest), rest];
        }
      },
      endReplicate() {
        for (const keeper of keepers) keeper.endReplicate();
        sums.push(total);
        total = 0;
      },
      finish: () => ({ tails: keepers.map((keeper) => keeper.finish()), sums }),
    };
  },
  merge(summaries, { members, levels }, paths, { firms }) {
    const mean = meanOfSums(
      summaries.flatMap(({ sums }) => sums),
      paths,
    );
    if (!Number.isFinite(mean.value)) {
      throw badInput(
        "A simulated net worth is too large for a number; check the parameters' sizes.",
      );
    }
    const fromMean = (figure: Figure): Figure =>
      derive([figure, mean], (loss, usual) => loss - usual);
    const tailsOf = (keeper: number): KeptTail[] => summaries.map(({ tails }) => tails[keeper]);
    const tails = tailsOf(0);
    const inBands = tails[0].summed !== undefined;
    const risks = inBands
      ? levels.map((level, band) => tailRisk(tailsOf(band), paths, level))
      : tailRisks(tails, paths, levels);
    const capital = sum(members.map((member) => openingCapital(firms[member])));
    const ruinous = mean.value + capital;
    return {
      openingCapital: capital,
      meanLoss: mean.value,
      byLevel: risks.map(({ VaR, ES }) => ({ VaR: fromMean(VaR), ES: fromMean(ES) })),
      failureProbability:
        !inBands && tails.every(({ cutoff }) => cutoff <= ruinous)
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
