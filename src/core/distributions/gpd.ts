import { logProbability } from "../numerics/probability";
import type { DistributionFamily, LocationScaleShape, MarginalOf } from "./distribution";
import { fitGpd } from "./fitting/gpd";
import { fromLocationScaleShape, logStandardDensity, stretch, unstretch } from "./shape";

declare module "./distribution" {
  interface FamilyParameters {
    gpd: LocationScaleShape;
  }
}

export const gpd: DistributionFamily<MarginalOf<"gpd">> = {
  name: "gpd",
  synonyms: ["generalised pareto", "generalized pareto"],
  parameterisations: [fromLocationScaleShape("gpd")],
  distribution: ({ location, scale, shape }) => ({
    mean: shape < 1 ? location + scale / (1 - shape) : Infinity,
    sd: shape < 0.5 ? scale / ((1 - shape) * Math.sqrt(1 - 2 * shape)) : Infinity,
    tailIndex: shape > 0 ? 1 / shape : Infinity,
    quantile: (lower, upper) => location + scale * stretch(shape, -logProbability(upper, lower)),
    cdf: (loss) =>
      loss > location ? -Math.expm1(-unstretch(shape, (loss - location) / scale)) : 0,
    survival: (loss) =>
      loss > location ? Math.exp(-unstretch(shape, (loss - location) / scale)) : 1,
    expectedShortfall: (level) =>
      shape < 1
        ? location + (scale * (stretch(shape, -Math.log1p(-level)) + 1)) / (1 - shape)
        : Infinity,
    logDensity: (loss) =>
      loss < location
        ? -Infinity
        : logStandardDensity(shape, (loss - location) / scale) - Math.log(scale),
  }),
  fit: (sorted) => fitGpd(sorted, sorted[0]),
};
