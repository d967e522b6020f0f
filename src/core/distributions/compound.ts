import { countUpTo } from "../numerics/arrays";
import { log1pExp } from "../numerics/log-arithmetic";
import type { DistributionFamily, MarginalOf } from "./distribution";

declare module "./distribution" {
  interface FamilyParameters {
    compound: {
      /** What was tabulated. Equal keys mean equal tables. */
      key: string;
      mean: number;
      sd: number;
      tailIndex: number;
      /** Rising from 0. An atom takes two points. */
      losses: Float64Array;
      /** ln(F / (1 - F)) at each loss, and straight between them. */
      logOdds: Float64Array;
      /** E[max(S - loss, 0)] at each loss up to the far tail. */
      excesses: Float64Array;
    };
  }
}

/** The levels at which VaR and ES hold to 5e-4. */
const LEVELS = { low: 1e-5, high: 1 - 1e-7 };

/** The integral of 1 - F over a width in which the log odds run straight from one value to another. */
export function areaAbove(width: number, from: number, to: number): number {
  const rise = to - from;
  return rise < 1e-5
    ? width / (1 + Math.exp((from + to) / 2))
    : (width * (log1pExp(-from) - log1pExp(-to))) / rise;
}

/** The quantile, from the log odds of its level. */
export function lossAtLogOdds({ losses, logOdds }: MarginalOf<"compound">, wanted: number): number {
  const k = countUpTo(logOdds, wanted) - 1;
  if (k < 0) return 0;
  if (k === losses.length - 1) return wanted < Infinity ? losses[k] : Infinity;
  return (
    losses[k] +
    ((losses[k + 1] - losses[k]) * (wanted - logOdds[k])) / (logOdds[k + 1] - logOdds[k])
  );
}

/** A year's total of losses, as `core/compounds` tabulates it. */
export const compound: DistributionFamily<MarginalOf<"compound">> = {
  name: "compound",
  synonyms: [],
  parameterisations: [],
  distribution(table) {
    const { mean, sd, tailIndex, losses, logOdds, excesses } = table;
    const logOddsAt = (loss: number): number => {
      const k = countUpTo(losses, loss) - 1;
      if (k < 0 || k === losses.length - 1) return k < 0 ? -Infinity : Infinity;
      return (
        logOdds[k] +
        ((logOdds[k + 1] - logOdds[k]) * (loss - losses[k])) / (losses[k + 1] - losses[k])
      );
    };
    return {
      mean,
      sd,
      tailIndex,
      accurateLevels: LEVELS,
      quantile: (lower, upper) => lossAtLogOdds(table, Math.log(lower / upper)),
      cdf: (loss) => 1 / (1 + Math.exp(-logOddsAt(loss))),
      survival: (loss) => 1 / (1 + Math.exp(logOddsAt(loss))),
      expectedShortfall(level) {
        const wanted = Math.log(level / (1 - level));
        const next = Math.min(countUpTo(logOdds, wanted), excesses.length - 1);
        if (next === 0) return mean / (1 - level);
        const valueAtRisk = lossAtLogOdds(table, wanted);
        const excess =
          excesses[next] + areaAbove(losses[next] - valueAtRisk, wanted, logOdds[next]);
        return valueAtRisk + excess / (1 - level);
      },
    };
  },
};
