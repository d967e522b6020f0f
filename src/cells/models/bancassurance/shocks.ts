import { DEFAULT_CORRELATION } from "../../../core/bancassurance/assumptions";
import type { CorrelationMatrix } from "../../../core/copulas/copula";
import { badInput } from "../../../core/failure";
import { submatrix } from "../../../core/numerics/correlation-matrix";
import type { Input } from "../../cell";
import { isLeftOut } from "../../grid";
import { findKeyword } from "../../keyword";
import { type LabelledMatrix, matrixInOrder, readValidMatrix } from "../../matrix";
import { listed, nameKey } from "../../text";
import { fittedPart } from "./fitted-tables";

export const MARKET_SHOCKS = {
  rate: ["rates", "int", "interest", "interest rate", "short rate"],
  stock: ["stocks", "equity", "equities"],
} as const;

interface Shocks {
  /** The rate, the stock, then the lines. */
  readonly correlation: CorrelationMatrix;
  /** The labels from the third row on. */
  readonly lines: readonly string[];
}

/** An unlabelled matrix runs over the lines as they first appear, then the rate and the stock. */
function labelledMatrix(
  input: Input,
  lines: readonly string[],
): Required<Pick<LabelledMatrix, "labels" | "values">> {
  if (isLeftOut(input)) {
    input.note(`${input.name}: by default, the paper's matrix`);
    return DEFAULT_CORRELATION;
  }
  const matrix = readValidMatrix(input);
  if (matrix.labels) return { labels: matrix.labels, values: matrix.values };
  const labels = [...lines, ...Object.keys(MARKET_SHOCKS)];
  return { labels, values: matrixInOrder(input, matrix, labels) };
}

/**
 * Every line in the matrix gets a shock, in the order of their names. So the paths depend neither on
 * the order of any rows nor on which lines the firms happen to write.
 */
export function readShocks(input: Input, writtenLines: readonly string[]): Shocks {
  const { labels, values } = labelledMatrix(fittedPart(input, "correlation"), writtenLines);
  const kinds = labels.map((label) => findKeyword(label, MARKET_SHOCKS));
  const market = (["rate", "stock"] as const).map((shock) => {
    if (kinds.filter((kind) => kind === shock).length === 1) return kinds.indexOf(shock);
    throw badInput(
      `${input.name}: exactly one label must stand for "${shock}"; the labels are ${listed(labels)}.`,
    );
  });
  const lines = labels
    .flatMap((_, at) => (kinds[at] ? [] : [at]))
    .sort((a, b) => (nameKey(labels[a]) < nameKey(labels[b]) ? -1 : 1));
  const order = [...market, ...lines];
  return {
    correlation: submatrix(values, order),
    lines: lines.map((at) => labels[at]),
  };
}
