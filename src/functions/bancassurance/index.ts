import type { Declaration } from "../declaration";
import { bancFit } from "./banc-fit";
import { bancMergers } from "./banc-mergers";
import { bancVar } from "./banc-var";
import { bancBond, bancLine, bancLoans } from "./values";

export const BANCASSURANCE_FUNCTIONS: readonly Declaration[] = [
  bancVar,
  bancMergers,
  bancLine,
  bancBond,
  bancLoans,
  bancFit,
];
