import type { Case, Spill } from "./case";
import { BENCH_GROUP } from "./own-group";

const { entities, risks, copula, exposures, transfers } = BENCH_GROUP;

/** The address of each number in these columns of a table. */
function addressesIn([header, ...rows]: Spill, columns: readonly string[]): string[] {
  return rows.flatMap((row) =>
    columns
      .filter((column) => row[header.indexOf(column)] !== "")
      .map((column) => `${row[0]}: ${column}`),
  );
}

/** Ten tied capitals and ten terms of contracts, none of which changes a draw. */
const INPUTS = [
  ...addressesIn(entities, ["tied capital", "tied scr ratio"]),
  ...addressesIn(transfers, ["attachment", "limit"]).slice(0, 10),
];

const MODEL = [entities, risks, copula, exposures, transfers];

export const WHAT_IF_CASES: readonly Case[] = [
  {
    name: "group-field",
    about: "its CRT capital alone",
    formulas: (options) => [
      ["GROUP.CAPITAL", ...MODEL, "CRT capital", [...options, ...BENCH_GROUP.options]],
    ],
  },
  {
    name: "group-tornado",
    about: "a tornado of that over 20 inputs, from a new seed",
    formulas: (options) => [
      [
        "TORNADO",
        "GROUP.CAPITAL",
        "CRT capital",
        [["input", "change"], ...INPUTS.map((input) => [input, 0.1])],
        ...MODEL,
        [...options, ...BENCH_GROUP.options],
      ],
    ],
    // A quarter of 40 separate calls.
    targets: { within: [10, "group-field"] },
  },
];
