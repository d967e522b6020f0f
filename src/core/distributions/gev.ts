import { gammaTails } from "../numerics/incomplete-gamma";
import { logGamma } from "../numerics/log-gamma";
import { logProbability } from "../numerics/probability";
import type { DistributionFamily, LocationScaleShape, MarginalOf } from "./distribution";
import { fitGev } from "./fitting/gev";
import { fromLocationScaleShape, logStandardDensity, stretch, unstretch } from "./shape";

declare module "./distribution" {
  interface FamilyParameters {
    gev: LocationScaleShape;
  }
}

const NEAR_ZERO = 2e-4;

/** The moments divide by the shape, so near 0 they are read off a line across that gap. */
function acrossZero(shape: number, formula: (shape: number) => number): number {
  if (Math.abs(shape) >= NEAR_ZERO) return formula(shape);
  const at = (step: number): number => {
    const weight = (shape + step) / (2 * step);
    return weight * formula(step) + (1 - weight) * formula(-step);
  };
  return (4 * at(NEAR_ZERO) - at(2 * NEAR_ZERO)) / 3;
}

function tailMean(shape: number, level: number): number {
  const share = gammaTails(1 - shape, Math.log(-Math.log(level))).lower;
  return ((Math.exp(logGamma(1 - shape)) * share) / (1 - level) - 1) / shape;
}

function spread(shape: number): number {
  const logFirst = logGamma(1 - shape);
  const variance = Math.expm1(logGamma(1 - 2 * shape) - 2 * logFirst) / shape ** 2;
  return Math.exp(logFirst) * Math.sqrt(variance);
}

export const gev: DistributionFamily<MarginalOf<"gev">> = {
  name: "gev",
  synonyms: ["generalised extreme value", "generalized extreme value"],
  parameterisations: [fromLocationScaleShape("gev")],
  distribution({ location, scale, shape }) {
    const expectedShortfall = (level: number): number =>
      shape < 1 ? location + scale * acrossZero(shape, (xi) => tailMean(xi, level)) : Infinity;
    return {
      mean: expectedShortfall(0),
      sd: shape < 0.5 ? scale * acrossZero(shape, spread) : Infinity,
      tailIndex: shape > 0 ? 1 / shape : Infinity,
      quantile: (lower, upper) =>
        location + scale * stretch(shape, -Math.log(-logProbability(lower, upper))),
      cdf: (loss) => Math.exp(-Math.exp(-unstretch(shape, (loss - location) / scale))),
      survival: (loss) => -Math.expm1(-Math.exp(-unstretch(shape, (loss - location) / scale))),
      expectedShortfall,
      logDensity(loss) {
        const y = (loss - location) / scale;
        return logStandardDensity(shape, y) - Math.exp(-unstretch(shape, y)) - Math.log(scale);
      },
    };
  },
  fit: fitGev,
};
