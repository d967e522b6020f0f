export { bancFit } from "./banc-fit";
export { bancMergers } from "./banc-mergers";
export { bancVar } from "./banc-var";
export { bancBond, bancLine, bancLoans } from "./values";
