import { times } from "../../../src/core/numerics/arrays";
import {
  INVENTED_CORRELATION,
  INVENTED_ENTITIES,
  INVENTED_EXPOSURES,
  INVENTED_RISKS,
  INVENTED_TRANSFERS,
} from "../../../src/examples/invented-group";
import type { PinnedCall } from "../pins";

const GROUP = [
  INVENTED_ENTITIES,
  INVENTED_RISKS,
  { call: ["COPULA", "t", INVENTED_CORRELATION, 8] },
  INVENTED_EXPOSURES,
  INVENTED_TRANSFERS,
];

const options = (...args: unknown[]) => ({ call: ["OPTIONS", "paths", 40_000, ...args] });

/** Enough of them to be kept in single precision. */
const MANY_RISKS = [
  ["name", "distribution", "mean", "sd"],
  ...times(33, (r) => [`${r % 2 ? "Life" : "Non-life"} ${r}`, "lognormal", 100, 30 + r]),
];

export const CALLS: Record<string, PinnedCall> = {
  ...Object.fromEntries(
    ["CAPITAL", "DEFAULTS", "TRANSFERS", "REVERSESTRESS"].map((name): [string, PinnedCall] => [
      `GROUP.${name}, the invented group`,
      [`GROUP.${name}`, ...GROUP, null, options("measure", "ES")],
    ]),
  ),
  "GROUP.CAPITAL, VaR and own capacity": [
    "GROUP.CAPITAL",
    ...GROUP,
    null,
    options("capacity", "own"),
  ],
  "GROUP.CAPITAL, many risks": [
    "GROUP.CAPITAL",
    INVENTED_ENTITIES,
    MANY_RISKS,
    { call: ["COPULA", "gauss", 0.3] },
    null,
    null,
    "CRT capital",
    { call: ["OPTIONS", "paths", 2 ** 19, "measure", "ES"] },
  ],
};
