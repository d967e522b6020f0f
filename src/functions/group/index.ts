import { discount } from "./discount";
import { optimize } from "./optimize";
import { defaultPutValue, fairEquity } from "./puts";
import { structures } from "./structures";

export const GROUP_FUNCTIONS = [optimize, structures, discount, defaultPutValue, fairEquity];
