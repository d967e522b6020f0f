import type { Input } from "../../cell";
import { nameKey } from "../../text";

/** The titles of the tables that BANC.FIT stacks, from the top down. */
export const FITTED_TITLES = {
  lines: "fitted lines",
  correlation: "fitted correlation",
  market: "fitted market",
} as const;

type FittedTable = keyof typeof FITTED_TITLES;

export function isFittedTable(argumentName: string): argumentName is FittedTable {
  return argumentName in FITTED_TITLES;
}

/**
 * The argument as it stands, unless it holds all of BANC.FIT's result. Then the other tables are
 * blanked out, so that one spill serves all three arguments and messages still count its rows.
 */
export function fittedPart<Range extends Pick<Input, "cells">>(
  input: Range,
  table: FittedTable,
): Range {
  const titles: readonly string[] = Object.values(FITTED_TITLES);
  const starts = titles.map((title) =>
    input.cells.findIndex((row) =>
      row.some((cell) => typeof cell === "string" && nameKey(cell) === title),
    ),
  );
  if (starts.includes(-1)) return input;
  const at = titles.indexOf(FITTED_TITLES[table]);
  const record = input.cells.findIndex((row, r) => r > starts[2] && row.includes("method"));
  const end = starts[at + 1] ?? (record < 0 ? Infinity : record);
  const cells = input.cells.map((row, r) =>
    r > starts[at] && r < end ? row : row.map(() => null),
  );
  return { ...input, cells };
}
