import { aggregateCapital } from "./aggregate-capital";
import { realizableDiversification } from "./realizable-diversification";
import type { Example } from "./sheet";

/** Every example sheet, for the pane, the workbench and the example workbook. */
export const EXAMPLES: readonly Example[] = [
  // One line each, in the order of the tabs.
  realizableDiversification,
  aggregateCapital,
];
