import { PUBLISHED_DEPENDENCE, publishedEntities, publishedTransfers } from "../../support/groups";
import type { PinnedCall } from "../pins";

const GROUP = [
  publishedEntities(),
  PUBLISHED_DEPENDENCE,
  publishedTransfers("quota share"),
  [
    ["measure", "ES"],
    ["paths", 16384],
  ],
];

export const CALLS: Record<string, PinnedCall> = {
  "tornado of a group": [
    "TORNADO",
    "RDE",
    "CRT capital",
    [
      ["input", "change"],
      ["Parent: asset vol", 0.2],
      ["Sub 1: share", 0.5],
    ],
    ...GROUP,
  ],
  "bridge of a group": [
    "BRIDGE",
    "RDE",
    "RDE",
    [
      ["input", "new"],
      ["Sub 1; Sub 2: tied ratio", 0.7],
      ["asset correlation", 0.5],
    ],
    ...GROUP,
  ],
  "optimum under a constraint": [
    "OPTIMIZE",
    "RDE",
    "RDE",
    "max",
    [
      ["input", "min", "max"],
      ["Sub 1: share", 0, 1],
    ],
    [
      ["field", "max"],
      ["expected claims", 8.5],
    ],
    ...GROUP,
  ],
};
