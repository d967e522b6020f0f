import { mean, standardDeviation, times } from "../numerics/arrays";
import { type RankPair, rankStatistic } from "./rank-statistic";

interface CoefficientSettings {
  /** How many ranks make a tail. */
  readonly k: number;
  /** Caillault and Guégan's estimate is the mean of the path up to here; left out, on its plateau. */
  readonly p?: number;
}

export const TAILS = ["upper", "lower"] as const;
export type Tail = (typeof TAILS)[number];

export function usualTailRows(rows: number): number {
  return Math.floor(Math.sqrt(rows));
}

/** Where the path is reported: from k/2 to 6k. */
export function pathStops(rows: number, k: number): number[] {
  return times(12, (i) => Math.min(rows, Math.ceil(((i + 1) * k) / 2)));
}

/** For each k from 0, the rows whose ranks are both at most k (lower) or both above n - k (upper). */
function jointCounts([first, second]: RankPair, upper: Int32Array, lower: Int32Array): void {
  const rows = first.length;
  upper.fill(0);
  lower.fill(0);
  for (let i = 0; i < rows; i++) {
    // Twice an average rank is whole, so the smaller and larger come without a branch.
    const a = (2 * first[i]) | 0;
    const b = (2 * second[i]) | 0;
    const excess = (a - b) & ((a - b) >> 31);
    lower[(a - excess + 1) >> 1]++;
    upper[rows + 1 - ((b + excess + 1) >> 1)]++;
  }
  for (let k = 1; k <= rows; k++) {
    upper[k] += upper[k - 1];
    lower[k] += lower[k - 1];
  }
}

/** A plateau must end within this many times √n ranks. Deeper in, it describes the body. */
export const PLATEAU_DEPTH = 5;

/**
 * The first flat stretch of the smoothed path (Frahm, Junker and Schmidt, 2005), if one lies in the
 * tail. It smooths in place.
 */
function plateauOf(path: Float64Array): { start: number; estimate: number } | undefined {
  const width = 2 * Math.floor(path.length / 200) + 1;
  const smooth = path.subarray(0, path.length - width + 1);
  let total = 0;
  for (let i = 0; i < width - 1; i++) total += path[i];
  for (let j = 0; j < smooth.length; j++) {
    total += path[j + width - 1];
    const leaving = path[j];
    smooth[j] = total / width;
    total -= leaving;
  }

  const length = Math.floor(Math.sqrt(smooth.length));
  const allowed = 2 * standardDeviation(smooth);
  const end = Math.min(smooth.length, PLATEAU_DEPTH * Math.sqrt(path.length) - (width - 1));
  for (let j = 0; j + length <= end; j++) {
    let drift = 0;
    for (let i = j + length - 1; i > j && drift <= allowed; i--)
      drift += Math.abs(smooth[i] - smooth[j]);
    if (drift <= allowed) return { start: j + 1, estimate: mean(smooth.subarray(j, j + length)) };
  }
  return undefined;
}

/** The figures are named as the report's rows. */
export const tailCoefficients = rankStatistic<CoefficientSettings>(
  "tail coefficients",
  (rows) => 0.03 + 4e-5 * rows,
  (rows, { k, p }) => {
    const counts = { upper: new Int32Array(rows + 1), lower: new Int32Array(rows + 1) };
    const path = new Float64Array(rows);
    const stops = pathStops(rows, k);
    return (ranks) => {
      jointCounts(ranks, counts.upper, counts.lower);
      const figures: Record<string, number> = {
        "joe upper": 2 - (rows - counts.lower[rows - k]) / k,
      };
      for (const tail of TAILS) {
        const joint = counts[tail];
        for (let i = 0; i < rows; i++) path[i] = joint[i + 1] / (i + 1);
        figures[`schmidt-stadtmueller ${tail}`] = path[k - 1];
        stops.forEach((stop, i) => (figures[`${tail} path ${i + 1}`] = path[stop - 1]));
        const fromTheEnd = mean(path.subarray(0, p ?? usualTailRows(rows)));
        const plateau = p ? undefined : plateauOf(path);
        figures[`caillault-guegan ${tail}`] = plateau?.estimate ?? fromTheEnd;
        figures[`${tail} start`] = plateau?.start ?? NaN;
      }
      return figures;
    };
  },
);
