export { conditionalVar } from "./cond-var";
export { tailConditional } from "./conditional";
export { tailCurve } from "./curve";
export { tailEstimate, tailExtremal } from "./estimates";
export { tailDependence } from "./taildep";
