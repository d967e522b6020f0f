import type { Declaration } from "./declaration";

/** Every worksheet function: one line for each file's list. */
export const CATALOGUE: readonly Declaration[] = [
  // In the order of the help page.
];
