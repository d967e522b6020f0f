import type { Observation, Observer } from "../jobs";
import { borrowedDoubles, select } from "../numerics/select";
import { BLOCK } from "../sampling/sampling";
import { quantileRank } from "./measure";

export interface SummedLosses {
  readonly count: number;
  readonly total: number;
}

/** The losses beyond a cut-off in some replicates. */
export interface KeptTail {
  readonly cutoff: number;
  /** Losses equal to the cut-off are only counted, as far as needed: they can be most of them. */
  readonly ties: number;
  /** In path order. */
  readonly losses: Float64Array;
  /** Where each replicate's losses end. */
  readonly ends: readonly number[];
  /** For a band: each replicate's losses above its ceiling, which are not among `losses`. */
  readonly summed?: readonly SummedLosses[];
}

export interface TailObserver<Summary> extends Observer<Summary> {
  /** For each tail, the losses so far that equal its cut-off. */
  ties(): number[];
}

/** Ranks from the top: VaR's, and those either side of it from which its density is estimated. */
interface TailRanks {
  readonly inner: number;
  readonly valueAtRisk: number;
  readonly outer: number;
}

export function tailRanks(paths: number, level: number): TailRanks {
  const valueAtRisk = paths + 1 - quantileRank(paths, level);
  const reach = Math.ceil(Math.sqrt(paths * level * (1 - level)));
  return {
    inner: Math.min(paths, valueAtRisk + reach),
    valueAtRisk,
    outer: Math.max(1, valueAtRisk - reach),
  };
}

/** Bytes per path that a keeper holds. */
export function tailMemory(level: number): number {
  return 1.25 * (1 - level) * Float64Array.BYTES_PER_ELEMENT;
}

/** Standard deviations by which a cut-off errs on the side of keeping too much. */
const MARGIN = 4.5;
/** The cut-off is raised after these paths, and each time that they have grown by this factor. */
export const FIRST_RAISE = 128;
const GROWTH = 8;
/** Keeping this many times what is wanted costs less than raising the cut-off. */
const SLACK = 1.2;

/** Of the `needed` largest losses among all `paths`, the most that `seen` of them are likely to hold. */
export function likelyAmong(seen: number, paths: number, needed: number, margin = MARGIN): number {
  const expected = (needed * seen) / paths;
  return Math.min(needed, Math.ceil(expected + margin * Math.sqrt(expected) + 2 * margin));
}

/** By tail. A grid would otherwise spend a tenth of its time on fresh memory. */
const lentLosses: Float64Array[] = [];
const MAX_REUSED = 2 ** 16;
/** Up to this many, a loop is quicker than making a view to copy. */
const SHORT_COPY = 64;

/** Keeps the losses that VaR and ES at `level` or beyond depend on. The paths so far are its pilot. */
export class TailKeeper {
  /** A loss below this cannot matter. It only ever rises. */
  cutoff = -Infinity;
  ties = 0;
  private losses: Float64Array;
  private kept = 0;
  private ends: number[] = [];
  private seen = 0;
  private nextRaise = FIRST_RAISE;
  private readonly needed: number;

  constructor(
    level: number,
    private readonly observation: Observation,
    /** Its place among the observation's `cutoffs`. */
    private readonly tail: number = 0,
  ) {
    this.needed = tailRanks(observation.paths, level).inner;
    const { cutoffs, borrows } = observation;
    this.losses = (borrows && lentLosses[tail]) || new Float64Array(2 * BLOCK);
    if (borrows) lentLosses[tail] = this.losses;
    if (!cutoffs) return;
    this.cutoff = cutoffs[tail];
    this.nextRaise = Infinity;
  }

  /** Takes the first `count` of `candidates`. Any others of these `paths` were below the cut-off. */
  add(candidates: Float64Array, count: number, paths: number = count): void {
    this.makeRoom(count);
    this.sift(candidates, 0, count);
    this.see(paths);
  }

  /** The same, for candidates that all lie beyond the cut-off. */
  addSifted(candidates: Float64Array, count: number, ties: number, paths: number): void {
    this.makeRoom(count);
    const { losses, kept } = this;
    if (count > SHORT_COPY) losses.set(candidates.subarray(0, count), kept);
    else for (let i = 0; i < count; i++) losses[kept + i] = candidates[i];
    this.kept += count;
    this.ties += ties;
    this.see(paths);
  }

  endReplicate(): void {
    this.ends.push(this.kept);
  }

  finish(): KeptTail {
    const { cutoff, ends, losses, kept } = this;
    const ties = Math.min(this.ties, this.needed);
    // A view that goes to another thread takes its whole buffer along.
    const isSnug = this.observation.borrows || 1.5 * kept >= losses.length;
    return {
      cutoff,
      ties,
      ends,
      losses: isSnug ? losses.subarray(0, kept) : losses.slice(0, kept),
    };
  }

  private see(paths: number): void {
    this.seen += paths;
    if (this.seen >= this.nextRaise) this.raiseCutoff();
  }

  private makeRoom(more: number): void {
    const size = this.kept + more;
    if (size <= this.losses.length) return;
    const likely = Math.min(GROWTH * size, SLACK * this.needed + 2 * BLOCK);
    const larger = new Float64Array(Math.ceil(Math.max(likely, 1.5 * size)));
    larger.set(this.losses.subarray(0, this.kept));
    this.losses = larger;
    if (this.observation.borrows && larger.length <= MAX_REUSED) lentLosses[this.tail] = larger;
  }

  private sift(candidates: Float64Array, start: number, end: number): void {
    const { losses, cutoff } = this;
    let { kept, ties } = this;
    for (let i = start; i < end; i++) {
      const loss = candidates[i];
      // NaN is kept, so that the merge can report it.
      if (loss < cutoff) continue;
      const isTie = +(loss === cutoff);
      losses[kept] = loss;
      kept += 1 - isTie;
      ties += isTie;
    }
    this.kept = kept;
    this.ties = ties;
  }

  private raiseCutoff(): void {
    const { paths, cautious } = this.observation;
    this.nextRaise = GROWTH * this.seen;
    const wanted = cautious ? this.needed : likelyAmong(this.seen, paths, this.needed);
    if (this.kept <= SLACK * wanted) return;

    const copy = borrowedDoubles(this.kept);
    copy.set(this.losses.subarray(0, this.kept));
    const cutoff = select(copy, this.kept - wanted);
    if (!(cutoff > this.cutoff)) return;
    const bounds = [0, ...this.ends, this.kept];
    this.cutoff = cutoff;
    this.ties = this.kept = 0;
    this.ends = bounds.slice(1).map((end, replicate) => {
      this.sift(this.losses, bounds[replicate], end);
      return this.kept;
    });
    this.ends.pop();
  }
}
