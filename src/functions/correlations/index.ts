export { chiplot } from "./chiplot";
export { correlConvert } from "./convert";
export { correl, correlRolling } from "./correl";
export { ranks } from "./ranks";
export { correlRepair } from "./repair";
