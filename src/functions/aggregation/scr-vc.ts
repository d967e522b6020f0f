import { readCapitalCorrelation, readCapitals } from "../../cells/models/capitals";
import { SOLVENCY_MATRICES } from "../../core/aggregation/solvency2";
import { squareRootCapital } from "../../core/aggregation/square-root";
import { CAPITAL_PARAMETERS } from "../common/parameters";
import { declare } from "../declaration";

export const scrVc = declare({
  name: "SCR_VC",
  topic: "Headline",
  returns: "number",
  unit: "amount",
  summary: "Aggregates capitals by the square-root (variance-covariance) formula.",
  details: [
    "The result is the square root of the sum, over all pairs of risks, of their correlation times both capitals.",
    "Labelled capitals are matched to a labelled matrix by name. A module that only the matrix has counts as 0; a capital that the matrix lacks is an error.",
    `The Solvency II matrices are ${SOLVENCY_MATRICES.map(({ name }) => `\`${name}\``).join(", ")}.`,
  ],
  parameters: CAPITAL_PARAMETERS,
  sample: [
    [
      ["Market", 100],
      ["Life", 40],
      ["Non-life", 60],
    ],
    "basic",
  ],
  compute({ capitals, correlation }) {
    const { names, values } = readCapitals(capitals);
    return squareRootCapital(values, readCapitalCorrelation(correlation, names));
  },
});
