import { badInput } from "../failure";
import { sum } from "../numerics/arrays";

/** A named scenario. At most one happens in a year, whatever the risks do. */
export interface RareEvent {
  readonly probability: number;
  readonly loss: number;
}

/** The rounding allowed in a count of paths, as in `quantileRank`. */
const ROUNDING = 1e-9;

/** How many of the ascending totals exceed `bound` once `shift` is added to them. */
function countBeyond(sorted: Float64Array, shift: number, bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] + shift > bound) high = middle;
    else low = middle + 1;
  }
  return sorted.length - low;
}

/**
 * The law F(x) = Σ p F0(x - loss) over the events and the year without one, where F0 is that of some
 * samples of the total loss, each ascending. Every event meets every total, so none is drawn.
 */
export class EventMixture {
  /** The events, and last the year without one. */
  private readonly outcomes: readonly RareEvent[];

  constructor(
    events: readonly RareEvent[],
    private readonly level: number,
  ) {
    const none = Math.max(0, 1 - sum(events.map(({ probability }) => probability)));
    this.outcomes = [...events, { probability: none, loss: 0 }];
  }

  /** For each outcome, how many of the totals it takes beyond the bound. */
  countsBeyond(samples: readonly Float64Array[], bound: number): number[] {
    return this.outcomes.map(({ loss }) =>
      samples.reduce((count, sorted) => count + countBeyond(sorted, loss, bound), 0),
    );
  }

  /** Those counts, each times the outcome's probability. */
  weightsBeyond(samples: readonly Float64Array[], bound: number): number[] {
    return this.countsBeyond(samples, bound).map(
      (count, at) => count * this.outcomes[at].probability,
    );
  }

  /** The smallest loss that is exceeded with a chance of at most 1 - level. */
  valueAtRisk(samples: readonly Float64Array[]): number {
    const paths = sum(samples.map(({ length }) => length));
    const allowed = paths - paths * this.level + ROUNDING;
    const shifts = this.outcomes
      .filter(({ probability }) => probability > 0)
      .map(({ loss }) => loss);
    let low = Math.min(...samples.map((sorted) => sorted[0])) + Math.min(...shifts);
    let high =
      Math.max(...samples.map((sorted) => sorted[sorted.length - 1])) + Math.max(...shifts);
    if (!Number.isFinite(high - low)) {
      throw badInput("A simulated loss is too large for a number; check the parameters' sizes.");
    }
    const isEnough = (bound: number): boolean => sum(this.weightsBeyond(samples, bound)) <= allowed;
    if (isEnough(low)) return low;
    // A VaR of 0 would take a thousand halvings to reach.
    if (low < 0 && high >= 0 && isEnough(0) && !isEnough(-Number.MIN_VALUE)) return 0;
    // Halving until the ends are neighbouring doubles leaves `high` on the loss itself.
    for (
      let middle = low + (high - low) / 2;
      middle > low && middle < high;
      middle = low + (high - low) / 2
    ) {
      if (isEnough(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  /** The expected shortfall that one sample gives, for the VaR of all of them. */
  expectedShortfall(sorted: Float64Array, valueAtRisk: number): number {
    let [excess, total, taken] = [0, 0, 0];
    // A larger loss takes more totals beyond VaR, so one sweep down the sample serves all.
    for (const { probability, loss } of [...this.outcomes].sort((a, b) => a.loss - b.loss)) {
      const count = countBeyond(sorted, loss, valueAtRisk);
      while (taken < count) total += sorted[sorted.length - ++taken] - valueAtRisk;
      excess += probability * (total + count * loss);
    }
    return valueAtRisk + excess / (sorted.length * (1 - this.level));
  }
}
