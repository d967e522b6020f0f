import type { Input } from "../../cells/cell";
import { filledCells, isLeftOut } from "../../cells/grid";
import { holdsGroupCorrelation } from "../../cells/group-correlation";
import { readKeyword } from "../../cells/keyword";
import {
  type LabelledMatrix,
  matrixInOrder,
  matrixSpill,
  readMatrix,
  readSymmetric,
} from "../../cells/matrix";
import { defaultNames, goByPosition, matchNames } from "../../cells/names";
import { CORRELATION, readNumber, shiftPoint } from "../../cells/number";
import { rounded } from "../../cells/text";
import { locateVector, readVector } from "../../cells/vector";
import { rhoOfTau } from "../../core/copulas/concordance";
import type { CorrelationMatrix } from "../../core/copulas/copula";
import { badInput } from "../../core/failure";
import { repairCorrelation } from "../../core/numerics/nearest-correlation";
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
  kendall: [rhoOfTau, (rho) => (2 / Math.PI) * Math.asin(rho)],
};

const ROUNDING = 1e-9;
const MOST_ENTRY = 5;

const convert = declare({
  name: "CORREL.CONVERT",
  topic: "Dependence and tails",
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

/** Unlike a valid matrix, one to be repaired may have any diagonal and entries beyond 1. */
function readBrokenMatrix(input: Input): LabelledMatrix {
  if (holdsGroupCorrelation(input.cells)) return readMatrix(input);
  const { labels, values } = readSymmetric(input);
  const perCent = values[0][0] === 100;
  const scaled = perCent ? values.map((row) => row.map((value) => shiftPoint(value, -2))) : values;
  const wild = scaled.flat().find((value) => Math.abs(value) > MOST_ENTRY);
  if (wild === undefined) return { labels, values: scaled };
  throw badInput(
    `${input.name}: found ${wild}, which is nowhere near a correlation. Give decimals, or per cent with 100 on the diagonal.`,
  );
}

/** A weight for each pair, from a matrix of them or from one for each variable. */
function readWeights(input: Input, names: readonly string[]): CorrelationMatrix {
  if (locateVector(input.cells)?.length !== names.length) {
    return matrixInOrder(input, readSymmetric(input, { from: 0 }), names);
  }
  const { names: labels, values } = readVector(input, { from: 0 });
  const own = goByPosition(names, labels)
    ? values
    : matchNames(input, names, labels).map((at) => values[at]);
  return own.map((a) => own.map((b) => a * b));
}

const repair = declare({
  name: "CORREL.REPAIR",
  topic: "Dependence and tails",
  summary: "The valid correlation matrix nearest to one that is not.",
  details: [
    "It minimises the weighted sum of the entries' squared changes. A valid matrix comes back unchanged; any other comes back singular, which a simulation accepts and a density does not.",
    "A large weight holds a trusted correlation in place, and 0 frees one. With a weight for each variable, a pair's is the product of its two.",
  ],
  parameters: [
    {
      name: "matrix",
      description: "A symmetric matrix of correlations that may not all hold at once.",
    },
    {
      name: "weights",
      description: "How firmly to hold the entries: a matrix, or one weight for each variable.",
      optional: true,
    },
  ],
  sample: [
    [
      [1, 0.9, 0.1],
      [0.9, 1, 0.9],
      [0.1, 0.9, 1],
    ],
  ],
  async compute(args, call) {
    const { labels, values: matrix } = readBrokenMatrix(args.matrix);
    const problem = isLeftOut(args.weights)
      ? { matrix }
      : { matrix, weights: readWeights(args.weights, labels ?? defaultNames(matrix.length)) };
    return matrixSpill({ labels, values: await call.run(repairCorrelation, problem) });
  },
});

export const CORRELATION_FUNCTIONS = [repair, convert];
