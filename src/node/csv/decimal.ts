const EXACT_POWER = 22;

/** 10^k as the exact sum of two numbers, for k up to 44. */
const POWERS = new Float64Array(2 * EXACT_POWER + 1);
const POWER_RESTS = new Float64Array(POWERS.length);

/** a × b less its rounded value `product`, exactly (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = 134_217_729 * a - (134_217_729 * a - a);
  const bHigh = 134_217_729 * b - (134_217_729 * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

for (let k = 0; k < POWERS.length; k++) {
  POWERS[k] = k <= EXACT_POWER ? Number(`1e${k}`) : 1e22 * POWERS[k - EXACT_POWER];
  if (k > EXACT_POWER) POWER_RESTS[k] = productError(1e22, POWERS[k - EXACT_POWER], POWERS[k]);
}

/** Digits go into `leading` while it is below this, so that it stays exact. */
export const LEADING_ROOM = 1e14;
export const MAX_TRAILING_DIGITS = 7;

/** Far more than the error of a correction, and far less than a unit in the last place. */
const DOUBT = 2 ** -40;

/**
 * The number nearest to (leading × 10^digits + trailing) × 10^exponent, or NaN in the rare case that
 * twice the usual precision cannot tell which that is.
 */
export function decimalValue(
  leading: number,
  trailing: number,
  digits: number,
  exponent: number,
): number {
  const k = Math.abs(exponent);
  // Two exact numbers and one operation round correctly (Clinger, 1990).
  if (digits === 0 && k <= EXACT_POWER)
    return exponent < 0 ? leading / POWERS[k] : leading * POWERS[k];
  if (digits > MAX_TRAILING_DIGITS || k >= POWERS.length) return NaN;
  const whole = leading * POWERS[digits];
  const rest = productError(leading, POWERS[digits], whole) + trailing;
  const power = POWERS[k];
  let rough: number;
  let correction: number;
  if (exponent < 0) {
    rough = whole / power;
    const back = rough * power;
    correction =
      (whole - back - productError(rough, power, back) + rest - rough * POWER_RESTS[k]) / power;
  } else {
    rough = whole * power;
    correction = productError(whole, power, rough) + rest * power + whole * POWER_RESTS[k];
  }
  const value = rough + correction * (1 - DOUBT);
  return value === rough + correction * (1 + DOUBT) ? value : NaN;
}
