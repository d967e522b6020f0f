import { matrixSpill } from "../../cells/matrix";
import { readCapitalCorrelation, readCapitals } from "../../cells/models/capitals";
import { correlationMultipliers, riskMultipliers } from "../../core/aggregation/diagnostics";
import { squareRootCapital } from "../../core/aggregation/square-root";
import { noSolution } from "../../core/failure";
import { CAPITAL_PARAMETERS, FIELD } from "../common/parameters";
import { declare } from "../declaration";
import {
  DECOMPOSITION_COLUMNS,
  DECOMPOSITION_FIELDS,
  decompositionRows,
  SQUARE_ROOT_METHOD,
} from "./decomposition";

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

export const scrVcDetail = declare({
  name: "SCR_VC.DETAIL",
  topic: "Aggregation",
  returns: "report",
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
    return { unit: "amount", columns: DECOMPOSITION_COLUMNS, rows, method: SQUARE_ROOT_METHOD };
  },
});

export const scrVcMultipliers = declare({
  name: "SCR_VC.MULTIPLIERS",
  topic: "Aggregation",
  returns: "table",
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
