import { STATED_RISKS } from "../../support/stated-risks";
import type { PinnedCall } from "../pins";

const OPTIONS = [["paths", 16_384]];
const T_COPULA = { call: ["COPULA", "t", 0.4, [[3, 3, 4, 6, 8, 8, 12, 20, 30]]] };

export const CALLS: Record<string, PinnedCall> = {
  "STANDALONE of stated risks": ["STANDALONE", STATED_RISKS],
  "COPULA with a df for each risk": [
    "COPULA",
    "t",
    0.4,
    [
      ["Bank", 3],
      ["Life", 12],
    ],
  ],
  "AGGREGATE with a df for each risk": ["AGGREGATE", STATED_RISKS, T_COPULA, null, OPTIONS],
  "COND_VAR with a df for each risk": [
    "COND_VAR",
    STATED_RISKS,
    T_COPULA,
    "CoVaR given Storm",
    OPTIONS,
  ],
};
