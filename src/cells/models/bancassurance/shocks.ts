import { DEFAULT_CORRELATION } from "../../../core/bancassurance/assumptions";
import type { CorrelationMatrix } from "../../../core/copulas/copula";
import { badInput } from "../../../core/failure";
import { submatrix } from "../../../core/numerics/correlation-matrix";
import type { Input } from "../../cell";
import { isLeftOut } from "../../grid";
import { findKeyword, nearKeyword } from "../../keyword";
import { type LabelledMatrix, matrixInOrder, readValidMatrix } from "../../matrix";
import { listed, nameKey, shown } from "../../text";
import { fittedPart } from "./fitted-tables";

export const MARKET_SHOCKS = {
  rate: ["rates", "int", "interest", "interest rate", "short rate"],
  stock: ["stocks", "equity", "equities"],
} as const;

const CREDIT_FACTOR = {
  credit: ["credit factor", "credit risk", "loans", "loan book"],
} as const;

interface Shocks {
  /** The rate, the stock, then the lines. */
  readonly correlation: CorrelationMatrix;
  /** The labels from the third row on. */
  readonly lines: readonly string[];
  /** The credit factor's correlation with each row, if the matrix gives it. */
  readonly credit?: readonly number[];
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

/** The credit factor's row among those that no line claims, or -1. The others are set aside. */
function creditRow(input: Input, labels: readonly string[], unclaimed: readonly number[]): number {
  const rows = unclaimed.filter((at) => findKeyword(labels[at], CREDIT_FACTOR));
  if (rows.length > 1) {
    throw badInput(
      `${input.name}: ${listed(rows.map((at) => labels[at]))} each stand for the credit factor; keep one.`,
    );
  }
  const unused = unclaimed.filter((at) => at !== rows[0]).map((at) => labels[at]);
  const slip = unused.find((label) => nearKeyword(label, { credit: ["credit factor"] }));
  if (slip !== undefined && rows.length === 0) {
    throw badInput(`${input.name}: no firm writes the line ${shown(slip)}. Did you mean "credit"?`);
  }
  if (unused.length > 0 && !isLeftOut(input)) {
    input.note(`${input.name}: no firm writes ${listed(unused)}, whose correlations were not used`);
  }
  return rows[0] ?? -1;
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
  const written = new Set(writtenLines.map(nameKey));
  const others = labels.flatMap((_, at) => (kinds[at] ? [] : [at]));
  const credit = creditRow(
    input,
    labels,
    others.filter((at) => !written.has(nameKey(labels[at]))),
  );
  const namesake = writtenLines.find((line) => findKeyword(line, CREDIT_FACTOR));
  if (namesake !== undefined && credit < 0) {
    input.note(
      `${input.name}: ${shown(namesake)} is a line, so the credit factor is independent; label a row "credit factor" to correlate it`,
    );
  }
  const lines = others
    .filter((at) => at !== credit)
    .sort((a, b) => (nameKey(labels[a]) < nameKey(labels[b]) ? -1 : 1));
  const order = [...market, ...lines];
  return {
    correlation: submatrix(values, order),
    lines: lines.map((at) => labels[at]),
    credit: credit < 0 ? undefined : order.map((at) => values[credit][at]),
  };
}
