import type { Copula, FamilyChoice } from "../../../core/copulas/copula";
import { badInput } from "../../../core/failure";
import { type Block, readBlock } from "../../block";
import type { Cell, Input, Spill } from "../../cell";
import { filledCells, isLeftOut, mayBeBlank } from "../../grid";
import { groupCorrelationBlock, groupCorrelationIn, groupMatrix } from "../../group-correlation";
import {
  checkCommonCorrelation,
  checkSemidefinite,
  type LabelledMatrix,
  matrixInOrder,
  matrixSpill,
  readValidMatrix,
} from "../../matrix";
import { defaultNames } from "../../names";
import { CORRELATION, isFigure, isLabel, numberIn } from "../../number";
import { readOnce } from "../../read-once";
import {
  DEGREES_OF_FREEDOM,
  dfRows,
  dfsInOrder,
  type DfVector,
  dfVectorIn,
  labelledLike,
} from "./dfs";
import {
  familyIn,
  familyLabel,
  hasParameter,
  isArchimedean,
  namesFamily,
  parameterRule,
  rotatedFamilyIn,
} from "./family";
import { copulaBlockWith, dfLabelsIn, dfRowIn, familyRow, splitMatrix } from "./layout";
import type { GivenRisks } from "../risks";
import { bindVine, holdsVine, type NamedVine, readVine } from "./vine";

/** A copula as the user wrote it, before it meets the names of what it joins. */
export interface CopulaSpec extends FamilyChoice {
  /** Theta, rho or a matrix. Absent for independent and comonotone. */
  readonly parameter?: number | LabelledMatrix;
  /** A t copula has one of these: a df for all variables, or one for each. */
  readonly df?: number;
  readonly dfs?: DfVector;
  /** Only for the family "vine". */
  readonly vine?: NamedVine;
}

export { DEGREES_OF_FREEDOM };

export function parameterLabel(family: string): "theta" | "rho" {
  return isArchimedean(family) ? "theta" : "rho";
}

function parameterIn(
  input: Input,
  block: Block<string>,
  family: string,
  matrix?: Input,
): CopulaSpec["parameter"] {
  const own = parameterLabel(family);
  const grouped = block.cell("count") !== null;
  const sources = [matrix, grouped, block.isGiven(own), block.isGiven("parameter")];
  if (sources.filter(Boolean).length > 1 || (own === "theta" && (matrix || grouped))) {
    throw badInput(
      `${input.name}: ${family} takes one ${own}${own === "rho" ? " or one matrix" : ""}, and nothing else as its parameter.`,
    );
  }
  if (matrix) return readValidMatrix(matrix);
  if (grouped) {
    const group = groupCorrelationIn(block);
    const values = groupMatrix(group);
    checkSemidefinite(input.name, values);
    return { values, group };
  }
  const label = block.isGiven(own) || block.cell("parameter") === null ? own : "parameter";
  return block.number(label, parameterRule(family));
}

function specInBlock(input: Input): CopulaSpec {
  const { block: cells, matrix } = splitMatrix(input.cells);
  const dfRow = dfRowIn(cells);
  const dfLabels = dfLabelsIn(cells);
  const block = readBlock({ ...input, cells }, copulaBlockWith(dfLabels));
  const choice = rotatedFamilyIn(block);
  const { family } = choice;
  const used = [hasParameter(family) && parameterLabel(family), family === "t" && "df"];
  for (const label of ["theta", "rho", "df"] as const) {
    if (block.isGiven(label) && !used.includes(label)) {
      input.note(`${input.name}: ${family} takes no ${label}, which was ignored`);
    }
  }
  if (family !== "t" && dfLabels.length > 0)
    input.note(`${input.name}: ${family} takes no df, which was ignored`);
  if (!hasParameter(family)) {
    if (matrix || block.isGiven("parameter") || block.isGiven("count"))
      input.note(`${input.name}: ${family} takes no parameter, which was ignored`);
    return choice;
  }
  const parameter = parameterIn(input, block, family, matrix && { ...input, cells: matrix });
  if (family !== "t") return { ...choice, parameter, df: undefined };
  if (dfLabels.length > 0 && !block.isGiven("df")) {
    const dfs = dfVectorIn(block, dfLabels);
    return {
      ...choice,
      parameter,
      dfs: labelledLike(input, dfs, typeof parameter === "object" ? parameter.labels : undefined),
    };
  }
  // In a fitted block, the number after the df is its standard error.
  const isFitted = cells.some((row) => row.find(isLabel) === "loglik");
  if (dfRow && !isFitted && dfRow.filter(isFigure).length > 1) {
    input.note(
      `${input.name}: only the first number beside df was read; give each variable a row such as "df of Bank"`,
    );
  }
  return { ...choice, parameter, df: block.number("df", DEGREES_OF_FREEDOM) };
}

function specInCell(input: Input, cell: Cell): CopulaSpec {
  if (!isLabel(cell)) {
    return { family: "gauss", rotation: 0, parameter: numberIn(cell, input.name, CORRELATION) };
  }
  const choice = familyIn(cell, input.name);
  const { family } = choice;
  if (!hasParameter(family)) return choice;
  throw badInput(
    `${input.name}: ${family} needs a parameter. Use CONGLO.COPULA("${familyLabel(choice)}", ${parameterLabel(family)}${family === "t" ? ", df" : ""}).`,
  );
}

/** Whether the cells are a block, with its labels down the side or along the top. */
function isBlock({ cells }: Input): boolean {
  return familyRow(cells) >= 0 || (cells.length === 2 && cells[1].some(namesFamily));
}

/** A block, a family's name, or a correlation matrix or single correlation, which means Gauss. */
export function readCopulaSpec(input: Input): CopulaSpec {
  return readOnce(specIn, input);
}

function specIn(input: Input): CopulaSpec {
  if (isLeftOut(input)) {
    throw badInput(
      `${input.name}: left out, blank or 0. Give a CONGLO.COPULA block, a correlation matrix or "independent"; independence is never assumed.`,
    );
  }
  const values = filledCells(input.cells).filter((cell) => !mayBeBlank(cell));
  if (values.length === 1) return specInCell(input, values[0]);
  if (holdsVine(input.cells)) return { family: "vine", rotation: 0, vine: readVine(input) };
  if (isBlock(input)) return specInBlock(input);
  return { family: "gauss", rotation: 0, parameter: readValidMatrix(input) };
}

/** The copula of the named variables, in their order. */
export function bindCopula(input: Input, spec: CopulaSpec, names: readonly string[]): Copula {
  if (spec.vine) return bindVine(input, spec.vine, names);
  const { family, rotation, parameter = family === "comonotone" ? 1 : 0 } = spec;
  const dimension = names.length;
  if (typeof parameter === "number" && isArchimedean(family)) {
    if (rotation % 180 !== 0 && dimension !== 2) {
      throw badInput(
        `${input.name}: ${familyLabel(spec)} joins exactly 2 variables, but there are ${dimension}.`,
      );
    }
    const place = `${input.name}, theta of ${family} for ${dimension} variables`;
    const theta = numberIn(parameter, place, parameterRule(family, dimension));
    return { kind: "archimedean", dimension, family, theta, rotation };
  }
  if (typeof parameter === "number") {
    checkCommonCorrelation(`${input.name}, rho`, parameter, dimension);
  }
  const correlation =
    typeof parameter === "number" ? parameter : matrixInOrder(input, parameter, names);
  const dfs = spec.dfs && dfsInOrder(input, spec.dfs, names);
  if (dfs?.some((df) => df !== dfs[0]))
    return { kind: "individuated", dimension, correlation, dfs };
  const df = dfs?.[0] ?? spec.df;
  return { kind: "elliptical", dimension, correlation, ...(df === undefined ? {} : { df }) };
}

/** The variables that a vine, a matrix or the dfs name or count; otherwise a pair. */
export function ownNames({ vine, parameter, dfs }: CopulaSpec): readonly string[] {
  const matrix = typeof parameter === "object" ? parameter : undefined;
  return vine?.labels ?? matrix?.labels ?? dfs?.labels ?? defaultNames(matrix?.values.length ?? 2);
}

/**
 * The copula of the named variables. Pass their number if they have no names, or nothing to take
 * the copula's own: its matrix's size, else a pair.
 */
export function readCopula(input: Input, names?: readonly string[] | number): Copula {
  const spec = readCopulaSpec(input);
  if (typeof names === "object") return bindCopula(input, spec, names);
  return bindCopula(input, spec, names === undefined ? ownNames(spec) : defaultNames(names));
}

/** Undefined for scenarios without a copula, whose rows are then the joint outcomes. */
export function readRiskCopula(
  input: Input,
  risks: Pick<GivenRisks, "names" | "scenarios">,
): Copula | undefined {
  return risks.scenarios && isLeftOut(input) ? undefined : readCopula(input, risks.names);
}

function matrixRows(matrix: LabelledMatrix): Spill {
  if (matrix.group) return groupCorrelationBlock(matrix.group);
  const rows = matrix.labels ? matrixSpill(matrix) : matrix.values.map((row) => ["", ...row]);
  rows[0][0] = "rho";
  return rows;
}

/** The block that `readCopula` reads back. Rows may be added under it. */
export function copulaBlock(spec: CopulaSpec): Spill {
  const { family, parameter, df, dfs } = spec;
  const rows: Spill = [["family", familyLabel(spec)]];
  if (typeof parameter === "number") rows.push([parameterLabel(family), parameter]);
  else if (parameter) rows.push(...matrixRows(parameter));
  if (df !== undefined) rows.push(["df", df]);
  if (dfs) rows.push(...dfRows(dfs));
  return rows;
}
