export { discount } from "./discount";
export { optimize } from "./optimize";
export { defaultPutValue, fairEquity } from "./puts";
export { structures } from "./structures";
