import { AGGREGATION_FUNCTIONS } from "./aggregation";
import { aggregate } from "./aggregation/aggregate";
import { jointDefault } from "./aggregation/joint-default";
import { scrVc } from "./aggregation/scr-vc";
import { BANCASSURANCE_FUNCTIONS } from "./bancassurance";
import { BLOCK_FUNCTIONS } from "./blocks";
import { COPULA_FUNCTIONS } from "./copulas";
import { DATA_FUNCTIONS } from "./data";
import type { Declaration } from "./declaration";
import { GROUP_FUNCTIONS } from "./group";
import { rde } from "./group/rde";
import { SENSITIVITY_FUNCTIONS } from "./sensitivity";

/**
 * Every worksheet function, topic by topic. The add-in fetches each import of this file on its own,
 * so the headline functions are named singly: their first answer waits for no other's code.
 */
export const CATALOGUE: readonly Declaration[] = [
  ...BLOCK_FUNCTIONS,
  scrVc,
  jointDefault,
  aggregate,
  rde,
  ...SENSITIVITY_FUNCTIONS,
  ...GROUP_FUNCTIONS,
  ...AGGREGATION_FUNCTIONS,
  ...COPULA_FUNCTIONS,
  ...DATA_FUNCTIONS,
  ...BANCASSURANCE_FUNCTIONS,
];
