import { columnsIn, type ReportValue, type ReportRow } from "../../cells/report";
import { gini, uncorrelatedBenefit } from "../../core/aggregation/diagnostics";
import { derive, type Figure, valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";

export const DECOMPOSITION_COLUMNS = [
  "stand-alone capital",
  ...columnsIn("number", "multiplier"),
  ...columnsIn("ratio", "undiversified weight", "diversified weight", "benefit", "benefit weight"),
];

export const DECOMPOSITION_FIELDS = {
  "<name>": "The risk's Euler capital: its share of the aggregate.",
  "<name>: stand-alone capital": "Its capital on its own.",
  "<name>: multiplier": "The rise in the aggregate per unit of its stand-alone capital.",
  "<name>: undiversified weight": "Its share of the stand-alone capitals.",
  "<name>: diversified weight": "Its share of the aggregate.",
  "<name>: benefit": "The share of its stand-alone capital that diversifies away.",
  "<name>: benefit weight": "Its share of the whole benefit.",
  total: "The aggregate capital, to which the Euler capitals add up.",
  Gini: "How unequal the stand-alone capitals are; 0 if all are equal.",
  "diversification score": "The benefit, as a share of what uncorrelated risks would give.",
};

/** Undefined where the divisor is 0, or mere rounding beside `scale`. */
export function ratio(above: Figure, below: Figure, scale: number, divisor: string): ReportValue {
  if (Math.abs(valueOf(below)) <= 1e-12 * Math.abs(scale)) {
    return { undefinedBecause: `a ratio is left blank where ${divisor} is 0` };
  }
  return derive([above, below], (a, b) => a / b);
}

export function giniOf(capitals: readonly number[]): ReportValue {
  return sum(capitals) > 0 && capitals.every((capital) => capital >= 0)
    ? gini(capitals)
    : { undefinedBecause: "Gini needs capitals that are not negative and not all 0" };
}

export function scoreOf(capitals: readonly number[], aggregate: Figure): ReportValue {
  const saved = derive([aggregate], (together) => sum(capitals) - together);
  return ratio(saved, uncorrelatedBenefit(capitals), sum(capitals), "the benefit of independence");
}

interface AllocatedRisk {
  readonly name: string;
  readonly standAlone: number;
  readonly euler: Figure;
  /** Where it is known without dividing by the stand-alone capital. */
  readonly multiplier?: ReportValue;
  /** Entries under the report's further columns. */
  readonly more?: readonly ReportValue[];
}

/** A row per risk, then `total`, `Gini` and `diversification score`. */
export function decompositionRows(risks: readonly AllocatedRisk[], aggregate: Figure): ReportRow[] {
  const capitals = risks.map(({ standAlone }) => standAlone);
  const apart = sum(capitals);
  const savedBy = (alone: number, figure: Figure): Figure => derive([figure], (x) => alone - x);
  const row = ({ name, standAlone, euler, multiplier, more = [] }: AllocatedRisk): ReportRow => ({
    label: name,
    value: euler,
    parts: [
      standAlone,
      multiplier ?? ratio(euler, standAlone, 0, "stand-alone capital"),
      ratio(standAlone, apart, 0, "stand-alone capital"),
      ratio(euler, aggregate, apart, "aggregate capital"),
      ratio(savedBy(standAlone, euler), standAlone, 0, "stand-alone capital"),
      ratio(savedBy(standAlone, euler), savedBy(apart, aggregate), apart, "the total benefit"),
      ...more,
    ],
  });
  return [
    ...risks.map(row),
    row({ name: "total", standAlone: apart, euler: aggregate }),
    { label: "Gini", unit: "number", value: giniOf(capitals) },
    { label: "diversification score", unit: "ratio", value: scoreOf(capitals, aggregate) },
  ];
}

export const SQUARE_ROOT_METHOD = "square-root formula";
