import { valueOf } from "../core/measures/estimate";
import { isQuantity, type Unit } from "./report";
import type { Layout } from "./spill";

/** A figure that needs more decimals is shown with an exponent. */
const MAX_DECIMALS = 8;
/** Beside the largest amount, anything below this share is rounding. */
const NOISE = 1e-10;

/** The decimals at which a figure shows so many significant digits. */
function decimalsFor(value: number, digits: number): number {
  return value === 0 ? 0 : digits - 1 - Math.floor(Math.log10(Math.abs(value)));
}

function pattern(whole: string, decimals: number, sign: string = ""): string {
  if (decimals > MAX_DECIMALS) return "0.00E+00";
  return `${whole}${decimals > 0 ? "." : ""}${"0".repeat(Math.max(0, decimals))}${sign}`;
}

/**
 * Excel's number format for a figure. Amounts take their decimals from `largest`, the largest of
 * those shown with it, so that they line up. No figure loses its first two digits.
 */
export function formatOf(value: number, unit: Unit, largest: number = Math.abs(value)): string {
  switch (unit) {
    case "amount": {
      const usual = largest >= 1e5 ? 0 : largest >= 1 ? 2 : 4;
      const own = Math.abs(value) < NOISE * largest ? 0 : decimalsFor(value, 2);
      return pattern("#,##0", Math.max(usual, own));
    }
    case "probability": {
      // Near 100%, it is the distance from there that tells.
      const digits = value > 0.5 ? decimalsFor(100 * (1 - value), 2) : decimalsFor(100 * value, 3);
      return pattern("0", value > 0.5 && digits > MAX_DECIMALS ? 2 : Math.max(2, digits), "%");
    }
    case "ratio":
      return pattern(
        "0",
        Math.max(2, Math.abs(value) < NOISE ? 0 : decimalsFor(100 * value, 2)),
        "%",
      );
    case "count":
      return pattern("#,##0", Number.isInteger(value) ? 0 : 2);
    case "number":
      if (Number.isInteger(value)) return "0";
      return pattern("#,##0", Math.max(Math.abs(value) >= 1000 ? 2 : 4, decimalsFor(value, 2)));
  }
}

/** The format of each cell that holds a figure with a unit. */
export function formatsOf(cells: Layout): (string | undefined)[][] {
  let largest = 0;
  for (const cell of cells.flat()) {
    if (isQuantity(cell) && cell.unit === "amount")
      largest = Math.max(largest, Math.abs(valueOf(cell.figure)));
  }
  return cells.map((row) =>
    row.map((cell) =>
      isQuantity(cell) ? formatOf(valueOf(cell.figure), cell.unit, largest) : undefined,
    ),
  );
}
