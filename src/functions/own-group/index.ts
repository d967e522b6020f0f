import { groupCapital } from "./capital";
import { groupDefaults } from "./defaults";
import { groupReverseStress } from "./reverse-stress";
import { groupSolvency } from "./solvency";
import { groupTransfers } from "./transfers";

export const OWN_GROUP_FUNCTIONS = [
  groupCapital,
  groupDefaults,
  groupTransfers,
  groupReverseStress,
  groupSolvency,
];
