import { totalLossTail } from "../core/aggregation/risk-model";
import { groupPositions } from "../core/group/position-study";
import { repairCorrelation } from "../core/numerics/nearest-correlation";
import type { Job } from "../core/jobs";

/** Every task and study that a worker can be asked for by name. */
export const JOBS: readonly Job[] = [
  // One job a line.
  totalLossTail,
  groupPositions,
  repairCorrelation,
];
