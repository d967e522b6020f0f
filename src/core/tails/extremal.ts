import { times } from "../numerics/arrays";
import { select } from "../numerics/select";
import { type RankPair, rankStatistic } from "./rank-statistic";

const ANGULAR_BINS = 10;

export const PICKANDS_WEIGHTS = times(21, (i) => i / 20);
export const ANGULAR_MIDPOINTS = times(ANGULAR_BINS, (i) => (i + 0.5) / ANGULAR_BINS);

/** Capéraà, Fougères and Genest's estimator, from each row's ln(-ln v) - ln(-ln u). */
function pickands(gaps: Float64Array, w: number): number {
  if (w === 0 || w === 1) return 1;
  const turn = Math.log((1 - w) / w);
  let total = 0;
  for (let i = 0; i < gaps.length; i++) {
    const excess = gaps[i] - turn;
    total += 0.5 * (excess + Math.abs(excess)) - w * gaps[i];
  }
  return Math.min(1, Math.max(w, 1 - w, (1 - w) * Math.exp(total / gaps.length)));
}

/** Rows that tie at the cut-off, or lie on the edge of a bin, are shared out evenly. */
function angularMeasure([first, second]: RankPair, k: number, radii: Float64Array): number[] {
  const top = first.length + 1;
  const radius = (row: number): number => 1 / (top - first[row]) + 1 / (top - second[row]);
  for (let row = 0; row < radii.length; row++) radii[row] = radius(row);
  const cutoff = select(radii, radii.length - k);
  const beyond: number[] = [];
  const tied: number[] = [];
  for (let row = 0; row < radii.length; row++) {
    if (radius(row) >= cutoff) (radius(row) > cutoff ? beyond : tied).push(row);
  }

  const shares = times(ANGULAR_BINS, () => 0);
  const add = (row: number, weight: number): void => {
    const place = (ANGULAR_BINS * (top - second[row])) / (2 * top - first[row] - second[row]);
    shares[Math.floor(place)] += weight / (2 * k);
    shares[Math.ceil(place) - 1] += weight / (2 * k);
  };
  for (const row of beyond) add(row, 1);
  for (const row of tied) add(row, (k - beyond.length) / tied.length);
  return shares;
}

/** The figures are named as the report's rows. The angular measure uses the k most extreme rows. */
export const extremalDependence = rankStatistic<{ readonly k: number }>(
  "extremal dependence",
  (rows) => 0.03 + 7e-5 * rows,
  (rows, { k }) => {
    const logLog = new Float64Array(2 * rows + 1).map((_, twice) =>
      Math.log(-Math.log(twice / (2 * rows + 2))),
    );
    const scratch = new Float64Array(rows);
    return (ranks) => {
      const [first, second] = ranks;
      for (let i = 0; i < rows; i++)
        scratch[i] = logLog[(2 * second[i]) | 0] - logLog[(2 * first[i]) | 0];
      const figures: Record<string, number> = {};
      for (const w of PICKANDS_WEIGHTS) figures[`pickands ${w}`] = pickands(scratch, w);
      figures["extremal coefficient"] = 2 * figures["pickands 0.5"];
      figures["upper tail coefficient"] = 2 - figures["extremal coefficient"];
      angularMeasure(ranks, k, scratch).forEach((share, bin) => {
        figures[`angular ${ANGULAR_MIDPOINTS[bin]}`] = share;
      });
      return figures;
    };
  },
);
