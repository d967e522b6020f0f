import { chiplot } from "./chiplot";
import { correlConvert } from "./convert";
import { correl, correlRolling } from "./correl";
import { ranks } from "./ranks";
import { correlRepair } from "./repair";

export const CORRELATION_FUNCTIONS = [
  correl,
  correlRolling,
  chiplot,
  ranks,
  correlRepair,
  correlConvert,
];
