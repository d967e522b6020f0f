import {
  DEFAULT_CORRELATION,
  DEFAULT_MARKET,
  DEFAULT_RATINGS,
} from "../../src/core/bancassurance/assumptions";
import {
  BANK,
  CORRELATION_TABLE,
  FIRMS_TABLE,
  LINES_TABLE,
  PAPER_LEVELS,
} from "../../src/examples/published-bancassurance";
import {
  SAMPLE_ENTITIES,
  SAMPLE_RISKS,
  SAMPLE_TRANSFERS,
} from "../../src/functions/common/samples";
import { type Case, FIRST_SEED, type BenchCall, type PeerWork, type Spill } from "./case";
import { COMPOUND_CASES } from "./compound-cases";
import { DEFAULT_CASES } from "./default-cases";
import { FIRST_CALL_CASES } from "./first-call-cases";
import {
  beside,
  fullMatrix,
  GRID_AXIS,
  lognormalRisks,
  PATHS,
  records,
  sampleData,
} from "./inputs";
import { OWN_GROUP_CASES } from "./own-group";
import { SCENARIO_CASES } from "./scenario-cases";
import { WHAT_IF_CASES } from "./what-if-cases";
import { WORKBOOK_CASES } from "./workbook-cases";

type Work = Pick<Case, "formulas" | "figures" | "error" | "peers" | "warmUpMs">;
type Table = Parameters<typeof records>[0];
type Copula = readonly [family: string, parameter: number | number[][], df?: number];
type Measure = readonly [kind: "VaR" | "ES", level: number];

const GAUSS: Copula = ["gauss", 0.3];
const VAR: Measure = ["VaR", 0.995];
const ES: Measure = ["ES", 0.987];
const TEN_TIMES: Spill = [["paths", 10 * PATHS]];

function onRisks(name: string, risks: Table, copula: Copula, more: Spill = []): Work {
  return {
    formulas: (options) => [
      [name, risks, { given: ["COPULA", ...copula] }, null, [...options, ...more]],
    ],
  };
}

function aggregate(risks: Table, copula: Copula, by: PeerWork["by"]): Work {
  const [family, parameter, df] = copula;
  return {
    ...onRisks("AGGREGATE", risks, copula),
    figures: ([report]) => [beside(report, "aggregate capital")],
    error: ([report]) => beside(report, "aggregate capital", 2),
    peers: {
      model: "aggregate",
      inputs: () => ({ risks: records(risks), family, parameter, df, level: VAR[1], paths: PATHS }),
      by,
      tolerance: { relative: 0.015 },
    },
  };
}

const GROUP = { assets: 0.8, liabilities: 0.5 };
const DEPENDENCE = { given: ["GROUP.CORREL", 3, GROUP.assets, GROUP.liabilities] };
const PARENT_RATIO = "Parent: tied ratio";
const SUBSIDIARY_RATIO = "Sub 1; Sub 2: tied ratio";

function measured(options: Spill, [kind, level]: Measure): Spill {
  return [...options, ["measure", kind], ["level", level]];
}

function groupInputs([measure, level]: Measure) {
  return { entities: records(SAMPLE_ENTITIES), correlations: GROUP, measure, level, paths: PATHS };
}

function rdeFormula(entities: unknown, field: string | null, options: Spill): BenchCall {
  return ["RDE", entities, DEPENDENCE, SAMPLE_TRANSFERS, field, options];
}

function rde(measure: Measure): Work {
  const rows = ["stand-alone capital", "consolidated capital", "CRT capital"];
  return {
    formulas: (options) => [rdeFormula(SAMPLE_ENTITIES, null, measured(options, measure))],
    figures: ([report]) => rows.map((row) => beside(report, row)),
    error: ([report]) => beside(report, "CRT capital", 2),
    peers: {
      model: "rde",
      inputs: () => groupInputs(measure),
      by: { numpy: 1 },
      tolerance: { relative: 0.01, absolute: 0.001 },
    },
  };
}

const GRID_WARM_UP_MS = 6000;

function grid(measure: Measure): Work {
  const axes = [PARENT_RATIO, [GRID_AXIS], SUBSIDIARY_RATIO, [GRID_AXIS]];
  return {
    warmUpMs: GRID_WARM_UP_MS,
    formulas: (options) => [
      [
        "SENSITIVITY",
        "RDE",
        "RDE",
        ...axes,
        SAMPLE_ENTITIES,
        DEPENDENCE,
        SAMPLE_TRANSFERS,
        measured(options, measure),
      ],
    ],
    figures: ([table]) =>
      table
        .slice(1, 1 + GRID_AXIS.length)
        .flatMap((row) => row.slice(1, 1 + GRID_AXIS.length).map(Number)),
    peers: {
      model: "rde_grid",
      inputs: () => ({ ...groupInputs(measure), ratios: GRID_AXIS }),
      by: { numpy: 1, blocked: 1, c: 1 },
      tolerance: { absolute: 0.008 },
    },
  };
}

const gridOfCalls: Work = {
  warmUpMs: GRID_WARM_UP_MS,
  formulas: (options) =>
    GRID_AXIS.flatMap((parent) =>
      GRID_AXIS.map((subsidiary) => {
        const call = ["WITH", SAMPLE_ENTITIES, PARENT_RATIO, parent, SUBSIDIARY_RATIO, subsidiary];
        return rdeFormula({ call }, "RDE", measured(options, VAR));
      }),
    ),
};

/** The data are new for each seed, since equal data would be answered from the cache. */
function onData(rows: number, columns: number, name: string, ...args: unknown[]): Work {
  return { formulas: (_, seed) => [[name, sampleData(rows, columns, seed), ...args]] };
}

function pairPeer(model: string, rows: number, relative: number): PeerWork {
  return {
    model,
    inputs: () => ({ data: sampleData(rows, 2, FIRST_SEED) }),
    by: { numpy: 1 },
    tolerance: { relative },
  };
}

function fit(family: string, labels: readonly string[]): Work {
  return {
    ...onData(10_000, 2, "COPULA.FIT", family),
    figures: ([block]) => [...labels, "loglik"].map((label) => beside(block, label)),
    peers: pairPeer(`fit_${family}`, 10_000, 1e-3),
  };
}

const mergers: Work = {
  formulas: (options) => [
    [
      "BANC.MERGERS",
      FIRMS_TABLE,
      LINES_TABLE,
      CORRELATION_TABLE,
      BANK.name,
      [PAPER_LEVELS],
      null,
      null,
      options,
    ],
  ],
  figures: ([report]) =>
    [1, 3].flatMap((column) =>
      report
        .filter((row) => / at /.test(String(row[0])) && row[column] !== "")
        .map((row) => Number(row[column])),
    ),
  error: ([report]) => beside(report, "CGU Int at 99.5%", 4),
  peers: {
    model: "mergers",
    inputs: () => ({
      firms: records(FIRMS_TABLE),
      lines: records(LINES_TABLE),
      shocks: DEFAULT_CORRELATION,
      market: DEFAULT_MARKET,
      ratings: DEFAULT_RATINGS,
      partner: BANK.name,
      levels: PAPER_LEVELS,
      paths: PATHS,
    }),
    by: { numpy: 1 },
    // Four standard errors of the bank's VaR at the highest level.
    tolerance: { relative: 0.04 },
  },
};

const mixedGauss = aggregate(SAMPLE_RISKS, GAUSS, { numpy: 1, openturns: 1 });
/** Both peers draw in chunks, so their time is in proportion to the paths. */
const SLOW_T = { numpy: 1 / 4, openturns: 1 / 16 };

export const CASES: readonly Case[] = [
  {
    name: "aggregate-gauss",
    about: "3 mixed risks, Gauss 0.3",
    ...mixedGauss,
    targets: { faster: 25 },
    inChromium: true,
  },
  // OpenTURNS has Gumbel copulas for pairs only.
  {
    name: "aggregate-gumbel",
    about: "3 mixed risks, Gumbel 2",
    ...aggregate(SAMPLE_RISKS, ["gumbel", 2], { numpy: 1 }),
    targets: { faster: 10 },
    inChromium: true,
  },
  {
    name: "aggregate-t50",
    about: "50 lognormal risks, t(0.3, 4 df)",
    ...aggregate(lognormalRisks(50), ["t", 0.3, 4], SLOW_T),
    targets: { faster: 25 },
    inChromium: true,
  },
  {
    name: "aggregate-matrix50",
    about: "the same with a full matrix",
    ...aggregate(lognormalRisks(50), ["t", fullMatrix(50), 4], SLOW_T),
    targets: { faster: 15 },
    inChromium: true,
  },
  {
    name: "aggregate-repeat",
    about: "aggregate-gauss, asked again",
    formulas: mixedGauss.formulas,
    repeats: true,
    targets: { ms: 2 },
  },
  {
    name: "aggregate-paths",
    about: "ten times the paths",
    ...onRisks("AGGREGATE", SAMPLE_RISKS, GAUSS, TEN_TIMES),
    targets: { within: [12, "aggregate-gauss"] },
  },
  {
    name: "aggregate-250",
    about: "250 lognormal risks, Gauss 0.3",
    ...onRisks("AGGREGATE", lognormalRisks(250), GAUSS),
    targets: { megabytes: 500 },
  },
  {
    name: "allocate-gauss",
    about: "3 mixed risks, Gauss 0.3",
    ...onRisks("ALLOCATE", SAMPLE_RISKS, GAUSS),
    targets: { within: [2, "aggregate-gauss"] },
  },
  {
    name: "allocate-250",
    about: "250 lognormal risks, Gauss 0.3",
    ...onRisks("ALLOCATE", lognormalRisks(250), GAUSS),
    targets: { megabytes: 500, within: [2, "aggregate-250"] },
  },
  {
    name: "rde-var",
    about: "the stop-loss example, VaR 99.5%",
    ...rde(VAR),
    targets: { faster: 4 },
    inChromium: true,
  },
  { name: "rde-es", about: "the stop-loss example, ES 98.7%", ...rde(ES), targets: { faster: 4 } },
  {
    name: "rde-repeat",
    about: "rde-var, asked again",
    formulas: rde(VAR).formulas,
    repeats: true,
    targets: { ms: 2 },
  },
  {
    name: "rde-paths",
    about: "ten times the paths",
    formulas: (options, seed) => rde(VAR).formulas([...options, ...TEN_TIMES], seed),
    targets: { within: [12, "rde-var"] },
  },
  {
    name: "grid-var",
    about: "21 x 21 tied ratios, VaR 99.5%",
    ...grid(VAR),
    targets: { faster: 40, fasterThanC: 1 },
    inChromium: true,
  },
  {
    name: "grid-es",
    about: "21 x 21 tied ratios, ES 98.7%",
    ...grid(ES),
    targets: { faster: 40, fasterThanC: 1 },
  },
  {
    name: "grid-calls",
    about: "grid-var as 441 calls with WITH",
    ...gridOfCalls,
    targets: { within: [1.5, "grid-var"] },
    inChromium: true,
  },
  {
    name: "grid-cancel",
    about: "from cancelling to free workers",
    formulas: grid(VAR).formulas,
    cancels: true,
    targets: { ms: 200 },
  },
  {
    name: "kendall-10k",
    about: "Kendall's tau, 10,000 rows",
    ...onData(10_000, 2, "CORREL", "kendall"),
  },
  {
    name: "kendall-100k",
    about: "Kendall's tau, 100,000 rows",
    ...onData(100_000, 2, "CORREL", "kendall"),
    figures: ([matrix]) => [Number(matrix[1][2])],
    peers: pairPeer("kendall", 100_000, 1e-10),
    targets: { faster: 1, within: [15, "kendall-10k"] },
  },
  {
    name: "fit-gumbel-10k",
    about: "a Gumbel pair, 10,000 rows",
    ...fit("gumbel", ["theta"]),
    targets: { faster: 1 },
  },
  {
    name: "fit-gumbel-100k",
    about: "a Gumbel pair, 100,000 rows",
    ...onData(100_000, 2, "COPULA.FIT", "gumbel"),
    targets: { within: [15, "fit-gumbel-10k"] },
  },
  {
    name: "fit-t-10k",
    about: "a t pair, 10,000 rows",
    ...fit("t", ["rho", "df"]),
    targets: { faster: 1 },
  },
  {
    name: "fit-t-100k",
    about: "a t pair, 100,000 rows",
    ...onData(100_000, 2, "COPULA.FIT", "t"),
    targets: { within: [15, "fit-t-10k"] },
  },
  ...DEFAULT_CASES,
  { name: "vine-fit", about: "10 dimensions, 2,000 rows", ...onData(2000, 10, "VINE.FIT") },
  {
    name: "vine-aggregate",
    about: "10 lognormal risks, that vine",
    formulas: (options) => [
      [
        "AGGREGATE",
        lognormalRisks(10),
        { given: ["VINE.FIT", sampleData(2000, 10, FIRST_SEED)] },
        null,
        options,
      ],
    ],
  },
  {
    name: "mergers",
    about: "nine mergers at nine levels",
    ...mergers,
    targets: { faster: 5 },
    inChromium: true,
  },
  ...FIRST_CALL_CASES,
  ...OWN_GROUP_CASES,
  ...WHAT_IF_CASES,
  ...COMPOUND_CASES,
  ...SCENARIO_CASES,
  ...WORKBOOK_CASES,
];
