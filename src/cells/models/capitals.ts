import {
  MODULE_SYNONYMS,
  SOLVENCY_MATRICES,
  type SolvencyMatrix,
} from "../../core/aggregation/solvency2";
import type { CorrelationMatrix } from "../../core/copulas/copula";
import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { commonCorrelation, submatrix } from "../../core/numerics/correlation-matrix";
import type { Cell, Input } from "../cell";
import { filledCells } from "../grid";
import { findKeyword, keywordIn, type Vocabulary } from "../keyword";
import { matrixInOrder, noteIfIndefinite, readMatrix } from "../matrix";
import { goByPosition, matchNames } from "../names";
import { CORRELATION, isLabel, numberIn, type Place } from "../number";
import { keywordKey } from "../text";
import { checkUnitsOfNames } from "../units";
import { readVector, type Vector } from "../vector";
import { familyRow } from "./copulas/layout";

const MATRIX_NAMES: Vocabulary = Object.fromEntries(
  SOLVENCY_MATRICES.map(({ name, synonyms }) => [name, synonyms]),
);

export function solvencyMatrixIn(cell: Cell, place: Place): SolvencyMatrix {
  const name = keywordIn(cell, place, MATRIX_NAMES);
  return SOLVENCY_MATRICES.find((matrix) => matrix.name === name)!;
}

/** The matrix's own label for a module such as "Life underwriting risk"; else the name itself. */
function moduleLabel(name: string, { name: parent, labels }: SolvencyMatrix): string {
  const modules = Object.fromEntries(labels.map((label) => [label, MODULE_SYNONYMS[label] ?? []]));
  const bare = name.replace(/\b(?:scr|risks?|underwriting|uw|insurance|(?:sub-?)?module)\b/gi, "");
  const unprefixed = keywordKey(bare).replace(
    new RegExp(`^${keywordKey(parent.split(" ")[0])}`),
    "",
  );
  const found = [name, bare, unprefixed].map((text) => findKeyword(text, modules));
  return found.find((label) => label !== undefined) ?? name;
}

export function readCapitals(input: Input): Vector {
  const capitals = readVector(input, { from: 0, most: LIMITS.risks, blank: 0 });
  checkUnitsOfNames(input, capitals.names);
  return capitals;
}

/** A Gauss block around a matrix reads as that matrix, so a block is named only if it fails. */
function correlationInRange(input: Input, names: readonly string[]): CorrelationMatrix {
  try {
    return noteIfIndefinite(input, matrixInOrder(input, readMatrix(input), names));
  } catch (error) {
    if (familyRow(input.cells) < 0) throw error;
    throw badInput(
      `${input.name}: found a copula block, but the square-root formula takes a matrix, one number or the name of a Solvency II matrix. For capital under a copula, use CONGLO.AGGREGATE.`,
    );
  }
}

/**
 * The correlations among the named capitals, from a matrix, one number or the name of a Solvency II
 * matrix. The matrix may hold further modules, whose capital then counts as 0.
 */
export function readCapitalCorrelation(input: Input, names: readonly string[]): CorrelationMatrix {
  const values = filledCells(input.cells);
  if (values.length > 1) return correlationInRange(input, names);
  if (!isLabel(values[0])) {
    const rho = numberIn(values[0], input.name, CORRELATION);
    const common = commonCorrelation(rho, names.length);
    return rho < 0 ? noteIfIndefinite(input, common) : common;
  }
  const matrix = solvencyMatrixIn(values[0], input.name);
  if (matrix.provisional) input.note(`the matrix "${matrix.name}" is provisional`);
  if (goByPosition(names, matrix.labels)) return matrixInOrder(input, matrix, names);
  const labels = names.map((name) => moduleLabel(name, matrix));
  const order = matchNames({ name: `${input.name} "${matrix.name}"` }, labels, matrix.labels);
  return submatrix(matrix.values, order);
}
