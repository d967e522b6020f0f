import { gevFit } from "./gev";
import { gpdFit, gpdThresholds } from "./gpd";
import { risksFit } from "./risks-fit";

export const EXTREME_FUNCTIONS = [gevFit, gpdFit, gpdThresholds, risksFit];
