import { firmCapital, lossBeyond } from "../core/bancassurance/capital-study";
import { fitHistory } from "../core/bancassurance/history-fit";
import { loanValues } from "../core/bancassurance/loan-book";
import { totalLossTail } from "../core/aggregation/risk-model";
import { groupPositions } from "../core/group/position-study";
import { repairCorrelation } from "../core/numerics/nearest-correlation";
import { blockMaxima, peaksOverThresholds } from "../core/extremes/fits";
import { familyFit, hybridFit } from "../core/extremes/risk-fit";
import { garchFit } from "../core/factors/garch";
import { factorMeans, factorTails } from "../core/factors/losses";
import { varFit } from "../core/factors/var-fit";
import { weightedScenarios } from "../core/factors/weighted-scenarios";
import { copulaCdf } from "../core/copulas/cdf";
import { copulaDensity } from "../core/copulas/density";
import { copulaFit } from "../core/copulas/fitting/fit-task";
import { resampledStatistics, testedFit } from "../core/copulas/fitting/goodness-of-fit";
import { rankOverview } from "../core/copulas/fitting/overview";
import { edgeFit, nextTree } from "../core/copulas/vines/selection";
import { simulatedDefaults } from "../core/defaults/default-study";
import { integratedDefaults } from "../core/defaults/joint-default";
import {
  scenarioViews,
  simulatedViews,
  totalWeightings,
} from "../core/aggregation/contribution-jobs";
import { simulatedScenarios } from "../core/aggregation/kept-columns";
import { rearrangedVaR } from "../core/aggregation/rearrangement";
import { simulatedMoments } from "../core/aggregation/total-moments";
import type { Job } from "../core/jobs";
import { rollingCorrelation } from "../core/statistics/rolling";
import { sampleCorrelation, sampleRanks, sortedSample } from "../core/statistics/tasks";
import { distressedTails, exactCoVars, scenarioCoVars } from "../core/tails/co-var";
import { chiPlot } from "../core/tails/chi-plot";
import { tailCoefficients } from "../core/tails/coefficients";
import { conditionalTail } from "../core/tails/conditional";
import { cornerCounts, cornerProbabilities } from "../core/tails/exceedance";
import { extremalDependence } from "../core/tails/extremal";

/** Every task and study that a worker can be asked for by name. */
export const JOBS: readonly Job[] = [
  // One job a line.
  totalLossTail,
  groupPositions,
  repairCorrelation,
  sampleCorrelation,
  sampleRanks,
  sortedSample,
  rollingCorrelation,
  chiPlot,
  tailCoefficients,
  extremalDependence,
  conditionalTail,
  cornerCounts,
  cornerProbabilities,
  copulaCdf,
  copulaDensity,
  copulaFit,
  rankOverview,
  testedFit,
  resampledStatistics,
  nextTree,
  edgeFit,
  distressedTails,
  exactCoVars,
  scenarioCoVars,
  blockMaxima,
  peaksOverThresholds,
  familyFit,
  hybridFit,
  varFit,
  garchFit,
  factorTails,
  factorMeans,
  weightedScenarios,
  firmCapital,
  lossBeyond,
  loanValues,
  fitHistory,
  simulatedDefaults,
  integratedDefaults,
  scenarioViews,
  simulatedViews,
  totalWeightings,
  simulatedScenarios,
  rearrangedVaR,
  simulatedMoments,
];
