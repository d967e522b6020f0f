import { conditionalVar } from "./cond-var";
import { tailConditional } from "./conditional";
import { tailCurve } from "./curve";
import { tailEstimate, tailExtremal } from "./estimates";
import { tailDependence } from "./taildep";

export const TAIL_FUNCTIONS = [
  tailDependence,
  tailEstimate,
  tailCurve,
  tailExtremal,
  tailConditional,
  conditionalVar,
];
