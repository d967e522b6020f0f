import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromThreePoints, RANGE_SYNONYMS, shareOfRange, type ThreePoints } from "./range";

declare module "./distribution" {
  interface FamilyParameters {
    triangular: ThreePoints;
  }
}

export const triangular: DistributionFamily<MarginalOf<"triangular">> = {
  name: "triangular",
  synonyms: ["triangle", "triang"],
  columnSynonyms: RANGE_SYNONYMS,
  parameterisations: [fromThreePoints("triangular")],
  distribution({ min, mode, max }) {
    const range = max - min;
    // The chances of a loss below the mode and above it, which are also their shares of the range.
    const [left, right] = [(mode - min) / range, (max - mode) / range];
    const mean = (min + mode + max) / 3;
    const rising = (loss: number): number => left && shareOfRange(loss, min, max) ** 2 / left;
    const falling = (loss: number): number => right && shareOfRange(loss, max, min) ** 2 / right;
    return {
      mean,
      sd: range * Math.sqrt((1 - left * right) / 18),
      tailIndex: Infinity,
      quantile: (lower, upper) =>
        upper > right
          ? min + range * Math.sqrt(lower * left)
          : max - range * Math.sqrt(upper * right),
      cdf: (loss) => (loss < mode ? rising(loss) : 1 - falling(loss)),
      survival: (loss) => (loss < mode ? 1 - rising(loss) : falling(loss)),
      expectedShortfall: (level) =>
        level < left
          ? (mean - level * (min + (2 / 3) * range * Math.sqrt(level * left))) / (1 - level)
          : max - (2 / 3) * range * Math.sqrt((1 - level) * right),
      logDensity(loss) {
        if (loss < min || loss > max) return -Infinity;
        const height = loss === mode ? 1 : shareOfRange(loss, loss < mode ? min : max, mode);
        return Math.log((2 * height) / range);
      },
    };
  },
};
