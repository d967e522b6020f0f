import { copula } from "./copula";
import { groupCorrel } from "./group-correl";
import { options } from "./options";
import { withChanges } from "./with";

export const BLOCK_FUNCTIONS = [copula, groupCorrel, options, withChanges];
