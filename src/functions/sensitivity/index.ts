import { sensitivity } from "./sensitivity";
import { solve } from "./solve";

export const SENSITIVITY_FUNCTIONS = [sensitivity, solve];
