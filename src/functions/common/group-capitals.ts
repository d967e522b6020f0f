import { keywordOption } from "../../cells/options";
import type { ReportValue } from "../../cells/report";
import { derive, type Figure, valueOf } from "../../core/measures/estimate";
import type { Call } from "../declaration";

/* What the papers' group and a user's own have in common. */

export const capacityOption = keywordOption({ surplus: [], own: [] }, "surplus");

export const CAPACITY_HELP =
  "`surplus` (default): a payer may use its subsidiaries' surplus. `own`: it may not.";

/** A benefit below this share of stand-alone capital is rounding. */
const NO_BENEFIT = 1e-9;

export interface Capitals {
  readonly standAlone: Figure;
  readonly consolidated: Figure;
  readonly crt: Figure;
}

export function diversificationEffects({
  standAlone,
  consolidated,
  crt,
}: Capitals): Record<"consolidatedRde" | "rde" | "realizedShare", ReportValue> {
  const apart = valueOf(standAlone);
  const effect = (capital: Figure): ReportValue =>
    apart === 0
      ? { undefinedBecause: "stand-alone capital is 0, so there is no relative effect" }
      : derive([capital, standAlone], (together, alone) => 1 - together / alone);
  const realizedShare =
    Math.abs(apart - valueOf(consolidated)) <= NO_BENEFIT * Math.abs(apart) || apart === 0
      ? { undefinedBecause: "consolidation brings no benefit, so there is no share to realize" }
      : derive(
          [standAlone, crt, consolidated],
          (alone, real, most) => (alone - real) / (alone - most),
        );
  return { consolidatedRde: effect(consolidated), rde: effect(crt), realizedShare };
}

export function noteCapitals(call: Call, { standAlone, consolidated, crt }: Capitals): void {
  const apart = valueOf(standAlone);
  if (valueOf(crt) < valueOf(consolidated) - NO_BENEFIT * Math.abs(apart)) {
    call.note(
      "CRT capital is below consolidated capital, because VaR ignores the losses beyond its " +
        "level; use ES, under which this cannot happen",
    );
  }
  if (apart < 0) call.note("stand-alone capital is negative, which reverses the sign of RDE");
}
