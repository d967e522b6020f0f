import type { Case } from "./case";

/** Its smallest eigenvalue is 1e-4. */
const NEARLY_SINGULAR = [
  [1, 0.22607, -0.20729, 0.27158, 0.08843, 0.378],
  [0.22607, 1, 0.54755, 0.60969, 0.43969, 0.69055],
  [-0.20729, 0.54755, 1, -0.18611, 0.33436, -0.05851],
  [0.27158, 0.60969, -0.18611, 1, 0.37897, 0.97979],
  [0.08843, 0.43969, 0.33436, 0.37897, 1, 0.39768],
  [0.378, 0.69055, -0.05851, 0.97979, 0.39768, 1],
];

const PROBABILITIES = [0.0018, 0.00097, 0.00057, 0.0041, 0.0019, 0.0048];

export const DEFAULT_CASES: readonly Case[] = [
  {
    name: "default-singular-t",
    about: "joint default of 6 entities, t with a nearly singular matrix",
    // The integral takes no seed, so each run moves the df to keep the cache from answering.
    formulas: (_, seed) => [
      [
        "JOINTDEFAULT",
        [PROBABILITIES],
        { given: ["COPULA", "t", NEARLY_SINGULAR, 3 + 1e-9 * seed] },
      ],
    ],
    inChromium: true,
  },
];
