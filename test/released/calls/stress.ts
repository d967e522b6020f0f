import { RISKS } from "../../support/inputs";
import type { PinnedCall } from "../pins";

const copula = (...args: unknown[]) => ({ call: ["COPULA", ...args] });
const OPTIONS = [
  ["paths", 8192],
  ["level", 0.9],
  ["seed", 7],
];
const stresses = (first: unknown[]) => [
  ["name", "beyond", "at"],
  ["Bank", ...first],
  ["Life", 0.8, ""],
];

export const CALLS: Record<string, PinnedCall> = {
  "stress at and beyond": [
    "STRESS",
    RISKS,
    copula("t", 0.4, 4),
    stresses(["", 0.99]),
    null,
    OPTIONS,
  ],
  "stress beyond twice": [
    "STRESS",
    RISKS,
    copula("gumbel", 2),
    stresses([0.99, ""]),
    null,
    OPTIONS,
  ],
  "joint default under a nearly singular t": [
    "JOINTDEFAULT",
    [[0.01, 0.005, 0.02]],
    copula(
      "t",
      [
        [1, 0.6, 0.8],
        [0.6, 1, 0.001],
        [0.8, 0.001, 1],
      ],
      4,
    ),
  ],
};
