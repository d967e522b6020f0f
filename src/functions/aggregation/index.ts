import { allocate } from "./allocate";
import { calibrate } from "./calibrate";
import { composition } from "./composition";
import { jointDefaultSets } from "./joint-default";
import { measureSample } from "./measure";
import { methods } from "./methods";
import { scrTree } from "./scr-tree";
import { scrVcDetail, scrVcMultipliers } from "./scr-vc-detail";
import { solvencyCorrelation } from "./sii-correl";
import { simulate } from "./simulate";
import { standAlone } from "./stand-alone";

export const AGGREGATION_FUNCTIONS = [
  standAlone,
  allocate,
  composition,
  methods,
  calibrate,
  jointDefaultSets,
  scrVcDetail,
  scrVcMultipliers,
  scrTree,
  solvencyCorrelation,
  simulate,
  measureSample,
];
