import { CORRELATION, type NumberRule, PROBABILITY, RATE } from "../number";
import type { Unit } from "../report";
import { keywordKey } from "../text";

/** What an input measures, and the values that it may take. */
export interface InputKind {
  readonly unit: Unit;
  /** The widest that any model allows. A model may still refuse a value inside it. */
  readonly range: NumberRule;
  /** It steers the method, or cannot move on its own, so a tornado leaves it alone unless told. */
  readonly isSetting?: true;
  /** Above 1 it is read in per cent, so a value just past 100% would pass for about 1%. */
  readonly mayBePerCent?: true;
}

export const PLAIN_NUMBER: InputKind = { unit: "number", range: {} };
export const CORRELATION_KIND: InputKind = { unit: "number", range: CORRELATION };
export const AMOUNT: InputKind = { unit: "amount", range: {} };

const LEVEL: InputKind = { unit: "probability", range: { above: 0, below: 1 }, mayBePerCent: true };

/** A column, a block's label and an argument of one name mean the same throughout. */
const KINDS: readonly (readonly [InputKind, string])[] = [
  [
    AMOUNT,
    "mean, location, min, mode, max, constant, loss, capital, capitals, threshold, own funds, " +
      "solo own funds, book value, expected result, tied capital, premium, attachment, bonds, " +
      "stock, credit, cash",
  ],
  [
    { unit: "amount", range: { from: 0 } },
    "sd, scale, assets, liabilities, limit, deductible, absorption limit, scr, mcr, " +
      "non-available, diversified scr, default put, exposure, ead, debt",
  ],
  [
    { unit: "ratio", range: { from: 0 } },
    "cv, asset vol, liability vol, rate sigma, stock sigma, concentration",
  ],
  [
    { unit: "ratio", range: {} },
    "asset drift, liability drift, tied ratio, tied scr ratio, tied liability ratio",
  ],
  [
    { unit: "ratio", range: RATE },
    "rate, rate theta, stock premium, coupon, spread, year end rate",
  ],
  [{ unit: "ratio", range: PROBABILITY }, "share, quota, loss absorption, dividend, recovery, lgd"],
  [{ unit: "ratio", range: { above: 0, upTo: 1 } }, "ownership"],
  [{ unit: "ratio", range: { above: 0, upTo: 1 }, mayBePerCent: true }, "percentage"],
  [
    { unit: "probability", range: PROBABILITY },
    "probability, probabilities, pd, default probability, max default probability",
  ],
  [LEVEL, "beyond, at, distress"],
  [{ ...LEVEL, isSetting: true }, "level, levels"],
  [
    CORRELATION_KIND,
    "correlation, rho, tau, asset correlation, liability correlation, own correlation, " +
      "cross correlation, rate alpha",
  ],
  [{ unit: "number", range: { from: 0 } }, "sigma, frequency, frequency sd, factor variance"],
  [{ unit: "number", range: { above: 0 } }, "df, period"],
  [{ unit: "count", range: { from: 1, whole: true } }, "term, k"],
  [
    { unit: "count", range: { from: 0, whole: true }, isSetting: true },
    "paths, count, resamples, points, block, steps, years, horizon, p, given, rows, window, " +
      "truncation, tree",
  ],
  [
    { unit: "number", range: {}, isSetting: true },
    "seed, rotation, year, dt, cumulative, tail probability, body",
  ],
];

const BY_NAME = new Map(
  KINDS.flatMap(([kind, names]) => names.split(", ").map((name) => [keywordKey(name), kind])),
);

export function kindOf(name: string, fallback: InputKind = PLAIN_NUMBER): InputKind {
  // A percentile of a risk, such as P99.5, is a loss.
  if (/^P\d/.test(name)) return AMOUNT;
  // A t copula may have a df for each risk.
  return BY_NAME.get(keywordKey(name.replace(/^df .*/, "df"))) ?? fallback;
}

/** The range in the terms in which this value was typed. */
export function rangeAround(value: number, { range, mayBePerCent }: InputKind): NumberRule {
  if (!mayBePerCent || value <= 1) return range;
  return range.upTo === undefined ? { above: 1, below: 100 } : { above: 1, upTo: 100 };
}

/** `to`, or as far from `from` towards it as the range allows: halfway to an end that it excludes. */
export function towards(from: number, to: number, range: NumberRule): number {
  const { above = -Infinity, below = Infinity, whole } = range;
  const wanted = !whole ? to : to < from ? Math.floor(to) : Math.ceil(to);
  if (wanted <= above && from > above) return (from + above) / 2;
  if (wanted >= below && from < below) return (from + below) / 2;
  // A present value outside the range shows that this model's range is another.
  const least = from < (range.from ?? from) ? -Infinity : (range.from ?? -Infinity);
  const most = from > (range.upTo ?? from) ? Infinity : (range.upTo ?? Infinity);
  return Math.min(most, Math.max(least, wanted));
}
