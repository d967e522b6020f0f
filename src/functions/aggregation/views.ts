import type { Vocabulary } from "../../cells/keyword";
import type { Report } from "../../cells/report";
import {
  scenarioViews,
  simulatedViews,
  totalWeightings,
  type Viewpoints,
} from "../../core/aggregation/contribution-jobs";
import { effectiveScenarios, type View } from "../../core/aggregation/contributions";
import type { RiskModel } from "../../core/aggregation/risk-model";
import type { Estimator } from "../../core/aggregation/weighting";
import { valueOf } from "../../core/measures/estimate";
import { REPLICATES, type Sampling } from "../../core/sampling/sampling";
import { simulationMethod } from "../common/notes";
import type { Call } from "../declaration";
import { GIVEN_SCENARIOS, type JointRisks } from "./joint-risks";

export const ESTIMATORS: Vocabulary<Estimator> = {
  kernel: ["kernel smoothing", "Nadaraya-Watson"],
  "harrell-davis": ["HD"],
  regression: ["local regression", "local quadratic"],
};

/** A pilot takes at least this share of the paths, and enough for this many beyond the level. */
const PILOT = { share: 1 / 16, tailPaths: 300 };
const FEW_SCENARIOS = 3;

/** Whether the full run's VaR lies well inside the window that the pilot set. */
function isCentred({ weighting, total }: View): boolean {
  if (weighting.estimator !== "regression") return true;
  const { low, centre, high } = weighting;
  const valueAtRisk = valueOf(total.VaR);
  return valueAtRisk >= (low + centre) / 2 && valueAtRisk <= (centre + high) / 2;
}

/** The weights need the totals first. A regression needs them only roughly, so a pilot will do. */
async function simulate(
  call: Call,
  model: RiskModel,
  viewpoints: Viewpoints,
  sampling: Sampling,
): Promise<View[]> {
  const { levels, estimator } = viewpoints;
  const { paths } = sampling;
  const after = async (pilotPaths: number): Promise<View[]> => {
    const pilot = { ...sampling, paths: pilotPaths };
    const weightings = await call.simulate(totalWeightings, model, { ...viewpoints, paths }, pilot);
    const sights = levels.map((level, at) => ({ level, weighting: weightings[at] }));
    return call.simulate(simulatedViews, model, sights, sampling);
  };
  const rarest = Math.min(...levels.map((level) => Math.min(level, 1 - level)));
  const wanted = Math.max(PILOT.share * paths, PILOT.tailPaths / rarest);
  if (estimator === "regression" && wanted < paths / 2) {
    const views = await after(REPLICATES * Math.ceil(wanted / REPLICATES));
    if (views.every(isCentred)) return views;
  }
  return after(paths);
}

/** The scenarios as seen from each level. `forShortfall` says that only ES's parts are wanted. */
export async function viewsOf(
  call: Call,
  joint: JointRisks,
  viewpoints: Viewpoints,
  sampling: Sampling,
  forShortfall: boolean = false,
): Promise<{ views: readonly View[] } & Pick<Report, "method" | "sampling">> {
  const given = "scenarios" in joint;
  const views = given
    ? await call.run(scenarioViews, {
        ...viewpoints,
        scenarios: joint.scenarios,
        tiesOnly: forShortfall,
      })
    : await simulate(call, joint.model, viewpoints, sampling);
  const basis = given ? GIVEN_SCENARIOS : simulationMethod(sampling);
  for (const view of forShortfall ? [] : views) {
    if (effectiveScenarios(view) >= FEW_SCENARIOS) continue;
    call.note(
      `at level ${view.level} one or two scenarios take nearly all the weight, so the split among the risks is unreliable`,
    );
  }
  return {
    views,
    method: forShortfall ? basis : `${basis}; ${viewpoints.estimator}`,
    sampling: given ? undefined : sampling,
  };
}
