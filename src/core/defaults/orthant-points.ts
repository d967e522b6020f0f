import { sum, times } from "../numerics/arrays";
import { RandomBits } from "../sampling/random-bits";
import { BLOCK } from "../sampling/sampling";
import { ScrambledSobol } from "../sampling/sobol";
import { uniformOf } from "../sampling/uniforms";
import { type Orthant, orthantWeight } from "./orthant-integrand";
import { orthantRoutines } from "./orthant-routines";

export const SCRAMBLES = 8;

/** A run of scrambled Sobol points at a time, in ascending order of their last coordinate. */
export class OrthantPoints {
  count = 0;
  private readonly routines = orthantRoutines();
  private readonly uniforms: readonly Float64Array[];
  private readonly scrambles: readonly (readonly ScrambledSobol[])[];
  private readonly bits = new Int32Array(BLOCK);
  private readonly picks = new Int32Array(BLOCK);

  constructor(dimensions: number) {
    this.uniforms = times(dimensions, (d) => this.routines?.uniforms[d] ?? new Float64Array(BLOCK));
    this.scrambles = times(SCRAMBLES, (s) =>
      times(dimensions, (d) => new ScrambledSobol(d, new RandomBits("orthant", s, d))),
    );
  }

  /**
   * `count` is a power of two from 2 up to a block, and `start` a multiple of it. Such a run has one
   * point in each of `count` equal intervals of any coordinate, so its first bits put it in order.
   */
  load(scramble: number, start: number, count: number): void {
    const { bits, picks } = this;
    const coordinates = this.scrambles[scramble];
    const [block, first, shift] = [Math.floor(start / BLOCK), start % BLOCK, 32 - Math.log2(count)];
    coordinates[coordinates.length - 1].fillBlock(block, picks);
    coordinates.forEach((sobol, d) => {
      const column = this.uniforms[d];
      sobol.fillBlock(block, bits);
      for (let i = first; i < first + count; i++) column[picks[i] >>> shift] = uniformOf(bits[i]);
    });
    this.count = count;
  }

  /** How many of the points have a last coordinate below the bound. */
  countBelow(bound: number): number {
    const whole = Math.floor(bound * this.count);
    if (whole >= this.count) return this.count;
    return whole + +(this.uniforms[this.uniforms.length - 1][whole] < bound);
  }

  /** The sum of the weights of the points from `start` to before `end`. */
  weigh(orthant: Orthant, start: number, end: number): number {
    if (this.routines) return this.routines.weigh(orthant, start, end);
    let total = 0;
    for (let i = start; i < end; i++) total += orthantWeight(orthant, this.uniforms, i);
    return total;
  }

  /** A multiple of the mean weight. Where that underflows, the plain route settles whether it is 0. */
  meanWeight(orthant: Orthant, factor: number): number {
    const { count, uniforms } = this;
    const mean = (factor * this.weigh(orthant, 0, count)) / count;
    if (mean > 1e-280) return mean;
    return sum(times(count, (i) => (factor * orthantWeight(orthant, uniforms, i)) / count));
  }
}
