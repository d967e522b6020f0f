import type { ReportedEntity, Sector } from "../../../core/own-group/solvency";
import type { Input } from "../../cell";
import type { Vocabulary } from "../../keyword";
import { readTable } from "../../table";
import { defineTable } from "../../table-layout";
import { HOLDING_COLUMNS, holdingsIn } from "./holdings";

export const REPORTED_ENTITIES = defineTable({
  columns: {
    ...HOLDING_COLUMNS,
    "solo own funds": ["reported own funds", "eligible own funds", "solo funds"],
    scr: ["solo scr", "capital requirement", "requirement", "solvency capital requirement"],
    "book value": ["carrying value", "carrying amount", "participation value"],
    sector: ["type", "kind"],
    method: [],
    mcr: ["solo mcr", "minimum requirement", "minimum capital requirement"],
    "non-available": ["non-available own funds", "unavailable", "restricted own funds"],
  },
  required: ["name", "solo own funds", "scr"],
  label: "name",
  ambiguousZero: { ownership: "100%", "book value": "none" },
});

export const SECTORS: Vocabulary<Sector> = {
  insurer: ["insurance", "reinsurer", "reinsurance", "life", "non-life", "captive"],
  holding: ["holding company", "insurance holding"],
  bank: ["banking", "credit institution"],
  other: [],
};

const METHODS: Vocabulary<"1" | "2"> = {
  1: ["method 1", "consolidation", "accounting consolidation"],
  2: ["method 2", "deduction and aggregation", "D&A"],
};

/** In the user's row order. */
export function readReportedEntities(input: Input): ReportedEntity[] {
  const table = readTable(input, REPORTED_ENTITIES);
  const { names, parents, ownerships } = holdingsIn(input, table);
  return table.rows.map((row, at) => {
    const soloOwnFunds = row.number("solo own funds");
    const isTop = parents[at] < 0;
    if (isTop && row.isGiven("book value")) {
      input.note(`${row.place("book value")}: the top has no parent, so this was ignored`);
    }
    return {
      name: names[at],
      parent: parents[at],
      ownership: ownerships[at],
      soloOwnFunds,
      bookValue: isTop ? 0 : row.number("book value", {}, ownerships[at] * soloOwnFunds),
      scr: row.number("scr", { from: 0 }),
      mcr: row.number("mcr", { from: 0 }, 0),
      nonAvailable: row.number("non-available", { from: 0 }, 0),
      sector: row.keyword("sector", SECTORS, "insurer"),
      method: row.keyword("method", METHODS, "1") === "1" ? 1 : 2,
    };
  });
}
