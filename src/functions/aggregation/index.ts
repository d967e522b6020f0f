import { allocate } from "./allocate";
import { calibrate } from "./calibrate";
import { composition } from "./composition";
import { CORRELATION_FUNCTIONS } from "./correlations";
import { jointDefaultSets } from "./joint-default";
import { methods } from "./methods";
import { simulate } from "./simulate";
import { measureSample, standAlone } from "./stand-alone";
import { STANDARD_FORMULA_FUNCTIONS } from "./standard-formula";

export const AGGREGATION_FUNCTIONS = [
  standAlone,
  allocate,
  composition,
  methods,
  calibrate,
  jointDefaultSets,
  ...STANDARD_FORMULA_FUNCTIONS,
  simulate,
  measureSample,
  ...CORRELATION_FUNCTIONS,
];
