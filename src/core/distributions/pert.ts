import { betaTails, betaTailsFromLogs } from "../numerics/incomplete-beta";
import { log1pExp } from "../numerics/log-arithmetic";
import { logBeta } from "../numerics/log-gamma";
import { findRoot } from "../numerics/root";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromThreePoints, RANGE_SYNONYMS, shareOfRange, type ThreePoints } from "./range";

declare module "./distribution" {
  interface FamilyParameters {
    pert: ThreePoints;
  }
}

/** The quantile of Beta(a, b), for shapes from 1 to 5 and a probability of at most a half. */
function lowBetaQuantile(a: number, b: number, lower: number): number {
  // Near 0 the distribution function is x^a / (a B(a, b)), which also bounds it.
  const nearZero = (Math.log(a * lower) + logBeta(a, b)) / a;
  if (nearZero < -40) return Math.exp(nearZero);
  const gap = (logOdds: number): number =>
    Math.log(betaTailsFromLogs(a, b, -log1pExp(-logOdds), -log1pExp(logOdds)).lower / lower);
  return 1 / (1 + Math.exp(-findRoot(gap, nearZero - 1, nearZero + 3)));
}

/** A beta distribution on the range, whose mean is (min + 4 mode + max) / 6. */
export const pert: DistributionFamily<MarginalOf<"pert">> = {
  name: "pert",
  synonyms: ["beta pert"],
  columnSynonyms: RANGE_SYNONYMS,
  parameterisations: [fromThreePoints("pert")],
  distribution({ min, mode, max }) {
    const range = max - min;
    const [a, b] = [1 + (4 * (mode - min)) / range, 1 + (4 * (max - mode)) / range];
    const quantile = (lower: number, upper: number): number =>
      lower < upper
        ? min + range * lowBetaQuantile(a, b, lower)
        : max - range * lowBetaQuantile(b, a, upper);
    return {
      mean: min + (range * a) / 6,
      sd: (range / 6) * Math.sqrt((a * b) / 7),
      tailIndex: Infinity,
      quantile,
      cdf: (loss) => betaTails(a, b, shareOfRange(loss, min, max)).lower,
      survival: (loss) => betaTails(b, a, shareOfRange(loss, max, min)).lower,
      expectedShortfall(level) {
        const rest = shareOfRange(quantile(level, 1 - level), max, min);
        return max - (range * b * betaTails(b + 1, a, rest).lower) / (6 * (1 - level));
      },
      logDensity(loss) {
        if (loss < min || loss > max) return -Infinity;
        const powers =
          shareOfRange(loss, min, max) ** (a - 1) * shareOfRange(loss, max, min) ** (b - 1);
        return Math.log(powers / range) - logBeta(a, b);
      },
    };
  },
};
