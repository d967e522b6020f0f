import { isQuantity, isShare, type Unit } from "../../cells/report";
import type { LayoutCell } from "../../cells/spill";
import type { TypedResult } from "../../cells/typed-result";
import { valueOf } from "../../core/measures/estimate";
import { amount, level, percentTick, plain, probability, tick } from "../format";

export function figureFormat(unit: Unit): (value: number) => string {
  if (!isShare(unit)) return unit === "amount" ? amount : plain;
  // Three digits would turn 99.97% into 100%.
  return (value) => (Math.abs(value - 1) < 0.01 ? level(value) : probability(value));
}

/** Short enough for a cell of a heat map: every figure to the third digit of the largest. */
export function gridFormat(unit: Unit, largest: number): (value: number) => string {
  const step = 10 ** (Math.floor(Math.log10(largest || 1)) - 2);
  return (value) => tickFormat(unit)(Math.round(value / step) * step);
}

export function tickFormat(unit: Unit): (value: number) => string {
  return isShare(unit) ? percentTick : tick;
}

export function numberOf(cell: LayoutCell | undefined): number | undefined {
  return isQuantity(cell) ? valueOf(cell.figure) : undefined;
}

/** A figure in its unit, a dash for a failure, and other text as it is. */
export function shownCell(cell: LayoutCell | undefined): string {
  if (isQuantity(cell)) return figureFormat(cell.unit)(valueOf(cell.figure));
  return typeof cell === "string" && !isFailure(cell) ? cell : "–";
}

function isFailure(cell: LayoutCell): cell is string {
  return typeof cell === "string" && /^#(VALUE!|N\/A) /.test(cell);
}

export function firstFailure({ cells }: TypedResult): string | undefined {
  return cells.flat().find(isFailure)?.replace(/^\S+ /, "");
}

/** The unit of the first figure among these cells. */
export function unitOf(cells: readonly LayoutCell[]): Unit {
  return cells.find(isQuantity)?.unit ?? "number";
}
