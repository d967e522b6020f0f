import { filledCells } from "../../cells/grid";
import { readKeyword } from "../../cells/keyword";
import { matrixSpill, readMatrix } from "../../cells/matrix";
import { CORRELATION, readNumber } from "../../cells/number";
import { rounded } from "../../cells/text";
import { rhoOfTau, tauOfRho } from "../../core/copulas/concordance";
import { smallestEigenvalue } from "../../core/numerics/smallest-eigenvalue";
import { declare } from "../declaration";

const KINDS = {
  gauss: ["gaussian", "normal", "pearson", "linear"],
  spearman: ["rank", "spearman's rho", "spearman rho"],
  kendall: ["tau", "kendall's tau", "kendall tau"],
} as const;

type Conversion = (value: number) => number;

/** Each kind of correlation under a Gauss copula, to that copula's parameter and back. */
const CONVERSIONS: Readonly<Record<keyof typeof KINDS, readonly [Conversion, Conversion]>> = {
  gauss: [(rho) => rho, (rho) => rho],
  spearman: [(r) => 2 * Math.sin((Math.PI * r) / 6), (rho) => (6 / Math.PI) * Math.asin(rho / 2)],
  kendall: [rhoOfTau, tauOfRho],
};

const ROUNDING = 1e-9;

export const correlConvert = declare({
  name: "CORREL.CONVERT",
  topic: "Dependence and tails",
  returns: "table",
  summary: "Converts among Spearman's rho, Kendall's tau and the parameter of the Gauss copula.",
  details: [
    "The conversions hold under a Gauss copula; that between `kendall` and `gauss` holds under a t copula too.",
    "Converting entry by entry can give a matrix that is no longer positive semi-definite. A row under the matrix then says so, and `CORREL.REPAIR` takes the result as it stands.",
  ],
  parameters: [
    { name: "matrix", description: "A correlation matrix, or one correlation." },
    { name: "from", description: "What it holds: spearman, kendall or gauss." },
    { name: "to", description: "What is wanted: spearman, kendall or gauss." },
  ],
  sample: [
    [
      [1, 0.5],
      [0.5, 1],
    ],
    "kendall",
    "gauss",
  ],
  compute(args) {
    const [from, to] = [args.from, args.to].map((kind) => readKeyword(kind, KINDS));
    const converted: Conversion = (value) =>
      from === to || Math.abs(value) === 1
        ? value
        : CONVERSIONS[to][1](CONVERSIONS[from][0](value));
    if (filledCells(args.matrix.cells).length === 1) {
      return converted(readNumber(args.matrix, CORRELATION));
    }
    const { labels, values: given } = readMatrix(args.matrix);
    const values = given.map((row) => row.map(converted));
    const spill = matrixSpill({ labels, values });
    const smallest = smallestEigenvalue(values);
    if (smallest > -ROUNDING) return spill;
    const warning = `This matrix is not positive semi-definite: its smallest eigenvalue is ${rounded(smallest, 4)}. CONGLO.CORREL.REPAIR finds the nearest valid matrix.`;
    return [...spill, [warning]];
  },
});
