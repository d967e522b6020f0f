import { studentCdf, studentLogPdf, studentQuantile } from "../numerics/student";
import { CAPITAL_LEVEL, withCapital } from "./capital";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { fitStudent } from "./fitting/student";

declare module "./distribution" {
  interface FamilyParameters {
    t: { df: number; location: number; scale: number };
  }
}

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
  fromCapital: ["mean", "location"].map((centre) =>
    withCapital(
      (location, capital, _, { df }) => ({
        family: "t",
        df,
        location,
        scale: capital / studentQuantile(df, CAPITAL_LEVEL),
      }),
      { df: { above: 1 } },
      centre,
    ),
  ),
  distribution: ({ df, location, scale }) => ({
    mean: df > 1 ? location : Infinity,
    sd: df > 2 ? scale / Math.sqrt(1 - 2 / df) : Infinity,
    tailIndex: df,
    quantile: (lower, upper) => location + scale * studentQuantile(df, lower, upper),
    cdf: (loss) => studentCdf(df, (loss - location) / scale),
    survival: (loss) => studentCdf(df, (location - loss) / scale),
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
