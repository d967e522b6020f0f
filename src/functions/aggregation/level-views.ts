import type { Vocabulary } from "../../cells/keyword";
import type { Report } from "../../cells/report";
import {
  type LevelRequest,
  scenarioViews,
  simulatedViews,
  totalWeightings,
} from "../../core/aggregation/contribution-jobs";
import type { LevelView } from "../../core/aggregation/contributions";
import type { RiskModel } from "../../core/aggregation/risk-model";
import type { Estimator } from "../../core/aggregation/weighting";
import type { Sampling } from "../../core/sampling/sampling";
import type { Call } from "../declaration";
import { type JointRisks, scenarioRecord } from "../common/joint-risks";
import { isCentred, noteFewScenarios, pilotPaths } from "../common/pilot";

export const ESTIMATORS: Vocabulary<Estimator> = {
  kernel: ["kernel smoothing", "Nadaraya-Watson"],
  "harrell-davis": ["HD"],
  regression: ["local regression", "local quadratic"],
};

async function simulate(
  call: Call,
  model: RiskModel,
  request: LevelRequest,
  sampling: Sampling,
): Promise<LevelView[]> {
  const { levels, estimator } = request;
  const { paths } = sampling;
  const after = async (first: number): Promise<LevelView[]> => {
    const pilot = { ...sampling, paths: first };
    const weightings = await call.simulate(totalWeightings, model, { ...request, paths }, pilot);
    const weighted = levels.map((level, at) => ({ level, weighting: weightings[at] }));
    return call.simulate(simulatedViews, model, weighted, sampling);
  };
  const pilot = estimator === "regression" ? pilotPaths(levels, paths) : paths;
  if (pilot < paths) {
    const views = await after(pilot);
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
  for (const view of forShortfall ? [] : views) noteFewScenarios(call, view, "risks");
  return {
    views,
    ...record,
    method: forShortfall ? record.method : `${record.method}; ${request.estimator}`,
  };
}
