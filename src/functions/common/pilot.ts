import { effectiveScenarios, type LevelView } from "../../core/aggregation/contributions";
import { valueOf } from "../../core/measures/estimate";
import { inWholeReplicates } from "../../core/sampling/sampling";
import type { Call } from "../declaration";

/* Euler's weights need the totals first. A regression needs them only roughly, so a pilot will do. */

/** A pilot takes at least this share of the paths, and enough for this many beyond the level. */
const PILOT = { share: 1 / 16, tailPaths: 300 };
const FEW_SCENARIOS = 3;

/** All the paths, where a pilot would save little. */
export function pilotPaths(levels: readonly number[], paths: number): number {
  const rarest = Math.min(...levels.map((level) => Math.min(level, 1 - level)));
  const wanted = Math.max(PILOT.share * paths, PILOT.tailPaths / rarest);
  return wanted < paths / 2 ? inWholeReplicates(wanted) : paths;
}

/** Whether the full run's VaR lies well inside the window that the pilot set. */
export function isCentred({ weighting, total }: LevelView): boolean {
  if (weighting.estimator !== "regression") return true;
  const { low, centre, high } = weighting;
  const valueAtRisk = valueOf(total.VaR);
  return valueAtRisk >= (low + centre) / 2 && valueAtRisk <= (centre + high) / 2;
}

/** `among` says of what the split is: "risks". */
export function noteFewScenarios(call: Call, view: LevelView, among: string): void {
  if (effectiveScenarios(view) >= FEW_SCENARIOS) return;
  call.note(
    `at level ${view.level} one or two scenarios take nearly all the weight, so the split among the ${among} is unreliable`,
  );
}
