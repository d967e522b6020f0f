import { type BlockSpec, defineBlock } from "../../block";
import type { Cell, Rows } from "../../cell";
import { mayBeBlank } from "../../grid";
import { GROUP_CORRELATION } from "../../group-correlation";
import { findKeyword } from "../../keyword";
import { isFigure, isLabel } from "../../number";
import { RECORD_LABELS } from "../../spill";
import { positionsOf } from "../../text";
import { namesFamily } from "./family";
import { parameterKind } from "./family";

const FIT_LABELS = [
  "result",
  "loglik",
  "aic",
  "bic",
  "tau",
  "lower",
  "upper",
  "observations",
  ...RECORD_LABELS,
];

/** A fit's rows about one variable, which are no part of the copula. */
const FIT_DETAIL =
  /^(?:standard error|distribution|mean|sd|mu|sigma|location|scale|shape|df) of ./i;

function withoutFitDetails(cells: Rows, left: number): Rows {
  const last = cells.findIndex((row) => /^observations$/i.test(String(row[left])));
  return cells.map((row, r) =>
    last >= 0 && r > last && FIT_DETAIL.test(String(row[left])) ? row.map(() => null) : row,
  );
}

export const COPULA_BLOCK = defineBlock({
  labels: {
    family: ["copula", "type"],
    theta: ["θ"],
    rho: ["ρ", "correlation", "matrix"],
    parameter: [],
    df: ["degrees of freedom", "dof", "nu", "ν"],
    rotation: [],
    ...GROUP_CORRELATION.labels,
  },
  alternatives: [
    ["theta", "parameter"],
    ["rho", "parameter"],
  ],
  ignored: FIT_LABELS,
  kindOf: (label, text) =>
    label === "theta" || label === "parameter" ? parameterKind(text("family")) : undefined,
  open: true,
});

/** "Bank", for the label "df of Bank". */
export function variableOfDf(label: Cell): string | undefined {
  return typeof label === "string" ? /^df (?:of|for) (.+)$/i.exec(label)?.[1] : undefined;
}

/** The row that gives one df for all the variables. */
export function dfRowIn(block: Rows): Rows[number] | undefined {
  return block.find((row) => findKeyword(row.find(isLabel), COPULA_BLOCK.labels) === "df");
}

/** The labels of a block's rows that each give one variable's df. */
export function dfLabelsIn(block: Rows): string[] {
  // Beside a df for all, the first release passed over rows such as "df of Bank", and so does this.
  if (dfRowIn(block)?.some(isFigure)) return [];
  return block.flatMap((row) => {
    const label = row.find((cell) => !mayBeBlank(cell)) ?? null;
    return variableOfDf(label) ? String(label) : [];
  });
}

export function copulaBlockWith(dfLabels: readonly string[]): BlockSpec {
  if (dfLabels.length === 0) return COPULA_BLOCK;
  const labels = {
    ...COPULA_BLOCK.labels,
    ...Object.fromEntries(dfLabels.map((label) => [label, []])),
  };
  return { ...COPULA_BLOCK, labels };
}

/** The row that names the family, or -1 if the cells are no copula block. */
export function familyRow(cells: Rows): number {
  // A matrix may have "Copula" in its corner, and then the next heading labels a row too.
  const isFamily = (value: Cell, r: number): boolean =>
    isLabel(value) &&
    (namesFamily(value) || !cells.slice(r + 1).some((row) => row.includes(value)));
  return cells.findIndex((row, r) =>
    row.some(
      (cell, c) =>
        typeof cell === "string" &&
        findKeyword(cell, COPULA_BLOCK.labels) === "family" &&
        isFamily(row.slice(c + 1).find((next) => !mayBeBlank(next)) ?? null, r),
    ),
  );
}

/**
 * Parts a block's own rows from a matrix among them. Each part keeps the whole range's shape, with
 * blanks for the other's cells.
 */
export function splitMatrix(range: Rows): { block: Rows; matrix?: Rows } {
  const top = familyRow(range);
  const left = range[top]?.findIndex((cell) => findKeyword(cell, COPULA_BLOCK.labels)) ?? 0;
  const cells = withoutFitDetails(range, left);
  const isOwn = (label: Cell): boolean =>
    isLabel(label) &&
    (findKeyword(label, COPULA_BLOCK.labels) !== undefined ||
      variableOfDf(label) !== undefined ||
      positionsOf(String(label), FIT_LABELS).length > 0);
  const isRho = (label: Cell): boolean =>
    ["rho", "parameter"].includes(findKeyword(label, COPULA_BLOCK.labels) ?? "");

  for (let start = top + 1; top >= 0 && start < cells.length - 1; start++) {
    const row = cells[start];
    const rest = row.slice(left + 1).filter((cell) => !mayBeBlank(cell));
    if ((isOwn(row[left]) && !isRho(row[left])) || (rest.length === 0 && !isFigure(row[left]))) {
      continue;
    }
    let end = start + 1;
    if (rest.length > 1 && rest.every(isLabel)) {
      for (let found = 0; found < rest.length && end < cells.length; end++) {
        if (!cells[end].every(mayBeBlank)) found++;
      }
    } else while (end < cells.length && !isOwn(cells[end][left])) end++;
    const figures = cells.slice(start, end).map((one) => one.filter(isFigure));
    const hasDiagonal = (one: Cell[]): boolean =>
      one.some((cell) => /^1(?:00%?)?$/.test(`${cell}`));
    const headed = rest.length > 1 && rest.every(isLabel) && figures.some((one) => one.length > 0);
    if (!headed && figures.filter(hasDiagonal).length < 2) continue;

    const inside = (r: number): boolean => r >= start && r < end;
    const blank = row.map(() => null);
    return {
      block: cells.map((one, r) => (inside(r) ? blank : one)),
      matrix: cells.map((one, r) =>
        inside(r)
          ? one.map((cell, c) => (r === start && c === left && isRho(cell) ? null : cell))
          : blank,
      ),
    };
  }
  return { block: cells };
}
