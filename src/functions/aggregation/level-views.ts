import type { Vocabulary } from "../../cells/keyword";
import type { Report } from "../../cells/report";
import {
  type LevelRequest,
  scenarioViews,
  simulatedViews,
  totalWeightings,
} from "../../core/aggregation/contribution-jobs";
import { effectiveScenarios, type LevelView } from "../../core/aggregation/contributions";
import type { RiskModel } from "../../core/aggregation/risk-model";
import type { Estimator } from "../../core/aggregation/weighting";
import { valueOf } from "../../core/measures/estimate";
import { inWholeReplicates, type Sampling } from "../../core/sampling/sampling";
import type { Call } from "../declaration";
import { type JointRisks, scenarioRecord } from "../common/joint-risks";

export const ESTIMATORS: Vocabulary<Estimator> = {
  kernel: ["kernel smoothing", "Nadaraya-Watson"],
  "harrell-davis": ["HD"],
  regression: ["local regression", "local quadratic"],
};

/** A pilot takes at least this share of the paths, and enough for this many beyond the level. */
const PILOT = { share: 1 / 16, tailPaths: 300 };
const FEW_SCENARIOS = 3;

/** Whether the full run's VaR lies well inside the window that the pilot set. */
function isCentred({ weighting, total }: LevelView): boolean {
  if (weighting.estimator !== "regression") return true;
  const { low, centre, high } = weighting;
  const valueAtRisk = valueOf(total.VaR);
  return valueAtRisk >= (low + centre) / 2 && valueAtRisk <= (centre + high) / 2;
}

/** The weights need the totals first. A regression needs them only roughly, so a pilot will do. */
async function simulate(
  call: Call,
  model: RiskModel,
  request: LevelRequest,
  sampling: Sampling,
): Promise<LevelView[]> {
  const { levels, estimator } = request;
  const { paths } = sampling;
  const after = async (pilotPaths: number): Promise<LevelView[]> => {
    const pilot = { ...sampling, paths: pilotPaths };
    const weightings = await call.simulate(totalWeightings, model, { ...request, paths }, pilot);
    const weighted = levels.map((level, at) => ({ level, weighting: weightings[at] }));
    return call.simulate(simulatedViews, model, weighted, sampling);
  };
  const rarest = Math.min(...levels.map((level) => Math.min(level, 1 - level)));
  const wanted = Math.max(PILOT.share * paths, PILOT.tailPaths / rarest);
  if (estimator === "regression" && wanted < paths / 2) {
    const views = await after(inWholeReplicates(wanted));
    if (views.every(isCentred)) return views;
  }
  return after(paths);
}

/** The scenarios as seen from each level. `forShortfall` says that only ES's parts are wanted. */
export async function levelViews(
  call: Call,
  joint: JointRisks,
  request: LevelRequest,
  sampling: Sampling,
  forShortfall: boolean = false,
): Promise<{ views: readonly LevelView[] } & Pick<Report, "method" | "sampling">> {
  const views =
    "scenarios" in joint
      ? await call.run(scenarioViews, {
          ...request,
          scenarios: joint.scenarios,
          tiesOnly: forShortfall,
        })
      : await simulate(call, joint.model, request, sampling);
  const record = scenarioRecord(joint, sampling);
  for (const view of forShortfall ? [] : views) {
    if (effectiveScenarios(view) >= FEW_SCENARIOS) continue;
    call.note(
      `at level ${view.level} one or two scenarios take nearly all the weight, so the split among the risks is unreliable`,
    );
  }
  return {
    views,
    ...record,
    method: forShortfall ? record.method : `${record.method}; ${request.estimator}`,
  };
}
