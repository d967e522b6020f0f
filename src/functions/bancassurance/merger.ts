import type { Bancassurance } from "../../cells/models/bancassurance/firms";
import type { ReportValue, Report } from "../../cells/report";
import { derive, type Figure, sumOf, valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { noteThinTail, simulationMethod } from "../common/notes";
import type { Call } from "../declaration";

/** Capital below this share of the balance sheets is rounding. */
const NEGLIGIBLE = 1e-12;

export function mergerBenefit(
  { model }: Bancassurance,
  alone: readonly Figure[],
  merged: Figure,
): { benefit: Figure; share: ReportValue } {
  const apart = sumOf(alone);
  const size = sum(model.firms.map(({ cash, liabilities }) => Math.abs(cash) + liabilities));
  return {
    benefit: derive([apart, merged], (before, after) => before - after),
    share:
      valueOf(apart) > NEGLIGIBLE * size
        ? derive([apart, merged], (before, after) => 1 - after / before)
        : { undefinedBecause: "the firms need no capital alone, so the benefit has no share" },
  };
}

/** How the figures were made. `level` is the highest that was asked for. */
export function simulationRecord(
  call: Call,
  { model: { mode, years }, measure, sampling }: Bancassurance,
  level: number,
): Pick<Report, "method" | "measure" | "sampling"> {
  noteThinTail(call, sampling.paths, level);
  const horizon = `${mode}, ${years} ${years === 1 ? "year" : "years"}`;
  return { method: `${horizon}; ${simulationMethod(sampling)}`, measure, sampling };
}
