import { isLeftOut, singleCell } from "../../cells/grid";
import { matrixSpill } from "../../cells/matrix";
import {
  readCapitalCorrelation,
  readCapitals,
  solvencyMatrixIn,
} from "../../cells/models/capitals";
import { readTree } from "../../cells/models/tree";
import type { ReportRow } from "../../cells/report";
import { nameKey } from "../../cells/text";
import { correlationMultipliers, riskMultipliers } from "../../core/aggregation/diagnostics";
import type { ModuleFigures } from "../../core/aggregation/module-tree";
import { SOLVENCY_MATRICES } from "../../core/aggregation/solvency2";
import { squareRootCapital } from "../../core/aggregation/square-root";
import { noSolution } from "../../core/failure";
import { sum } from "../../core/numerics/arrays";
import { CAPITAL_PARAMETERS, FIELD } from "../common/parameters";
import { declare } from "../declaration";
import {
  DECOMPOSITION_COLUMNS,
  DECOMPOSITION_FIELDS,
  decompositionRows,
  giniOf,
  ratio,
  scoreOf,
} from "./decomposition";

const SQUARE_ROOT = "square-root formula";
const NO_SLOPE = "the aggregate capital is 0, where it has no multipliers";

const SAMPLE = [
  [
    ["Market", 100],
    ["Default", 20],
    ["Life", 40],
    ["Health", 10],
    ["Non-life", 60],
  ],
  "basic",
] as const;

const detail = declare({
  name: "SCR_VC.DETAIL",
  topic: "Aggregation",
  summary:
    "Splits the square-root formula's capital among the risks, with a supervisor's diagnostics.",
  parameters: [...CAPITAL_PARAMETERS, FIELD],
  fields: DECOMPOSITION_FIELDS,
  sample: SAMPLE,
  compute(args) {
    const { names, values } = readCapitals(args.capitals);
    const correlation = readCapitalCorrelation(args.correlation, names);
    const multipliers = riskMultipliers(values, correlation);
    const risks = names.map((name, at) => ({
      name,
      standAlone: values[at],
      euler: values[at] * (multipliers?.[at] ?? 0),
      multiplier: multipliers?.[at] ?? { undefinedBecause: NO_SLOPE },
    }));
    const rows = decompositionRows(risks, multipliers ? squareRootCapital(values, correlation) : 0);
    return { columns: DECOMPOSITION_COLUMNS, rows, method: SQUARE_ROOT };
  },
});

const multipliers = declare({
  name: "SCR_VC.MULTIPLIERS",
  topic: "Aggregation",
  summary:
    "For each pair of risks, the relative rise in the square-root capital per unit of correlation.",
  details: [
    "An entry of 0.25 means that 0.1 more correlation for that pair adds about 2.5% of capital.",
  ],
  parameters: CAPITAL_PARAMETERS,
  sample: SAMPLE,
  compute(args) {
    const { names, labelled, values: capitals } = readCapitals(args.capitals);
    const values = correlationMultipliers(
      capitals,
      readCapitalCorrelation(args.correlation, names),
    );
    if (!values) throw noSolution(`For these capitals ${NO_SLOPE}.`);
    return matrixSpill({ labels: labelled ? names : undefined, values });
  },
});

function moduleRow(module: ModuleFigures, whole: number): ReportRow {
  const { name, capital, parts, multiplier, depth } = module;
  const allocated = capital * multiplier;
  const within = [sum(parts), sum(parts) - capital];
  const diagnosed = parts.length > 1 && parts.every((part) => part >= 0);
  return {
    label: name,
    value: capital,
    parts: [
      allocated,
      multiplier,
      ratio(allocated, whole, 0, "the top's capital"),
      1 - multiplier,
      depth,
      ...(parts.length > 0 ? within : []),
      ...(diagnosed ? [giniOf(parts), scoreOf(parts, capital)] : []),
    ],
  };
}

const tree = declare({
  name: "SCR_TREE",
  topic: "Aggregation",
  summary:
    "Aggregates nested modules upwards by the square-root formula, and allocates the result back down.",
  details: [
    "A module with no parts has a `capital`. Any other has a `correlation` for its parts: one number, the name of a Solvency II matrix, `independent` or `sum`. Only under `sum` may a capital be negative, as an adjustment is.",
    "Names must be unique, so write `Life lapse` and `Non-life lapse`; a Solvency II matrix knows both as its `Lapse`.",
  ],
  parameters: [
    {
      name: "tree",
      description: "A table of name, parent (blank for the top), capital and correlation.",
    },
    FIELD,
  ],
  fields: {
    "<name>": "The module's own capital, aggregated from its parts.",
    "<name>: allocated": "Its Euler share of the top's capital.",
    "<name>: multiplier": "The rise in the top's capital per unit of the module's.",
    "<name>: diversified weight": "Its allocation over the top's capital.",
    "<name>: benefit": "The share of its capital that diversifies away in the modules above it.",
    "<name>: depth": "The number of modules above it.",
    "<name>: sum of parts": "Its parts' capitals added up.",
    "<name>: diversification": "That sum less its capital.",
    "<name>: Gini": "How unequal its parts are.",
    "<name>: diversification score": "Its diversification over what uncorrelated parts would give.",
    total: "The top's capital.",
  },
  sample: [
    [
      ["name", "parent", "capital", "correlation"],
      ["BSCR", "", "", "basic"],
      ["Market", "BSCR", "", "market down"],
      ["Interest rate", "Market", 30, ""],
      ["Equity", "Market", 70, ""],
      ["Life", "BSCR", 40, ""],
    ],
  ],
  compute(args) {
    // The top may well be called Total, and then serves as that row itself.
    const modules = readTree({ ...args.tree, reserved: undefined });
    const top = modules.find(({ depth }) => depth === 0)!;
    const total = nameKey(top.name) === "total" ? [] : [{ ...top, name: "total" }];
    return {
      columns: [
        ...["allocated", "multiplier", "diversified weight", "benefit", "depth"],
        ...["sum of parts", "diversification", "Gini", "diversification score"],
      ],
      rows: [...modules, ...total].map((module) => moduleRow(module, top.capital)),
      method: SQUARE_ROOT,
    };
  },
});

const solvencyCorrelation = declare({
  name: "SII.CORREL",
  topic: "Aggregation",
  summary:
    "A labelled correlation matrix of the Solvency II standard formula, or the list of them.",
  parameters: [
    {
      name: "name",
      description:
        "The matrix, such as basic or life. Leave it out for the names and legal references.",
      optional: true,
    },
  ],
  sample: ["basic"],
  compute({ name }) {
    if (!isLeftOut(name)) {
      const matrix = solvencyMatrixIn(singleCell(name), name.name);
      const [[corner, ...labels], ...rows] = matrixSpill(matrix);
      return [[matrix.provisional ? "provisional" : corner, ...labels], ...rows];
    }
    return [
      ["name", "legal reference", "note"],
      ...SOLVENCY_MATRICES.map((matrix) => [matrix.name, matrix.legalReference, matrix.note ?? ""]),
    ];
  },
});

export const STANDARD_FORMULA_FUNCTIONS = [detail, multipliers, tree, solvencyCorrelation];
