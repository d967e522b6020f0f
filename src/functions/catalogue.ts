import { AGGREGATION_FUNCTIONS } from "./aggregation";
import { aggregate } from "./aggregation/aggregate";
import { jointDefault } from "./aggregation/joint-default";
import { scrVc } from "./aggregation/scr-vc";
import { BANCASSURANCE_FUNCTIONS } from "./bancassurance";
import { BLOCK_FUNCTIONS } from "./blocks";
import { COPULA_FUNCTIONS } from "./copulas";
import { CORRELATION_FUNCTIONS } from "./correlations";
import type { Declaration } from "./declaration";
import { EXTREME_FUNCTIONS } from "./extremes";
import { FACTOR_FUNCTIONS } from "./factors";
import { GROUP_FUNCTIONS } from "./group";
import { rde } from "./group/rde";
import { OWN_GROUP_FUNCTIONS } from "./own-group";
import { SENSITIVITY_FUNCTIONS } from "./sensitivity";
import { STRESS_FUNCTIONS } from "./stress";
import { TAIL_FUNCTIONS } from "./tails";

/** Every worksheet function, topic by topic. */
export const CATALOGUE: readonly Declaration[] = [
  ...BLOCK_FUNCTIONS,

  // The headline functions, each of which lives in its subject's folder.
  scrVc,
  jointDefault,
  aggregate,
  rde,

  ...SENSITIVITY_FUNCTIONS,
  ...OWN_GROUP_FUNCTIONS,
  ...GROUP_FUNCTIONS,
  ...AGGREGATION_FUNCTIONS,
  ...STRESS_FUNCTIONS,

  // These five subjects make up the topic "Dependence and tails".
  ...CORRELATION_FUNCTIONS,
  ...COPULA_FUNCTIONS,
  ...TAIL_FUNCTIONS,
  ...EXTREME_FUNCTIONS,
  ...FACTOR_FUNCTIONS,

  ...BANCASSURANCE_FUNCTIONS,
];
