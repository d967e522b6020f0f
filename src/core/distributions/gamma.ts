import { gammaTails, logGammaKernel, logGammaQuantile } from "../numerics/incomplete-gamma";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fromMoments } from "./moments";

export const gamma: DistributionFamily<MarginalOf<"gamma">> = {
  name: "gamma",
  synonyms: [],
  parameterisations: [
    fromMoments(
      (mean, sd) => ({ family: "gamma", shape: (mean / sd) ** 2, scale: (sd / mean) * sd }),
      {
        above: 0,
      },
    ),
    {
      parameters: { shape: { above: 0 }, scale: { above: 0 } },
      marginal: ({ shape, scale }) => ({ family: "gamma", shape, scale }),
    },
  ],
  distribution: ({ shape, scale }) => ({
    mean: shape * scale,
    sd: Math.sqrt(shape) * scale,
    quantile: (lower, upper) => scale * Math.exp(logGammaQuantile(shape, lower, upper)),
    cdf: (loss) => (loss > 0 ? gammaTails(shape, Math.log(loss / scale)).lower : 0),
    expectedShortfall(level) {
      const kernel = Math.exp(logGammaKernel(shape, logGammaQuantile(shape, level)));
      return scale * (shape + kernel / (1 - level));
    },
  }),
};
