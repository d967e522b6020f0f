export { gevFit } from "./gev";
export { gpdFit, gpdThresholds } from "./gpd";
export { risksFit } from "./risks-fit";
