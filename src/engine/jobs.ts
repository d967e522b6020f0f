import {
  scenarioViews,
  simulatedViews,
  totalWeightings,
} from "../core/aggregation/contribution-jobs";
import { simulatedScenarios } from "../core/aggregation/kept-columns";
import { rearrangedVaR } from "../core/aggregation/rearrangement";
import { totalLossTail } from "../core/aggregation/risk-model";
import { simulatedMoments } from "../core/aggregation/total-moments";
import { firmCapital, lossBeyond } from "../core/bancassurance/capital-study";
import { fitHistory } from "../core/bancassurance/history-fit";
import { loanValues } from "../core/bancassurance/loan-book";
import { meanYearEndLosses, ruinBeyond } from "../core/bancassurance/ruin-study";
import { compoundTable } from "../core/compounds/tabulate";
import { copulaCdf } from "../core/copulas/cdf";
import { copulaDensity } from "../core/copulas/density";
import { copulaFit } from "../core/copulas/fitting/fit-task";
import { resampledStatistics, testedFit } from "../core/copulas/fitting/goodness-of-fit";
import { rankOverview } from "../core/copulas/fitting/overview";
import { individuatedFigures } from "../core/copulas/pair-figures";
import { edgeFit, nextTree } from "../core/copulas/vines/selection";
import { simulatedDefaults } from "../core/defaults/default-study";
import { integratedDefaults } from "../core/defaults/joint-default";
import { matrixSets } from "../core/defaults/matrix-route";
import { blockMaxima, peaksOverThresholds } from "../core/extremes/fits";
import { familyFit, hybridFit } from "../core/extremes/risk-fit";
import { garchFit } from "../core/factors/garch";
import { factorMeans, factorTails } from "../core/factors/losses";
import { varFit } from "../core/factors/var-fit";
import { weightedScenarios } from "../core/factors/weighted-scenarios";
import { groupPositions } from "../core/group/position-study";
import type { Job } from "../core/jobs";
import { warmUp } from "../core/measures/warm-up";
import { repairCorrelation } from "../core/numerics/nearest-correlation";
import { entityContributions, groupWeighting } from "../core/own-group/euler-study";
import { entityLosses } from "../core/own-group/loss-study";
import { finalPositions, termEffects } from "../core/own-group/settlement-study";
import { rollingCorrelation } from "../core/statistics/rolling";
import { sampleCorrelation, sampleRanks, sortedSample } from "../core/statistics/tasks";
import { scenarioEvents, simulatedEvents } from "../core/stress/event-study";
import { scenarioStress } from "../core/stress/scenario-stress";
import { stressedMeans, stressedTails } from "../core/stress/stress-study";
import { chiPlot } from "../core/tails/chi-plot";
import { distressedTails, exactCoVars, scenarioCoVars } from "../core/tails/co-var";
import { tailCoefficients } from "../core/tails/coefficients";
import { conditionalTail } from "../core/tails/conditional";
import { cornerCounts, cornerProbabilities } from "../core/tails/exceedance";
import { extremalDependence } from "../core/tails/extremal";

/** Every task and study that a worker can be asked for by name. */
export const JOBS: readonly Job[] = [
  warmUp,

  // Aggregation
  compoundTable,
  totalLossTail,
  scenarioViews,
  simulatedViews,
  totalWeightings,
  simulatedScenarios,
  rearrangedVaR,
  simulatedMoments,

  // Stresses and events
  stressedMeans,
  stressedTails,
  scenarioStress,
  simulatedEvents,
  scenarioEvents,

  // Joint default
  simulatedDefaults,
  integratedDefaults,
  matrixSets,

  // Groups
  groupPositions,
  entityLosses,
  finalPositions,
  termEffects,
  groupWeighting,
  entityContributions,

  // Ranks and correlations
  rollingCorrelation,
  sampleCorrelation,
  sampleRanks,
  sortedSample,
  repairCorrelation,

  // Copulas
  copulaCdf,
  copulaDensity,
  copulaFit,
  individuatedFigures,
  resampledStatistics,
  testedFit,
  rankOverview,
  edgeFit,
  nextTree,

  // Tail dependence
  distressedTails,
  exactCoVars,
  scenarioCoVars,
  chiPlot,
  tailCoefficients,
  conditionalTail,
  cornerCounts,
  cornerProbabilities,
  extremalDependence,

  // Extremes
  blockMaxima,
  peaksOverThresholds,
  familyFit,
  hybridFit,

  // Risk factors
  garchFit,
  factorMeans,
  factorTails,
  varFit,
  weightedScenarios,

  // Bancassurance
  firmCapital,
  lossBeyond,
  meanYearEndLosses,
  ruinBeyond,
  fitHistory,
  loanValues,
];
