import { derive, type Figure, valueOf } from "../measures/estimate";
import type { Measure } from "../measures/measure";
import { sum, times } from "../numerics/arrays";
import { FURTHER_SERIES, SUMS_PER_SERIES } from "./weighted-sums";
import type { Weighting } from "./weighting";

/** The scenarios as seen from one level. */
export interface LevelView {
  readonly level: number;
  readonly weighting: Weighting;
  /** What `WeightedSums` adds up, per path. */
  readonly means: readonly Figure[];
  readonly paths: number;
  readonly total: Readonly<Record<Measure["kind"], Figure>>;
}

interface Series<Value = Figure> {
  readonly weighted: Value;
  readonly sloped: Value;
  readonly curved: Value;
  readonly beyond: Value;
}

type Further<Value> = Readonly<Record<(typeof FURTHER_SERIES)[number], Series<Value>>>;

/** Scaling by more than this would blow up noise, as when VaR is near 0. */
const MAX_SCALING = 4;

function seriesOf<Value>(values: readonly Value[]): Further<Value> & { risks: Series<Value>[] } {
  const all = times(values.length / SUMS_PER_SERIES, (series) => {
    const first = SUMS_PER_SERIES * series;
    const [weighted, sloped, curved, beyond] = values.slice(first, first + SUMS_PER_SERIES);
    return { weighted, sloped, curved, beyond };
  });
  const [gap, square, one, weight] = all.splice(-FURTHER_SERIES.length);
  return { risks: all, gap, square, one, weight };
}

/** A figure for each risk, from its own sums, the further series' and the total's risk. */
function perRisk(
  view: LevelView,
  totalRisk: Figure,
  formula: (risk: Series<number>, further: Further<number>, totalRisk: number) => number,
): Figure[] {
  const further = view.means.slice(-SUMS_PER_SERIES * FURTHER_SERIES.length);
  return seriesOf(view.means).risks.map(({ weighted, sloped, curved, beyond }) =>
    derive([totalRisk, weighted, sloped, curved, beyond, ...further], (total, ...values) => {
      const series = seriesOf(values);
      return formula(series.risks[0], series, total);
    }),
  );
}

/**
 * The weighted least-squares parabola of a risk's loss on the gap, as its value and slope at 0. A
 * line would be biased by several standard errors where tails differ. The slopes add up to 1.
 */
function tangentOf(
  risk: Series<number>,
  { gap, square, one }: Further<number>,
): { at0: number; slope: number } {
  const meanGap = gap.weighted / one.weighted;
  const spread = gap.sloped - meanGap * gap.weighted;
  const lineOf = (series: Series<number>): { at0: number; slope: number; left: number } => {
    const slope =
      spread > 1e-12 * gap.sloped ? (series.sloped - meanGap * series.weighted) / spread : 0;
    const at0 = series.weighted / one.weighted - slope * meanGap;
    // What the line leaves over, multiplied by the squared gap.
    return { at0, slope, left: series.curved - at0 * one.curved - slope * gap.curved };
  };
  const [line, bend] = [risk, square].map(lineOf);
  const curvature = bend.left > 1e-6 * square.curved ? line.left / bend.left : 0;
  return { at0: line.at0 - curvature * bend.at0, slope: line.slope - curvature * bend.slope };
}

/** The weighted mean total: under Harrell-Davis weights, that quantile. */
export function weightedTotal({ means, weighting }: LevelView): Figure {
  const { gap, one } = seriesOf(means);
  const mean = derive([gap.weighted, one.weighted], (total, mass) => total / mass);
  return derive([mean], (meanGap) => weighting.centre + meanGap);
}

/** Each risk's weighted mean loss. They add up to `weightedTotal`. */
export function weightedLosses(view: LevelView): Figure[] {
  const { risks, one } = seriesOf(view.means);
  return risks.map((risk) => derive([risk.weighted, one.weighted], (total, mass) => total / mass));
}

/** Each risk's mean loss given that the total is at its VaR. They add up to VaR. */
export function valueAtRiskParts(view: LevelView): Figure[] {
  const { centre, estimator } = view.weighting;
  if (estimator === "regression") {
    return perRisk(view, view.total.VaR, (risk, further, valueAtRisk) => {
      const { at0, slope } = tangentOf(risk, further);
      return at0 + slope * (valueAtRisk - centre);
    });
  }
  const [losses, total] = [weightedLosses(view), weightedTotal(view)];
  const scaling = valueOf(view.total.VaR) / valueOf(total);
  const scales = scaling > 1 / MAX_SCALING && scaling < MAX_SCALING;
  const gross = sum(losses.map((loss) => Math.abs(valueOf(loss))));
  return losses.map((part) =>
    derive([part, total, view.total.VaR], (loss, whole, valueAtRisk) =>
      scales
        ? (loss * valueAtRisk) / whole
        : loss + (valueAtRisk - whole) * (gross && Math.abs(loss) / gross),
    ),
  );
}

/**
 * Each risk's mean loss over the worst 1 - level of scenarios. They add up to ES. The scenarios
 * beyond the centre are summed, and the tangent stands in for the few between it and VaR.
 */
export function shortfallParts(view: LevelView): Figure[] {
  const tail = 1 - view.level;
  return perRisk(view, view.total.ES, (risk, further, shortfall) => {
    const { at0, slope } = tangentOf(risk, further);
    const missingShare = tail - further.one.beyond;
    const missingGap = tail * (shortfall - view.weighting.centre) - further.gap.beyond;
    return (risk.beyond + at0 * missingShare + slope * missingGap) / tail;
  });
}

/** The number of equally weighted scenarios that would give the same variance. */
export function effectiveScenarios({ means, paths }: LevelView): number {
  const { one, weight } = seriesOf(means.map(valueOf));
  return (paths * one.weighted ** 2) / weight.weighted;
}
