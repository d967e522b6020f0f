import type { Input } from "../../cells/cell";
import { isLeftOut } from "../../cells/grid";
import { holdsGroupCorrelation } from "../../cells/group-correlation";
import {
  type LabelledMatrix,
  matrixInOrder,
  matrixSpill,
  readMatrix,
  readSymmetric,
} from "../../cells/matrix";
import { defaultNames, goByPosition, matchNames } from "../../cells/names";
import { shiftPoint } from "../../cells/number";
import { locateVector, readVector } from "../../cells/vector";
import type { CorrelationMatrix } from "../../core/copulas/copula";
import { repairCorrelation } from "../../core/numerics/nearest-correlation";
import { declare } from "../declaration";

/** Unlike a valid matrix, one to be repaired may be asymmetric, with any diagonal and entries beyond 1. */
function readBrokenMatrix(input: Input): LabelledMatrix {
  if (holdsGroupCorrelation(input.cells)) return readMatrix(input);
  const { labels, values } = readSymmetric(input, {}, 1, Infinity);
  const perCent = values[0][0] === 100;
  return {
    labels,
    values: perCent ? values.map((row) => row.map((value) => shiftPoint(value, -2))) : values,
  };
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

export const correlRepair = declare({
  name: "CORREL.REPAIR",
  topic: "Dependence and tails",
  returns: "table",
  summary: "The valid correlation matrix nearest to one that is not.",
  details: [
    "It minimises the weighted sum of the entries' squared changes. An asymmetric matrix counts as its symmetric part. A valid matrix comes back unchanged; any other comes back singular, which a simulation accepts and a density does not.",
    "A large weight holds a trusted correlation in place, and 0 frees one. With a weight for each variable, a pair's is the product of its two.",
  ],
  parameters: [
    {
      name: "matrix",
      description: "A square matrix of correlations that may not all hold at once.",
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
