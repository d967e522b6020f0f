import { countUpTo, times } from "./arrays";

/** How far a piece's midpoint may lie from the log density. */
const TOLERANCE = 2e-6;
/** A piece this far below the peak holds nothing that a draw could reach. */
const NEGLIGIBLE = 45;
/** The first knots lie at sinh(k × SPACING), out to 4 million. */
const [SPACING, STEPS] = [0.025, 640];
const MAX_PASSES = 24;
const MAX_KNOTS = 50_000;

interface Knot {
  readonly at: number;
  readonly log: number;
  /** Whether the piece to its right needs no more splitting. */
  readonly settled?: boolean;
}

function peakOf(knots: readonly Knot[]): number {
  return knots.reduce((peak, { log }) => Math.max(peak, log), -Infinity);
}

function knotsOf(logDensity: (x: number) => number, centre: number): Knot[] {
  const knotAt = (at: number): Knot => {
    const log = logDensity(at);
    return { at, log: Number.isFinite(log) ? log : -Infinity };
  };
  let knots = times(2 * STEPS + 1, (k) => knotAt(centre + Math.sinh((k - STEPS) * SPACING)));
  for (let pass = 0; pass < MAX_PASSES && knots.length < MAX_KNOTS; pass++) {
    const [last, peak] = [knots, peakOf(knots)];
    knots = last.flatMap((left, k) => {
      const right = last[k + 1];
      const depth = right ? peak - Math.max(left.log, right.log) : Infinity;
      if (left.settled || depth > NEGLIGIBLE) return [left];
      const middle = knotAt((left.at + right.at) / 2);
      // Far out, an error in the density barely moves a quantile.
      const settled =
        Math.abs(middle.log - (left.log + right.log) / 2) < TOLERANCE * Math.exp(depth / 4);
      return [
        { ...left, settled },
        { ...middle, settled },
      ];
    });
    if (knots.length === last.length) break;
  }
  return knots;
}

/**
 * The quantile function of a law of which only a multiple of the density is known. The log density
 * is taken as straight between knots, which are added until it is. `centre` is a point near its mass.
 */
export function densityQuantile(
  logDensity: (x: number) => number,
  centre: number,
): (level: number) => number {
  const knots = knotsOf(logDensity, centre);
  const peak = peakOf(knots);
  const xs = Float64Array.from(knots, ({ at }) => at);
  const logs = Float64Array.from(knots, ({ log }) => Math.max(log - peak, -10 * NEGLIGIBLE));
  const rises = logs.subarray(1).map((log, k) => log - logs[k] || Number.EPSILON);
  const growths = rises.map(Math.expm1);
  const masses = new Float64Array(xs.length);
  rises.forEach(
    (rise, k) =>
      (masses[k + 1] = masses[k] + ((xs[k + 1] - xs[k]) * Math.exp(logs[k]) * growths[k]) / rise),
  );
  return (level) => {
    const mass = level * masses[rises.length];
    const k = countUpTo(masses, mass) - 1;
    const share = (mass - masses[k]) / (masses[k + 1] - masses[k]);
    return xs[k] + ((xs[k + 1] - xs[k]) * Math.log1p(share * growths[k])) / rises[k];
  };
}
