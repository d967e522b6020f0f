import { BLOCK } from "../sampling/sampling";
import type { KeptTail, SummedLosses } from "./tail-keeper";

/*
 * The tail beyond a low level is a large share of all paths. Once a pilot has bracketed the level's
 * VaR, only the losses inside that band need be kept; those above it are counted and summed.
 */

export type Band = readonly [floor: number, ceiling: number];

/** Standard deviations of the pilot's quantile, either side of it. */
const MARGIN = 4.5;

/** The levels at which a pilot of this many paths brackets VaR. They may lie outside 0 to 1. */
export function bandLevels(level: number, pilotPaths: number): [number, number] {
  const reach = MARGIN * Math.sqrt((level * (1 - level)) / pilotPaths) + (2 * MARGIN) / pilotPaths;
  return [level - reach, level + reach];
}

/** A browser maps fresh memory for each buffer, so finished keepers leave theirs to the next. */
const spareBuffers: Float64Array[] = [];
const SPARE = { most: 256, length: 8 * BLOCK };

/** Free of branches, which would be mispredicted at a low level. */
export class BandKeeper {
  private losses = spareBuffers.pop() ?? new Float64Array(2 * BLOCK);
  private kept = 0;
  private ties = 0;
  private above: SummedLosses = { count: 0, total: 0 };
  private readonly ends: number[] = [];
  private readonly summed: SummedLosses[] = [];

  constructor(private readonly band: Band) {}

  /**
   * Takes the first `count` of `candidates`. Those that a higher band may need are written to `rest`,
   * which may be the same array, and their number is returned.
   */
  add(candidates: Float64Array, count: number, rest: Float64Array): number {
    const floor = this.band[0];
    let left = 0;
    for (let i = 0; i < count; i++) {
      const loss = candidates[i];
      rest[left] = loss;
      left += +(loss >= floor);
    }
    this.keep(rest, left);
    return left;
  }

  endReplicate(): void {
    this.ends.push(this.kept);
    this.summed.push(this.above);
    this.above = { count: 0, total: 0 };
  }

  finish(): KeptTail {
    const { band, ties, ends, summed } = this;
    const losses = this.losses.slice(0, this.kept);
    if (spareBuffers.length < SPARE.most && this.losses.length <= SPARE.length)
      spareBuffers.push(this.losses);
    this.losses = losses;
    return { cutoff: band[0], ties, ends, summed, losses };
  }

  private keep(candidates: Float64Array, end: number): void {
    if (this.kept + end > this.losses.length) {
      const larger = new Float64Array(2 * (this.kept + end));
      larger.set(this.losses);
      this.losses = larger;
    }
    const { losses } = this;
    const [floor, ceiling] = this.band;
    let { kept } = this;
    let { count, total } = this.above;
    for (let i = 0; i < end; i++) {
      const loss = candidates[i];
      const isAbove = +(loss > ceiling);
      count += isAbove;
      total += isAbove * loss;
      losses[kept] = loss;
      kept += +(loss > floor) - isAbove;
    }
    this.ties += end - (kept - this.kept) - (count - this.above.count);
    this.kept = kept;
    this.above = { count, total };
  }
}
