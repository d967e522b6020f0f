import { copula } from "./copula";
import { copulaFromTau } from "./copula-from-tau";
import { describeData } from "./describe";
import { groupCorrel } from "./group-correl";
import { options } from "./options";
import { withChanges } from "./with";

export const BLOCK_FUNCTIONS = [
  copula,
  copulaFromTau,
  groupCorrel,
  options,
  withChanges,
  describeData,
];
