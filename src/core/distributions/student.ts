import { studentCdf, studentLogPdf, studentQuantile } from "../numerics/student";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fitStudent } from "./fitting/student";

function logDensityOf(df: number, location: number, scale: number): (loss: number) => number {
  const peak = studentLogPdf(df, 0) - Math.log(scale);
  return (loss) => peak - 0.5 * (df + 1) * Math.log1p(((loss - location) / scale) ** 2 / df);
}

export const student: DistributionFamily<MarginalOf<"t">> = {
  name: "t",
  synonyms: ["student", "student t", "student's t"],
  parameterisations: [
    {
      parameters: { df: { above: 2 }, mean: {}, sd: { from: 0 } },
      marginal: ({ df, mean, sd }) =>
        sd === 0
          ? { family: "constant", value: mean }
          : { family: "t", df, location: mean, scale: sd * Math.sqrt(1 - 2 / df) },
    },
    {
      parameters: { df: { above: 0 }, location: {}, scale: { above: 0 } },
      marginal: ({ df, location, scale }) => ({ family: "t", df, location, scale }),
    },
  ],
  distribution: ({ df, location, scale }) => ({
    mean: df > 1 ? location : Infinity,
    sd: df > 2 ? scale / Math.sqrt(1 - 2 / df) : Infinity,
    quantile: (lower, upper) => location + scale * studentQuantile(df, lower, upper),
    cdf: (loss) => studentCdf(df, (loss - location) / scale),
    expectedShortfall(level) {
      if (df <= 1) return Infinity;
      const t = studentQuantile(df, level);
      const tailMean = (Math.exp(studentLogPdf(df, t)) * (df + t * t)) / (df - 1);
      return location + (scale * tailMean) / (1 - level);
    },
    logDensity: logDensityOf(df, location, scale),
  }),
  fit: fitStudent,
};
