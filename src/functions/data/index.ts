import { DESCRIPTIVE_FUNCTIONS } from "./describe";
import { EXTREME_FUNCTIONS } from "./extremes";
import { factorsAggregate } from "./factors-aggregate";
import { factorsFit } from "./factors-fit";
import { risksFit } from "./risks-fit";
import { tailConditional } from "./tail-conditional";
import { tailCurve } from "./tail-curve";
import { TAIL_ESTIMATE_FUNCTIONS } from "./tail-estimates";

export const DATA_FUNCTIONS = [
  ...DESCRIPTIVE_FUNCTIONS,
  ...TAIL_ESTIMATE_FUNCTIONS,
  tailCurve,
  tailConditional,
  ...EXTREME_FUNCTIONS,
  risksFit,
  factorsFit,
  factorsAggregate,
];
