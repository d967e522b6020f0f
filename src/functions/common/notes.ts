import type { Variable } from "../../cells/models/what-if/variables";
import { listed } from "../../cells/text";
import type { StandAloneRisk } from "../../core/aggregation/stand-alone";
import { type Figure, standardError, valueOf } from "../../core/measures/estimate";
import type { Measure } from "../../core/measures/measure";
import type { Sampling } from "../../core/sampling/sampling";
import type { Call } from "../declaration";

export const FEW_PATHS = 100;

export function simulationMethod({ sampler }: Sampling): string {
  return sampler === "sobol" ? "simulation, scrambled Sobol" : "simulation, pseudo-random";
}

export function noteThinTail(call: Call, paths: number, level: number): void {
  if (paths * (1 - level) < FEW_PATHS - 1e-6) {
    call.note(`fewer than ${FEW_PATHS} paths lie beyond this level`);
  }
}

export function noteInfiniteVariance(
  call: Call,
  risks: readonly StandAloneRisk[],
  measure: Measure,
): void {
  const heavyTailed = risks.filter(({ sd }) => sd === Infinity).map(({ name }) => name);
  if (heavyTailed.length === 0) return;
  const consequence =
    measure.kind === "ES"
      ? "the standard error of ES is unreliable, and simulated ES tends to be too low"
      : "under ES the standard error would be unreliable";
  call.note(`infinite variance in ${listed(heavyTailed)}: ${consequence}`);
}

/** Whether a figure exceeds a bound by more than its simulation error and rounding can explain. */
export function clearlyExceeds(figure: Figure, bound: number): boolean {
  return valueOf(figure) > bound + 3 * standardError(figure) + 1e-9;
}

export const GIVEN_SCENARIOS = "exact on the scenarios given";

/** A table whose last column is `notes` shows the call's own remarks in its first row. */
export function notesCell(
  row: number,
  callNotes: readonly string[],
  own: readonly string[] = [],
): string {
  return [...new Set([...own, ...(row === 0 ? callNotes : [])])].join("; ");
}

/** Whether so many rows share one value that a continuous model misleads: over a fifth of them. */
export function isHeaped(largestTie: number, rows: number): boolean {
  return largestTie > Math.max(2, rows / 5);
}

/** For an optimum at these values, found from that start. */
export function noteBounds(
  call: Call,
  variables: readonly Variable[],
  values: readonly number[],
  start: readonly unknown[],
): void {
  const bound = variables.filter(({ min, max }, at) => [min, max].includes(values[at]));
  if (bound.length > 0) call.note(`on a bound: ${listed(bound.map(({ address }) => address))}`);
  const outside = variables.some(({ min, max }, at) => {
    const value = start[at];
    return typeof value === "number" && (value < min || value > max);
  });
  if (outside) call.note("the start lies outside the bounds");
}
