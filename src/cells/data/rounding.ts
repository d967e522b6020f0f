import { spread } from "./store";

const VALUES_SAMPLED = 64;

/** Sums in single precision are off by this share. */
const ARITHMETIC = 3e-7;

/** How far a value may lie from the one that was rounded to give it. */
export type Rounding = (value: number) => number;

/** The rounding that a column shows: to so many decimals, or to so many significant digits. */
export function roundingOf(values: ArrayLike<number>): Rounding {
  let decimals = 0;
  let digits = 4;
  for (const at of spread(0, values.length, VALUES_SAMPLED)) {
    if (!Number.isFinite(values[at])) continue;
    const [mantissa, exponent] = Math.abs(values[at]).toExponential().split("e");
    const length = mantissa.replace(".", "").length;
    digits = Math.max(digits, length);
    decimals = Math.max(decimals, length - 1 - Number(exponent));
  }
  const fixed = 0.5 * 10 ** -decimals;
  const share = 5 * 10 ** -digits;
  return (value) => {
    const size = Math.abs(value);
    const floating = size * share > fixed ? share * 10 ** Math.floor(Math.log10(size)) : 0;
    return Math.max(fixed, floating) + ARITHMETIC * size;
  };
}
