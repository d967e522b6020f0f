import type { Compound } from "../../core/compounds/compound";
import type { Marginal } from "../../core/distributions/distribution";
import { LIMITS } from "../../core/limits";
import type { Input, Rows } from "../cell";
import { findKeyword, type Vocabulary } from "../keyword";
import { isFigure } from "../number";
import { checkUnitsOfColumns, namesOf, readTable } from "../table";
import { addedColumnNamed, findHeader, type TableLayout } from "../table-layout";
import { listed, shown } from "../text";
import { checkUnitsOfNames } from "../units";
import { DISTRIBUTIONS, FIRST_DISTRIBUTIONS, NAMED_FAMILIES, RISKS } from "./marginals/columns";
import { compoundIn, refuseStrayTerms } from "./marginals/compound";
import { lacksSpread, marginalIn } from "./marginals/marginal";
import { RiskRow } from "./marginals/risk-row";
import { readScenarios } from "./scenarios";

export { DISTRIBUTIONS, RISKS };

/** Either a distribution or a column of losses, in the user's row order, for each risk. */
export type GivenRisks = {
  readonly names: readonly string[];
  /** Who bears each risk, if an `entity` column stands beside the names; "" for a blank. */
  readonly entities?: readonly string[];
} & (
  | { readonly marginals: readonly (Marginal | Compound)[]; readonly scenarios?: undefined }
  | { readonly marginals?: undefined; readonly scenarios: readonly Float64Array[] }
);

function riskIn(row: RiskRow): Marginal | Compound {
  const name = row.entries.keyword("distribution", DISTRIBUTIONS);
  const family = NAMED_FAMILIES.find((one) => one.name === name)!;
  const needsCapital = lacksSpread(row, family);
  if (row.isFilled("frequency")) {
    if (needsCapital && row.isFilled("capital")) {
      row.refuse(
        "a row with a frequency describes one loss, so it needs that loss's spread and takes no capital.",
        "capital",
      );
    }
    return compoundIn(row, marginalIn(row, family));
  }
  row.claim(["frequency"]);
  const marginal = marginalIn(row, family);
  if (needsCapital || !(name in FIRST_DISTRIBUTIONS)) refuseStrayTerms(row);
  else row.refuseNearMisses(["frequency"]);
  return marginal;
}

/** An added column that no row claims is a comment. One that some do is noted on the others. */
function noteUnclaimed(input: Input, layout: TableLayout, rows: readonly RiskRow[]): void {
  const unread = new Map<RiskRow, string[]>();
  for (const [column, positions] of layout.added) {
    if (!rows.some(({ claimed }) => claimed.has(column))) {
      for (const position of positions) {
        input.note(
          `${input.name}: the column ${shown(input.cells[layout.header][position])} was ignored`,
        );
      }
      continue;
    }
    for (const row of rows.filter(
      ({ claimed, entries }) => !claimed.has(column) && entries.isGiven(column),
    )) {
      unread.set(row, [...(unread.get(row) ?? []), column]);
    }
  }
  for (const [row, columns] of unread)
    row.note(`this row takes no ${listed(columns)}, which was ignored`);
}

function columnsRead({ columns, added }: TableLayout, rows: readonly RiskRow[]): number[] {
  const counting = [...added].filter(([column]) => rows.some(({ claimed }) => claimed.has(column)));
  return [...columns.values(), ...counting.map(([, [position]]) => position)];
}

/** A table that lacks a heading or two must fail as a table, not pass as scenarios. */
function isTable(cells: Rows): boolean {
  const { columns } = findHeader(cells, RISKS);
  const top = cells.slice(0, 12);
  const names = (families: Vocabulary): boolean =>
    top.some(
      (row) =>
        row.some(isFigure) &&
        row.some((cell) => typeof cell === "string" && findKeyword(cell, families)),
    );
  if (columns.size > 1 || columns.has("distribution") || names(FIRST_DISTRIBUTIONS)) return true;
  // Scenarios may hold a later family's name, or its parameters' names, but hardly both.
  return (
    names(DISTRIBUTIONS) &&
    top.some((row) => row.filter((cell) => addedColumnNamed(cell, RISKS)).length > 1)
  );
}

/** A table of distributions, or a column of simulated losses for each risk. */
export function readRisks(input: Input): GivenRisks {
  if (!isTable(input.cells)) return readScenarios(input);
  const table = readTable(input, RISKS);
  const names = namesOf(input, table, LIMITS.risks);
  const rows = table.rows.map((entries) => new RiskRow(entries, input, table.layout));
  const marginals = rows.map(riskIn);
  for (const row of rows) row.claim(["entity"]);
  noteUnclaimed(input, table.layout, rows);
  checkUnitsOfNames(input, names);
  checkUnitsOfColumns(input, table.layout, columnsRead(table.layout, rows));
  const hasEntities = table.layout.added.has("entity");
  return {
    names,
    marginals,
    ...(hasEntities && { entities: table.rows.map((row) => row.text("entity")) }),
  };
}
