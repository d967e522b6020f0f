import { times } from "../../../src/core/numerics/arrays";
import { fullMatrix } from "../inputs";
import { BENCH_GROUP } from "../own-group";
import type { Formula } from "./formula";

const RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Parent equity", "normal", 0, 20],
  ["Motor claims", "lognormal", 60, 25],
];
const COPULA = Object.entries({ family: "t", rho: 0.3, df: 5 });

function smallGroup(variant: number): unknown[] {
  const entities = [
    ["name", "parent", "own funds", "tied ratio", "ownership"],
    ["Parent", "", 90, 0.6, ""],
    ["Motor", "Parent", 45, 0.8, 0.6],
    ["Re", "Parent", 30, 0.8, 1],
  ];
  const transfers = [
    ["name", "from", "to", "type", "attachment", "limit"],
    ["Layer", "Re", "Motor", "excess of loss", 90 + variant, 60],
    ["Backstop", "Parent", "Re", "guarantee", "", ""],
  ];
  return [entities, RISKS, COPULA, null, transfers];
}

/** Own groups, stresses and what-if tools, in turn, each in a few variants. */
export function newerFormula(turn: number, paths: number): Formula {
  const variant = turn % 7;
  const options = [["paths", paths]];
  const group = smallGroup(variant);
  const table = (...rows: unknown[][]) => rows;
  const formulas: Formula[] = [
    ...["CAPITAL", "DEFAULTS", "TRANSFERS", "REVERSESTRESS"].map((name): Formula => [
      `GROUP.${name}`,
      ...group,
      null,
      options,
    ]),
    [
      "GROUP.SOLVENCY",
      table(
        ["name", "parent", "solo own funds", "scr"],
        ["Top", "", 500, 300],
        ["Sub", "Top", 200, 100 + turn],
      ),
      null,
      null,
    ],
    [
      "STRESS",
      RISKS,
      COPULA,
      table(["name", "beyond"], ["Motor claims", 0.9 + variant / 100]),
      null,
      options,
    ],
    [
      "AGGREGATE.EVENTS",
      RISKS,
      COPULA,
      table(["name", "probability", "loss"], ["Cyber", 0.01, 60 + variant]),
      null,
      options,
    ],
    [
      "TORNADO",
      "GROUP.CAPITAL",
      "CRT capital",
      table(["input", "low", "high"], ["Parent: tied ratio", 0.5, 0.7], ["Layer: limit", 50, 70]),
      ...group,
      options,
    ],
    [
      "BRIDGE",
      "GROUP.CAPITAL",
      "CRT capital",
      table(["input", "new"], ["Motor: own funds", 50], ["Layer: limit", 80]),
      ...group,
      options,
    ],
    [
      "OPTIMIZE",
      "SCR_VC",
      null,
      "min",
      table(["input", "min", "max"], ["Hedge", 0, 100]),
      null,
      table(["Hedge", 70], ["Life", 60 + variant]),
      -0.5,
    ],
    ["DESCRIBE", table(["Fire", "Motor"], ...times(20, (row) => [row * turn, row % 7])), null],
  ];
  return formulas[turn % formulas.length];
}

const { entities, risks, exposures, transfers } = BENCH_GROUP;

function largeGroupInputs(paths: number): unknown[] {
  return [
    entities,
    risks,
    fullMatrix(risks.length - 1),
    exposures,
    transfers,
    [...BENCH_GROUP.options, ["paths", paths]],
  ];
}

/** The benchmark's group, whose scenarios fill the cache, and then a grid on it. */
export function largeGroupFormulas(paths: number): Formula[] {
  const inputs = largeGroupInputs(paths);
  const axes = [
    "Holding: tied capital",
    [times(5, (step) => 100 + 10 * step)],
    "Life: tied scr ratio",
    [times(5, (step) => 1 + step / 20)],
  ];
  return [
    ["GROUP.CAPITAL", ...inputs.slice(0, -1), null, inputs.at(-1)],
    ["SENSITIVITY", "GROUP.CAPITAL", "CRT capital", ...axes, ...inputs],
  ];
}
