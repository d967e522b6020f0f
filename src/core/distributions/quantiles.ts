import { countUpTo, sum, times } from "../numerics/arrays";
import { LOG_SQRT_2PI, normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import type { DistributionFamily, MarginalOf } from "./distribution";

declare module "./distribution" {
  interface FamilyParameters {
    quantiles: { levels: readonly number[]; losses: readonly number[] };
  }
}

/** The loss is `intercept + slope × z` for normal scores z between the ends. */
interface Piece {
  readonly from: number;
  readonly to: number;
  readonly intercept: number;
  readonly slope: number;
}

/** E[Z^k; from < Z < to] for k = 0, 1 and 2. */
function normalMoments(from: number, to: number): [number, number, number] {
  const edge = (z: number): number => (Number.isFinite(z) ? z * normalPdf(z) : 0);
  const chance = normalCdf(-from) - normalCdf(-to);
  return [chance, normalPdf(from) - normalPdf(to), chance + edge(from) - edge(to)];
}

/** An expert's points. The loss is linear in the normal score between them, and the end pieces go on. */
export const quantiles: DistributionFamily<MarginalOf<"quantiles">> = {
  name: "quantiles",
  synonyms: ["quantile", "percentiles", "percentile"],
  parameterisations: [],
  read(row) {
    const points = row.percentiles();
    if (points.length < 2) {
      row.refuse(
        `found ${points[0] ? `only ${points[0].column}` : "no percentiles"}; quantiles takes two or more, under headings such as P10, P50 and P99.5.`,
      );
    }
    points.slice(1).forEach(({ column, loss }, at) => {
      const before = points[at];
      if (loss > before.loss) return;
      row.refuse(
        `found ${loss}; the quantiles must rise, and ${before.column} is ${before.loss}.`,
        column,
      );
    });
    return {
      family: "quantiles",
      levels: points.map(({ level }) => level),
      losses: points.map(({ loss }) => loss),
    };
  },
  distribution({ levels, losses }) {
    const scores = levels.map((level) => normalQuantile(level));
    const [innerScores, innerLosses] = [scores.slice(1, -1), losses.slice(1, -1)];
    const pieces = times(scores.length - 1, (k): Piece => {
      const slope = (losses[k + 1] - losses[k]) / (scores[k + 1] - scores[k]);
      const [from, to] = [innerScores[k - 1] ?? -Infinity, innerScores[k] ?? Infinity];
      return { from, to, slope, intercept: losses[k] - slope * scores[k] };
    });
    const pieceAt = (loss: number): Piece => pieces[countUpTo(innerLosses, loss)];
    const scoreOf = (loss: number): number =>
      (loss - pieceAt(loss).intercept) / pieceAt(loss).slope;
    const partAbove = (z: number): number =>
      sum(
        pieces.map(({ from, to, intercept, slope }) => {
          const [chance, first] = normalMoments(Math.max(from, z), Math.max(to, z));
          return intercept * chance + slope * first;
        }),
      );
    const mean = partAbove(-Infinity);
    const squares = pieces.map(({ from, to, intercept, slope }) => {
      const [chance, first, second] = normalMoments(from, to);
      const gap = intercept - mean;
      return gap * gap * chance + 2 * gap * slope * first + slope * slope * second;
    });
    return {
      mean,
      sd: Math.sqrt(sum(squares)),
      tailIndex: Infinity,
      quantile(lower, upper) {
        const z = normalQuantile(lower, upper);
        const { intercept, slope } = pieces[countUpTo(innerScores, z)];
        return intercept + slope * z;
      },
      cdf: (loss) => normalCdf(scoreOf(loss)),
      survival: (loss) => normalCdf(-scoreOf(loss)),
      expectedShortfall: (level) => partAbove(normalQuantile(level)) / (1 - level),
      logDensity: (loss) =>
        -0.5 * scoreOf(loss) ** 2 - Math.log(pieceAt(loss).slope) - LOG_SQRT_2PI,
    };
  },
};
