export { groupCapital } from "./capital";
export { groupDefaults } from "./defaults";
export { groupReverseStress } from "./reverse-stress";
export { groupSolvency } from "./solvency";
export { groupTransfers } from "./transfers";
