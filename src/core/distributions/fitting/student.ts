import { mean } from "../../numerics/arrays";
import { minimise } from "../../numerics/minimise";
import { studentLogPdf } from "../../numerics/student";
import type { Estimated, MarginalOf } from "../distribution";
import { sortedQuantile } from "../empirical";

const DF = { low: 0.25, high: 1000 };

/** Many equal values let the likelihood grow without end as the scale falls to 0. */
const COLLAPSED_LOG_SCALE = -20;

export function fitStudent(sorted: Float64Array): Estimated<MarginalOf<"t">> {
  const quantile = (level: number): number => sortedQuantile(sorted, level);
  const centre = quantile(0.5);
  const spread =
    quantile(0.75) - quantile(0.25) || mean(sorted.map((value) => Math.abs(value - centre)));
  const values = sorted.map((value) => (value - centre) / spread);
  const objective = ([location, logScale, inverseDf]: readonly number[]): number => {
    const df = 1 / inverseDf;
    const weight = Math.exp(-2 * logScale) / df;
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      total += Math.log1p(weight * (values[i] - location) * (values[i] - location));
    }
    return (0.5 * (df + 1) * total) / values.length + logScale - studentLogPdf(df, 0);
  };
  const box = [{}, { low: COLLAPSED_LOG_SCALE }, { low: 1 / DF.high, high: 1 / DF.low }];
  const central = minimise(objective, [0, -0.4, 0.2], box);
  // Values in two clusters look light-tailed from their middle, yet a heavy tail on one may fit better.
  const { at, converged, onBoundary } = (central.onBoundary ? [0.25, 0.75] : [])
    .map((level) => minimise(objective, [(quantile(level) - centre) / spread, -3, 2], box))
    .filter((peak) => peak.converged && !peak.onBoundary)
    .reduce((best, peak) => (peak.value < best.value ? peak : best), central);
  const [location, logScale, inverseDf] = at;
  return {
    marginal: {
      family: "t",
      df: 1 / inverseDf,
      location: centre + spread * location,
      scale: spread * Math.exp(logScale),
    },
    converged: converged && logScale > COLLAPSED_LOG_SCALE,
    onBoundary,
  };
}
