import type { CorrelationMatrix } from "../core/copulas/copula";
import { badInput } from "../core/failure";
import { LIMITS } from "../core/limits";
import { clampCorrelation, submatrix } from "../core/numerics/correlation-matrix";
import { smallestEigenvalue } from "../core/numerics/smallest-eigenvalue";
import { readBlock } from "./block";
import type { Input, Spill } from "./cell";
import { checkLimit, meansNothing } from "./grid";
import {
  GROUP_CORRELATION,
  type GroupCorrelation,
  groupCorrelationIn,
  groupMatrix,
  holdsGroupCorrelation,
} from "./group-correlation";
import { blankTriangle, locateMatrix } from "./matrix-layout";
import { goByPosition, matchNames } from "./names";
import { markOnDemand, numberIn, type NumberRule, roughNumber, shiftPoint } from "./number";
import { listed, rounded } from "./text";

/** A symmetric matrix with the labels that the user gave it, if any. */
export interface LabelledMatrix {
  readonly labels?: readonly string[];
  readonly values: CorrelationMatrix;
  /** The `GROUP.CORREL` block that it came as, if it did. */
  readonly group?: GroupCorrelation;
}

/** Differences this small are the rounding of the user's own formulas. */
const ROUNDING = 1e-9;

/** Entries that were stored in single precision, or typed to six decimals, differ by less. */
const STORAGE = 1e-6;

function entryPlace(name: string, labels: LabelledMatrix["labels"], i: number, j: number): string {
  return labels ? `${name}, ${labels[i]}: ${labels[j]}` : `${name}, row ${i + 1}, column ${j + 1}`;
}

/**
 * The symmetric part of a matrix, in full or as one triangle. A blank on the diagonal is `diagonal`,
 * and entries opposite each other may differ by less than `asymmetry`.
 */
export function readSymmetric(
  input: Input,
  rule: NumberRule = {},
  diagonal: number = 1,
  asymmetry: number = STORAGE,
): LabelledMatrix {
  const { name, cells } = input;
  const layout = locateMatrix(input);
  const { rows, columns, labels } = layout;
  checkLimit(name, rows.length, "rows", LIMITS.risks);
  const isBlank = blankTriangle(cells, layout);
  const mark = markOnDemand(() => cells.flat());
  const perCent = roughNumber(cells[rows[0]][columns[0]]) === 100;
  const entry = (i: number, j: number): number | undefined => {
    const cell = cells[rows[i]][columns[j]];
    if (cell === null || isBlank?.(i, j) || meansNothing(cell)) return undefined;
    const value = numberIn(cell, () => entryPlace(name, labels, i, j), rule, mark);
    // Among numbers in per cent, the text "50%" is 50.
    return perCent && String(cell).includes("%") ? shiftPoint(value, 2) : value;
  };
  const values = rows.map(() => new Array<number>(rows.length));
  for (let i = 0; i < rows.length; i++) {
    values[i][i] = entry(i, i) ?? diagonal;
    for (let j = 0; j < i; j++) {
      const [lower, upper] = [entry(i, j), entry(j, i)];
      const value = lower ?? upper;
      if (
        value === undefined ||
        Math.abs(value - (upper ?? value)) >= asymmetry * (perCent ? 100 : 1)
      ) {
        throw badInput(
          `${entryPlace(name, labels, i, j)}: found ${lower ?? "a blank"}, and ${upper ?? "a blank"} opposite; the matrix must be symmetric, with a number for each pair.`,
        );
      }
      values[i][j] = values[j][i] = value / 2 + (upper ?? value) / 2;
    }
  }
  return { labels, values };
}

/**
 * A correlation matrix in decimals or per cent, or a `GROUP.CORREL` block. It may be indefinite:
 * `readValidMatrix` refuses that.
 */
export function readMatrix(input: Input): LabelledMatrix {
  if (holdsGroupCorrelation(input.cells)) {
    const group = groupCorrelationIn(readBlock(input, GROUP_CORRELATION));
    return { values: groupMatrix(group), group };
  }
  const { labels, values } = readSymmetric(input);
  const perCent = values[0][0] === 100;
  const checked = (typed: number, i: number, j: number): number => {
    const value = perCent ? shiftPoint(typed, -2) : typed;
    if (i === j ? Math.abs(value - 1) < STORAGE : Math.abs(value) < 1 + STORAGE) {
      return i === j ? 1 : clampCorrelation(value);
    }
    const allowed = i === j ? "the diagonal must be 1" : "a correlation must be from -1 to 1";
    throw badInput(
      `${entryPlace(input.name, labels, i, j)}: found ${typed}; ${allowed}. In per cent, the whole diagonal is 100.`,
    );
  };
  return { labels, values: values.map((row, i) => row.map((typed, j) => checked(typed, i, j))) };
}

/** Refuses a matrix that no random variables can have. A singular one passes. */
export function checkSemidefinite(name: string, values: CorrelationMatrix): void {
  const smallest = smallestEigenvalue(values);
  if (smallest >= -ROUNDING) return;
  throw badInput(
    `${name}: these correlations cannot all hold at once. The matrix's smallest eigenvalue is ${rounded(smallest, 4)}, and none may be negative. CONGLO.CORREL.REPAIR finds the nearest valid matrix.`,
  );
}

/** For the square-root formula, which regulation gives matrices that no random variables can have. */
export function noteIfIndefinite(input: Input, values: CorrelationMatrix): CorrelationMatrix {
  const smallest = smallestEigenvalue(values);
  if (smallest < -ROUNDING) {
    input.note(
      `${input.name}: the matrix is indefinite, with a smallest eigenvalue of ${rounded(smallest, 4)}, and was used as it stands`,
    );
  }
  return values;
}

/** The matrix in the order of the names: by label if both have labels, else as it stands. */
export function matrixInOrder(
  input: Input,
  { labels, values, group }: LabelledMatrix,
  names: readonly string[],
): CorrelationMatrix {
  if (!labels || goByPosition(names, labels)) {
    if (values.length === names.length) return values;
    const size = group ? `a count of ${group.count} makes the matrix` : "the matrix is";
    throw badInput(
      `${input.name}: ${size} ${values.length} by ${values.length}, but it must be ${names.length} by ${names.length}, for ${listed(names, 12)}.`,
    );
  }
  const order = matchNames(input, names, labels);
  if (order.length < labels.length) {
    const unused = labels.filter((_, at) => !order.includes(at));
    input.note(`${input.name}: the matrix's rows for ${listed(unused, 12)} were not used`);
  }
  return submatrix(values, order);
}

/** A valid correlation matrix, in the order of the names. */
export function readCorrelation(input: Input, names: readonly string[]): CorrelationMatrix {
  return matrixInOrder(input, readValidMatrix(input), names);
}

/** One correlation for every pair is valid only down to -1 / (dimension - 1). */
export function checkCommonCorrelation(place: string, rho: number, dimension: number): void {
  const smallest = 1 + (dimension - 1) * rho;
  if (smallest >= -ROUNDING) return;
  throw badInput(
    `${place}: found ${rho}, but ${dimension} variables cannot all correlate below ${rounded(-1 / (dimension - 1), 4)}. The matrix's smallest eigenvalue would be ${rounded(smallest, 4)}; see CONGLO.CORREL.REPAIR.`,
  );
}

/** A matrix as cells, with its labels above and beside it if it has any. */
export function matrixSpill({ labels, values }: LabelledMatrix): Spill {
  if (!labels) return values.map((row) => [...row]);
  return [["", ...labels], ...values.map((row, i) => [labels[i], ...row])];
}

/** As `readMatrix`, but it refuses correlations that cannot all hold at once. */
export function readValidMatrix(input: Input): LabelledMatrix {
  const matrix = readMatrix(input);
  checkSemidefinite(input.name, matrix.values);
  return matrix;
}
