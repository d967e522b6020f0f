import { jointDefaultSets } from "./joint-default";

export const AGGREGATION_FUNCTIONS = [jointDefaultSets];
