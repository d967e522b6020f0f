import { BANCASSURANCE_FUNCTIONS } from "./bancassurance";
import { AGGREGATION_FUNCTIONS } from "./aggregation";
import { aggregate } from "./aggregation/aggregate";
import { jointDefault } from "./aggregation/joint-default";
import { BLOCK_FUNCTIONS } from "./blocks";
import { COPULA_FUNCTIONS } from "./copulas";
import { DATA_FUNCTIONS } from "./data";
import type { Declaration } from "./declaration";
import { GROUP_FUNCTIONS } from "./group";
import { rde } from "./group/rde";
import { SCR_VC_FUNCTIONS } from "./scr-vc";
import { SENSITIVITY_FUNCTIONS } from "./sensitivity";

/** Every worksheet function: one line for each file's list. */
export const CATALOGUE: readonly Declaration[] = [
  // In the order of the help page.
  ...BLOCK_FUNCTIONS,
  ...SCR_VC_FUNCTIONS,
  jointDefault,
  ...SENSITIVITY_FUNCTIONS,
  aggregate,
  rde,
  ...GROUP_FUNCTIONS,
  ...AGGREGATION_FUNCTIONS,
  ...COPULA_FUNCTIONS,
  ...DATA_FUNCTIONS,
  ...BANCASSURANCE_FUNCTIONS,
];
