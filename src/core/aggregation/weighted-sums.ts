import { BLOCK } from "../sampling/sampling";
import { type WeightFunction, weightFunction, type Weighting } from "./weighting";

/** For each series x: Σ w x, Σ w t x, Σ w t² x, and Σ x over t > 0. The gap t is total less centre. */
export const SUMS_PER_SERIES = 4;

/** The series are each risk's loss and then these. */
export const FURTHER_SERIES = ["gap", "square", "one", "weight"] as const;

/** Adds up what contributions need, so that no scenario has to be kept. */
export class WeightedSums {
  private sums: Float64Array;
  private readonly weight: WeightFunction;
  private readonly rows = new Int32Array(BLOCK);
  private readonly gaps = new Float64Array(BLOCK);
  private readonly squares = new Float64Array(BLOCK);
  private readonly weights = new Float64Array(BLOCK);
  private readonly ones = new Float64Array(BLOCK).fill(1);

  constructor(
    private readonly weighting: Weighting,
    riskCount: number,
  ) {
    this.weight = weightFunction(weighting);
    this.sums = new Float64Array(SUMS_PER_SERIES * (riskCount + FURTHER_SERIES.length));
  }

  /** The columns are the risks' and then the total's. `count` is at most a block. */
  add(columns: readonly Float64Array[], count: number): void {
    const { rows, gaps, squares, ones, weights, weight } = this;
    const { low, high } = weight;
    const riskCount = columns.length - 1;
    const totals = columns[riskCount];
    // Only the regression serves ES, which needs the scenarios beyond the weights too.
    const top = this.weighting.estimator === "regression" ? Infinity : high;
    let found = 0;
    for (let i = 0; i < count; i++) {
      rows[found] = i;
      found += +(totals[i] >= low) & +(totals[i] <= top);
    }
    for (let at = 0; at < found; at++) {
      const i = rows[at];
      gaps[i] = totals[i] - this.weighting.centre;
      squares[i] = gaps[i] * gaps[i];
      weights[i] = totals[i] <= high ? weight.at(totals[i]) : 0;
    }
    for (let risk = 0; risk < riskCount; risk++) this.addSeries(risk, columns[risk], found);
    [gaps, squares, ones, weights].forEach((values, at) =>
      this.addSeries(riskCount + at, values, found),
    );
  }

  /** The sums so far, which then start again from 0. */
  take(): Float64Array {
    const { sums } = this;
    this.sums = new Float64Array(sums.length);
    return sums;
  }

  private addSeries(series: number, values: Float64Array, found: number): void {
    const { rows, gaps, weights, sums } = this;
    let weighted = 0;
    let sloped = 0;
    let curved = 0;
    let beyond = 0;
    for (let at = 0; at < found; at++) {
      const i = rows[at];
      const part = weights[i] * values[i];
      weighted += part;
      sloped += part * gaps[i];
      curved += part * gaps[i] * gaps[i];
      if (gaps[i] > 0) beyond += values[i];
    }
    sums[SUMS_PER_SERIES * series] += weighted;
    sums[SUMS_PER_SERIES * series + 1] += sloped;
    sums[SUMS_PER_SERIES * series + 2] += curved;
    sums[SUMS_PER_SERIES * series + 3] += beyond;
  }
}
