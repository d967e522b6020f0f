import { bridge } from "./bridge";
import { optimizeAny } from "./optimize";
import { sensitivity } from "./sensitivity";
import { solve } from "./solve";
import { tornado } from "./tornado";

export const SENSITIVITY_FUNCTIONS = [sensitivity, solve, tornado, bridge, optimizeAny];
