import { betaTailsFromLogs } from "../numerics/incomplete-beta";
import { log1mExp, log1pExp, logExpm1 } from "../numerics/log-arithmetic";
import { logBeta } from "../numerics/log-gamma";
import { logProbability } from "../numerics/probability";
import type { DistributionFamily, MarginalOf } from "./distribution";

declare module "./distribution" {
  interface FamilyParameters {
    burr: { shape: number; power: number; scale: number };
  }
}

/** Burr's type XII: P(L > x) = (1 + (x / scale)^power)^-shape. */
export const burr: DistributionFamily<MarginalOf<"burr">> = {
  name: "burr",
  synonyms: ["burr xii", "burr 12", "singh-maddala"],
  parameterisations: [
    {
      parameters: { shape: { above: 0 }, power: { above: 0 }, scale: { above: 0 } },
      marginal: ({ shape, power, scale }) => ({ family: "burr", shape, power, scale }),
    },
  ],
  distribution({ shape, power, scale }) {
    const tailIndex = shape * power;
    const logMoment = (order: number): number =>
      Math.log(shape) + logBeta(shape - order / power, 1 + order / power);
    const mean = tailIndex > 1 ? scale * Math.exp(logMoment(1)) : Infinity;
    const logSurvival = (loss: number): number =>
      loss > 0 ? -shape * log1pExp(power * Math.log(loss / scale)) : 0;
    return {
      mean,
      sd:
        tailIndex > 2
          ? mean * Math.sqrt(Math.max(0, Math.expm1(logMoment(2) - 2 * logMoment(1))))
          : Infinity,
      tailIndex,
      quantile: (lower, upper) =>
        scale * Math.exp(logExpm1(-logProbability(upper, lower) / shape) / power),
      cdf: (loss) => (loss > 0 ? -Math.expm1(logSurvival(loss)) : 0),
      survival: (loss) => Math.exp(logSurvival(loss)),
      expectedShortfall(level) {
        if (tailIndex <= 1) return Infinity;
        const logShare = Math.log1p(-level) / shape;
        const part = betaTailsFromLogs(
          shape - 1 / power,
          1 + 1 / power,
          logShare,
          log1mExp(logShare),
        );
        return (mean * part.lower) / (1 - level);
      },
      logDensity: (loss) =>
        loss > 0
          ? Math.log(tailIndex / loss) -
            log1pExp(-power * Math.log(loss / scale)) +
            logSurvival(loss)
          : -Infinity,
    };
  },
};
