import type { Report } from "../../cells/report";
import type { StandAloneRisk } from "../../core/aggregation/stand-alone";
import { derive, type Figure, sumOf, valueOf } from "../../core/measures/estimate";
import type { Call } from "../declaration";
import { clearlyExceeds } from "./notes";

export const AGGREGATE_FIELDS = {
  "stand-alone capital": "The sum of the risks' own capitals, each its VaR or ES less its mean.",
  "stand-alone capital: <name>": "One risk's own capital.",
  "aggregate capital": "VaR or ES of the total loss, less its mean.",
  concentration: "Aggregate capital over stand-alone capital.",
  "diversification benefit": "1 less the concentration.",
  mean: "The expected total loss.",
  "mean: <name>": "One risk's expected loss.",
};

/** A risk's own figures, exact or simulated. */
type RiskFigures = Pick<StandAloneRisk, "name"> & Readonly<Record<"mean" | "capital", Figure>>;

/** `totalRisk` is the VaR or ES of the total loss. */
export function aggregateRows(
  call: Call,
  risks: readonly RiskFigures[],
  totalRisk: Figure,
): Pick<Report, "unit" | "columns" | "rows"> {
  const capitals = risks.map(({ capital }) => capital);
  const means = risks.map(({ mean }) => mean);
  const standAlone = sumOf(capitals);
  const mean = sumOf(means);
  const aggregate = derive([totalRisk, mean], (risk, expected) => risk - expected);
  const ratio = derive([aggregate, standAlone], (together, apart) => together / apart);
  const noRatio =
    valueOf(standAlone) === 0
      ? { undefinedBecause: "stand-alone capital is 0, so there is no concentration" }
      : undefined;
  if (valueOf(standAlone) < 0) {
    call.note("stand-alone capital is negative: the mean lies beyond this level");
  } else if (!noRatio && clearlyExceeds(ratio, 1)) {
    call.note("concentration exceeds 1, which VaR allows and ES does not");
  }
  return {
    unit: "amount",
    columns: risks.map(({ name }) => name),
    rows: [
      { label: "stand-alone capital", value: standAlone, parts: capitals },
      { label: "aggregate capital", value: aggregate },
      { label: "concentration", unit: "ratio", value: noRatio ?? ratio },
      {
        label: "diversification benefit",
        unit: "ratio",
        value: noRatio ?? derive([ratio], (share) => 1 - share),
      },
      { label: "mean", value: mean, parts: means },
    ],
  };
}
