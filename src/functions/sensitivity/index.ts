export { bridge } from "./bridge";
export { optimizeAny } from "./optimize";
export { sensitivity } from "./sensitivity";
export { solve } from "./solve";
export { tornado } from "./tornado";
