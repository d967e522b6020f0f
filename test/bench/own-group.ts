import { times } from "../../src/core/numerics/arrays";
import { type BenchCall, type Case, FIRST_SEED, type Spill } from "./case";
import { beside, fullMatrix, lognormalRisks, PATHS, records } from "./inputs";

const RISK_COUNT = 40;
/** The first risks are markets, which every entity bears. Each other risk has one bearer. */
const MARKETS = 13;
const DF = 5;
const LEVEL = 0.99;

const ENTITIES: Spill = [
  [
    "name",
    "parent",
    "ownership",
    "own funds",
    "tied capital",
    "tied scr ratio",
    "expected result",
    "loss absorption",
    "absorption limit",
  ],
  ["Holding", "", "", 420, 120, "", -5, "", ""],
  ["Life", "Holding", 1, 420, "", 1.1, 15, 0.3, 60],
  ["General", "Holding", 1, 440, "", 1.1, 15, "", ""],
  ["Re", "Holding", 1, 800, "", 0.8, 10, "", ""],
  ["Life North", "Life", 1, 380, "", 1.1, 10, 0.3, 50],
  ["Life South", "Life", 0.8, 400, "", 1.1, 10, 0.2, 50],
  ["Motor", "General", 1, 400, "", 1.1, 12, "", ""],
  ["Property", "General", 0.7, 430, "", 1.1, 12, "", ""],
  ["Marine", "General", 1, 470, "", 1.1, 8, "", ""],
  ["Captive", "Re", 1, 640, "", 0.8, 5, "", ""],
];

const RISKS = lognormalRisks(RISK_COUNT);

function exposure(entity: number, risk: number): number | "" {
  if (risk < MARKETS) return (5 + ((3 * entity + 7 * risk) % 16)) / 100;
  return entity === 1 + Math.floor((risk - MARKETS) / 3) ? 1 : "";
}

const EXPOSURES: Spill = [
  ["entity", ...RISKS.slice(1).map(([name]) => name)],
  ...ENTITIES.slice(1).map(([name], i) => [name, ...times(RISK_COUNT, (r) => exposure(i, r))]),
];

const TRANSFERS: Spill = [
  ["name", "from", "to", "type", "share", "attachment", "limit", "on"],
  ["Motor layer", "Re", "Motor", "excess of loss", 1, 520, 200, "Risk 29; Risk 30; Risk 31"],
  ["Property layer", "Re", "Property", "excess of loss", 0.9, 200, 120, "Risk 32"],
  ["Marine layer", "Captive", "Marine", "excess of loss", 1, 800, 200, ""],
  ["Motor quota", "General", "Motor", "quota share", 0.2, "", "", ""],
  ["North quota", "Life", "Life North", "quota share", 0.25, "", "", "Risk 23; Risk 24"],
  ["South quota", "Re", "Life South", "quota share", 0.3, "", "", ""],
  ["General layer", "Re", "General", "excess of loss", 1, 850, 200, ""],
  ["Retrocession", "Life", "Re", "excess of loss", 0.5, 1200, 200, ""],
  ["Re guarantee", "Holding", "Re", "guarantee", 1, "", 200, ""],
  ["Life guarantee", "Holding", "Life", "guarantee", 1, "", 150, ""],
  ["Marine guarantee", "General", "Marine", "guarantee", 1, "", "", ""],
  ["Cross guarantee", "Life", "General", "guarantee", 1, "", 100, ""],
];

/** Ten entities in three tiers, 40 lognormal risks under a t copula, 8 treaties and 4 guarantees. */
export const BENCH_GROUP = {
  entities: ENTITIES,
  risks: RISKS,
  copula: { given: ["COPULA", "t", fullMatrix(RISK_COUNT), DF] },
  exposures: EXPOSURES,
  transfers: TRANSFERS,
  options: [
    ["measure", "ES"],
    ["level", LEVEL],
  ] as Spill,
} as const;

/** The keyword arguments of `OwnGroup` in peers/own_group.py. */
export function benchGroupInputs() {
  return {
    entities: records(ENTITIES),
    risks: records(RISKS),
    exposures: records(EXPOSURES),
    transfers: records(TRANSFERS),
    correlation: fullMatrix(RISK_COUNT),
    df: DF,
    measure: "ES",
    level: LEVEL,
    paths: PATHS,
  };
}

/** What `OwnGroup.report` gives, from a report of GROUP.CAPITAL. */
export function benchGroupFigures([report]: readonly Spill[]) {
  const rows = ["stand-alone capital", "solo capital", "CRT capital", "consolidated capital"];
  return [...rows, "shortfall probability"].map((row) => beside(report, row));
}

function capital(transfers: unknown, options: Spill): BenchCall {
  const { entities, risks, copula, exposures } = BENCH_GROUP;
  const settings = [...options, ...BENCH_GROUP.options];
  return ["GROUP.CAPITAL", entities, risks, copula, exposures, transfers, null, settings];
}

const TOLERANCE = { relative: 0.02, absolute: 0.001 };

export const OWN_GROUP_CASES: readonly Case[] = [
  {
    name: "group",
    about: "10 entities and 40 risks",
    formulas: (options) => [capital(TRANSFERS, options)],
    figures: benchGroupFigures,
    peers: {
      model: "own_group.from_seed",
      inputs: benchGroupInputs,
      by: { numpy: 1 / 4 },
      tolerance: TOLERANCE,
    },
    targets: { faster: 25 },
    inChromium: true,
  },
  {
    name: "group-attachment",
    about: "the same, one attachment changed",
    // The paths stay, and the run's number moves the attachment, as it does in the peer.
    formulas(_, run) {
      const changed = ["WITH", TRANSFERS, "Motor layer: attachment", 520 + run / 100];
      return [capital({ given: changed }, [["seed", FIRST_SEED]])];
    },
    figures: benchGroupFigures,
    peers: {
      model: "own_group.after_change",
      inputs: benchGroupInputs,
      by: { numpy: 1 },
      tolerance: TOLERANCE,
    },
    targets: { faster: 8 },
    inChromium: true,
  },
  {
    name: "group-grid",
    about: "11 x 11 tied capitals on that group",
    formulas(_, run) {
      const { entities, risks, copula, exposures, options } = BENCH_GROUP;
      const down = ["Holding: tied capital", [times(11, (step) => 80 + 8 * step + run / 100)]];
      const across = ["Life: tied scr ratio", [times(11, (step) => 0.9 + step / 25)]];
      const model = [entities, risks, copula, exposures, TRANSFERS, options];
      return [["SENSITIVITY", "GROUP.CAPITAL", "CRT capital", ...down, ...across, ...model]];
    },
  },
];
