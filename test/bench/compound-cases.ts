import { times } from "../../src/core/numerics/arrays";
import { type Case, FIRST_SEED, type PeerWork } from "./case";
import { beside, PATHS, records } from "./inputs";

const [RHO, DF] = [0.3, 4];

/** Each seed moves the severities a little, so that no run finds its tables in a cache. */
function lines(seed: number) {
  return [
    ["name", "distribution", "mu", "sigma", "frequency"],
    ...times(10, (j) => [
      `Line ${j + 1}`,
      "lognormal",
      (seed - FIRST_SEED) / 1000,
      1.1 + j / 10,
      100,
    ]),
  ];
}

function against(model: string, share: number, relative: number): Omit<Case, "name" | "about"> {
  const peers: PeerWork = {
    model: `compounds.${model}`,
    inputs: () => ({
      risks: records(lines(FIRST_SEED)),
      rho: RHO,
      df: DF,
      level: 0.995,
      paths: PATHS,
    }),
    by: { numpy: share },
    tolerance: { relative },
  };
  return {
    formulas: (options, seed) => [
      ["AGGREGATE", lines(seed), { given: ["COPULA", "t", RHO, DF] }, null, options],
    ],
    figures: ([report]) => [beside(report, "aggregate capital")],
    peers,
  };
}

export const COMPOUND_CASES: Case[] = [
  {
    name: "compounds",
    about: "10 compound lines, t copula, tables included; the peer draws the claims",
    ...against("by_claims", 1 / 16, 0.1),
    targets: { faster: 50 },
  },
  {
    name: "compounds-fft",
    about: "the same; the peer has FFT tables too",
    ...against("by_tables", 1, 0.02),
    targets: { faster: 1 },
  },
];
