import type { Numbers } from "../numerics/arrays";

/**
 * Points of the unit cube. Each coordinate names one of a list of levels, because ranks repeat from
 * column to column and a transform of a level then serves them all.
 */
export interface Points {
  readonly lower: Float64Array;
  /** 1 - lower, with its own digits. */
  readonly upper: Float64Array;
  /** For each variable, each point's level. */
  readonly columns: readonly Int32Array[];
}

/** Fills `out` with a value for each point, given a parameter. */
export type PerPoint = (parameter: number, out: Float64Array) => void;

function joined(parts: readonly Numbers[]): Float64Array {
  const whole = new Float64Array(parts.length * parts[0].length);
  parts.forEach((part, j) => whole.set(part, j * part.length));
  return whole;
}

/** Points from a column of uniforms for each variable, and their complements if those are known. */
export function pointsOf(lowers: readonly Numbers[], uppers?: readonly Numbers[]): Points {
  const lower = joined(lowers);
  const positions = new Int32Array(lower.length);
  for (let k = 0; k < positions.length; k++) positions[k] = k;
  return {
    lower,
    upper: uppers ? joined(uppers) : lower.map((level) => 1 - level),
    columns: lowers.map(({ length }, j) => positions.subarray(j * length, (j + 1) * length)),
  };
}

export function countOf({ columns }: Points): number {
  return columns[0].length;
}

/** A function of each level and its complement. */
export function atLevels(
  { lower, upper }: Points,
  transform: (lower: number, upper: number) => number,
): Float64Array {
  const values = new Float64Array(lower.length);
  for (let k = 0; k < values.length; k++) values[k] = transform(lower[k], upper[k]);
  return values;
}

type LevelTransform = (lower: number, upper: number) => number;

const kept = new WeakMap<Float64Array, Map<LevelTransform, Float64Array>>();

/** `atLevels`, worked out once for a fit, its errors and its resamples. Never write to the result. */
export function keptAtLevels(points: Points, transform: LevelTransform): Float64Array {
  const known = kept.get(points.lower) ?? kept.set(points.lower, new Map()).get(points.lower)!;
  if (!known.has(transform)) known.set(transform, atLevels(points, transform));
  return known.get(transform)!;
}

/** One variable's entries out of values that are listed by level. */
export function gathered(byLevel: Float64Array, column: Int32Array): Float64Array {
  const values = new Float64Array(column.length);
  for (let i = 0; i < values.length; i++) values[i] = byLevel[column[i]];
  return values;
}

/** The points with some variables moved to other levels, which are listed like their own. */
export function withLevels(
  points: Points,
  moved: readonly boolean[],
  lower: Float64Array,
  upper: Float64Array,
): Points {
  if (!moved.includes(true)) return points;
  if (!moved.includes(false)) return { ...points, lower, upper };
  return {
    lower: joined([points.lower, lower]),
    upper: joined([points.upper, upper]),
    columns: points.columns.map((column, j) =>
      moved[j] ? column.map((level) => level + lower.length) : column,
    ),
  };
}

/** The points with 1 - u in place of u for some variables. */
export function reflectedPoints(points: Points, reflected: readonly boolean[]): Points {
  return withLevels(points, reflected, points.upper, points.lower);
}

/** A column of uniforms for each variable. */
export function levelColumns(points: Points): Float64Array[] {
  return points.columns.map((column) => gathered(points.lower, column));
}
