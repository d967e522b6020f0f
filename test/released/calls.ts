import { times } from "../../src/core/numerics/arrays";
import { CATALOGUE } from "../../src/functions/catalogue";
import { firmsDependence, FOUR_FIRMS, publishedRisks } from "../support/groups";
import type { PinnedCall } from "./pins";

export type { PinnedCall };

const copula = (...args: unknown[]) => ({ call: ["COPULA", ...args] });
const options = (...args: unknown[]) => ({ call: ["OPTIONS", "paths", 40_000, ...args] });

const MATRIX = [
  [1, 0.5, -0.2],
  [0.5, 1, 0.1],
  [-0.2, 0.1, 1],
];
const ARCHIMEDEAN = { clayton: 1.5, gumbel: 2, frank: 4, joe: 2.5 };

const COPULAS = {
  independent: "independent",
  comonotone: "comonotone",
  "negative gauss": copula("gauss", -0.3),
  "gauss matrix": MATRIX,
  t: copula("t", 0.3, 4),
  "t matrix": copula("t", MATRIX, 2.5),
  ...Object.fromEntries(
    Object.entries(ARCHIMEDEAN).flatMap(([family, theta]) =>
      [family, `survival ${family}`].map((name) => [name, copula(name, theta)]),
    ),
  ),
};

const PAIR_COPULAS = [
  ["clayton 90", 2],
  ["gumbel 270", 2],
  ["frank", -3],
];

const EVERY_DISTRIBUTION = [
  ["name", "distribution", "df", "location", "scale", "shape"],
  ["A", "t", 4, 1, 2, ""],
  ["B", "weibull", "", "", 3, 0.8],
  ["C", "pareto", "", "", 5, 3],
  ["D", "gpd", "", 0, 2, 0.2],
  ["E", "gev", "", 1, 2, -0.1],
  ["F", "gamma", "", "", 4, 0.5],
];

const SCENARIOS = times(40, (row) => [(row * 7) % 40, (row * row) % 23]);

const TRANSFERS = [
  ["from", "to", "type", "share", "limit"],
  ["Mid", "Leaf", "stop loss", 0.8, 5],
  ["Holding", "Mid", "quota share", 0.1, ""],
  ["Holding", "Leaf", "guarantee", "", ""],
];

const aggregate = (risks: unknown, dependence: unknown, ...more: unknown[]): PinnedCall => [
  "AGGREGATE",
  risks,
  dependence,
  "aggregate capital",
  options("measure", "ES", ...more),
];

/** What `npm run pin` records: each function's sample, and each way of drawing scenarios. */
export const CALLS: Record<string, PinnedCall> = Object.fromEntries([
  ...CATALOGUE.map(({ name, sample }) => [name, [name, ...sample]]),
  ...Object.entries(COPULAS).flatMap(([name, dependence]) =>
    ["sobol", "random"].map((sampler) => [
      `${name}, ${sampler}`,
      aggregate(publishedRisks(), dependence, "sampler", sampler),
    ]),
  ),
  ...PAIR_COPULAS.map((args) => [
    args.join(" "),
    aggregate(publishedRisks().slice(0, 3), copula(...args)),
  ]),
  ["every distribution", aggregate(EVERY_DISTRIBUTION, copula("t", 0.4, 6))],
  ["scenarios as marginals", aggregate(SCENARIOS, copula("gumbel", 1.5), "level", 0.8)],
  ["a seed of text", aggregate(publishedRisks(), MATRIX, "seed", "Q4 2026")],
  [
    "three tiers",
    ["RDE", FOUR_FIRMS, firmsDependence(0.3, 4), TRANSFERS, null, options("rate", 0.02)],
  ],
  [
    "three tiers under Gumbel",
    ["RDE", FOUR_FIRMS, copula("gumbel", 1.5), TRANSFERS, null, options("measure", "ES")],
  ],
]);
