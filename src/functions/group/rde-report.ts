import type { ReportValue, ReportRow, Unit } from "../../cells/report";
import type { Average } from "../../core/group/position-study";
import { derive, type Figure, sumOf, valueOf } from "../../core/measures/estimate";
import { type Capitals, diversificationEffects, noteCapitals } from "../common/group-capitals";
import type { Call } from "../declaration";
import type { GroupSetting, BasisFigures } from "./group-study";

export function capitalsOf([standAlone, consolidated, crt]: readonly BasisFigures[]): Capitals {
  return {
    standAlone: sumOf(standAlone.capitals),
    consolidated: consolidated.capitals[0],
    crt: sumOf(crt.capitals),
  };
}

interface AverageRow {
  readonly label: string;
  readonly unit?: Unit;
  readonly needs: readonly Average[];
  /** From the means of `needs`, in their order. The first is the value if this is left out. */
  readonly formula?: (...means: number[]) => number;
}

const TRANSFER_ROWS: readonly AverageRow[] = [
  { label: "transfer default probability", unit: "probability", needs: ["transferDefault"] },
  { label: "expected claims", needs: ["claims"] },
  {
    label: "sd of claims",
    needs: ["claims", "squaredClaims"],
    formula: (mean, square) => Math.sqrt(Math.max(0, square - mean ** 2)),
  },
  { label: "expected capacity", needs: ["capacity"] },
];

const CORRELATION = "claims correlation";
const CORRELATION_NEEDS: readonly Average[] = ["claims", "squaredClaims", "topMoments"];
/** A variance below this share of the mean square is rounding. */
const NO_VARIANCE = 1e-12;

function claimsCorrelation(averages: BasisFigures["averages"]): ReportValue {
  if (!averages.topMoments) return "";
  const means = CORRELATION_NEEDS.flatMap((name) => averages[name]!);
  const [claims, squaredClaims, top, squaredTop] = means.map(valueOf);
  if (squaredClaims - claims ** 2 <= NO_VARIANCE * squaredClaims) {
    return {
      undefinedBecause: "the claims are the same on every path, so they have no correlation",
    };
  }
  if (squaredTop - top ** 2 <= NO_VARIANCE * squaredTop) {
    return { undefinedBecause: "the top entity's position is certain, so it has no correlation" };
  }
  return derive(means, (x, xx, y, yy, xy) => {
    const variances = (xx - x * x) * (yy - y * y);
    // Without the one replicate that holds every claim, nothing varies.
    return variances > 0 ? (xy - x * y) / Math.sqrt(variances) : 0;
  });
}

/** A grid of one field need not pay for the other rows' averages. */
export function wantedAverages(call: Call): Average[] {
  const shortfalls: Average[] = call.wants("shortfall probability")
    ? ["anyShortfall", "shortfalls"]
    : [];
  const others = TRANSFER_ROWS.flatMap(({ label, needs }) => (call.wants(label) ? needs : []));
  const further = call.asksFor(CORRELATION) ? CORRELATION_NEEDS : [];
  return [...new Set([...shortfalls, ...others, ...further])];
}

export function rdeRows(
  call: Call,
  { rowOrder }: GroupSetting,
  bases: readonly BasisFigures[],
): ReportRow[] {
  const [standAlone, , crt] = bases;
  const capitals = capitalsOf(bases);
  noteCapitals(call, capitals);
  const effects = diversificationEffects(capitals);
  const byEntity = (figures: readonly Figure[] = []): Figure[] => rowOrder.map((i) => figures[i]);
  const { averages } = crt;
  const averaged = ({
    needs,
    formula = (mean) => mean,
  }: Omit<AverageRow, "label">): ReportValue => {
    const means = needs.flatMap((name) => averages[name] ?? []);
    return means.length === needs.length ? derive(means, formula) : "";
  };
  return [
    {
      label: "stand-alone capital",
      value: capitals.standAlone,
      parts: byEntity(standAlone.capitals),
    },
    { label: "CRT capital", value: capitals.crt, parts: byEntity(crt.capitals) },
    {
      label: "shortfall probability",
      unit: "probability",
      value: averaged({ needs: ["anyShortfall"] }),
      parts: byEntity(averages.shortfalls),
    },
    { label: "consolidated capital", value: capitals.consolidated },
    { label: "consolidated RDE", unit: "ratio", value: effects.consolidatedRde },
    { label: "RDE", unit: "ratio", value: effects.rde },
    { label: "realized share", unit: "ratio", value: effects.realizedShare },
    ...TRANSFER_ROWS.map((row) => ({ label: row.label, unit: row.unit, value: averaged(row) })),
    { label: CORRELATION, unit: "number", value: claimsCorrelation(averages), fieldOnly: true },
  ];
}
