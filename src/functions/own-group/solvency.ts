import { mayBeBlank, singleCell } from "../../cells/grid";
import {
  readReportedEntities,
  REPORTED_ENTITIES,
} from "../../cells/models/own-group/reported-entities";
import { numberIn } from "../../cells/number";
import { keywordOption, readOptions } from "../../cells/options";
import type { ReportRow, ReportValue } from "../../cells/report";
import type { TableSpec } from "../../cells/table-layout";
import { rounded } from "../../cells/text";
import { badInput } from "../../core/failure";
import { sum } from "../../core/numerics/arrays";
import { type Contribution, groupSolvencyOf } from "../../core/own-group/solvency";
import { FIELD } from "../common/parameters";
import { declare } from "../declaration";

const DEFICITS = keywordOption({ full: [], proportional: ["pro rata"] }, "full");

const AMOUNT_ROWS: Readonly<Record<string, keyof Contribution>> = {
  "own funds": "ownFunds",
  "non-available": "nonAvailable",
  minorities: "minorities",
  deficits: "deficits",
  "available own funds": "available",
  "group SCR": "scr",
  surplus: "surplus",
};

function ratioOf(available: number, scr: number): ReportValue {
  return scr > 0 ? available / scr : { undefinedBecause: "an SCR of 0 gives no solvency ratio" };
}

export const groupSolvency = declare({
  name: "GROUP.SOLVENCY",
  topic: "A user's own group",
  returns: "report",
  summary: "Adds up a group's available own funds, SCR and solvency ratio as supervisors do.",
  details: [
    "It removes double gearing and deducts what cannot move, by Solvency II's consolidation (method 1) or deduction and aggregation (method 2). Banks and other firms come in with the group's share of their sector's figures. Nothing is simulated.",
    "Tiering limits, currency translation and capital add-ons are left out.",
  ],
  parameters: [
    {
      name: "entities",
      description:
        "A table of name, parent, solo own funds and scr; ownership, book value, sector, method, mcr, non-available.",
      table: REPORTED_ENTITIES as TableSpec,
    },
    {
      name: "diversifiedScr",
      description:
        "The SCR of the consolidated insurers and holdings together. Left out, it is the sum of theirs.",
      optional: true,
    },
    FIELD,
    { name: "options", description: "Names and values: deficits.", optional: true },
  ],
  fields: {
    "own funds": "The entities' own funds less their holdings in one another.",
    "non-available":
      "Own funds that can cover only one entity's losses, beyond its part of the SCR.",
    minorities: "The outside shareholders' part of the consolidated entities' surplus.",
    deficits:
      "The outside shareholders' part of a controlled entity's deficit, which the group bears.",
    "available own funds": "Own funds less those three.",
    "group SCR": "The diversified SCR, plus the group's share of the other entities' requirements.",
    surplus: "Available own funds less the group SCR.",
    "solvency ratio": "Available own funds over the group SCR.",
    diversification: "The consolidated entities' own SCRs less their diversified SCR.",
    "surplus: <name>": "One entity's part. Every row has a column for each entity.",
  },
  options: {
    deficits:
      "`full` (default): the group bears all of a controlled entity's deficit. `proportional`: only its share.",
  },
  sample: [
    [
      ["name", "parent", "solo own funds", "scr", "ownership", "non-available"],
      ["Parent", "", 500, 300, "", ""],
      ["Sub", "Parent", 200, 100, 0.6, 90],
    ],
    320,
  ],
  compute(args, call) {
    const entities = readReportedEntities(args.entities);
    const { deficits } = readOptions(args.options, { deficits: DEFICITS }, []).extras;
    const cell = singleCell(args.diversifiedScr);
    if (cell === 0) {
      throw badInput(
        "diversifiedScr: found 0, which older Excel also sends for a blank. Leave the argument out for the sum of the SCRs, or type the text '0 for zero.",
      );
    }
    const given = mayBeBlank(cell) ? undefined : numberIn(cell, "diversifiedScr", { from: 0 });
    const { parts, core } = groupSolvencyOf(entities, given, deficits === "full");
    if (core.size === 0) {
      if (given !== undefined)
        call.note("no entity is consolidated, so diversifiedScr was ignored");
    } else if (core.requirement > (given ?? core.undiversified)) {
      call.note(
        `the consolidated entities' requirement was raised to the sum of their mcr, ${rounded(core.requirement)}`,
      );
    } else if (core.requirement > core.undiversified) {
      call.note(
        `diversifiedScr exceeds the sum of the consolidated entities' scr, ${rounded(core.undiversified)}; it should leave out banks and entities under method 2`,
      );
    }
    const total = (key: keyof Contribution): number => sum(parts.map((part) => part[key]));
    const amounts = (label: string, key: keyof Contribution): ReportRow => ({
      label,
      value: total(key),
      parts: parts.map((part) => part[key]),
    });
    return {
      unit: "amount",
      columns: entities.map(({ name }) => name),
      rows: [
        ...Object.entries(AMOUNT_ROWS).map(([label, key]) => amounts(label, key)),
        {
          label: "solvency ratio",
          unit: "ratio",
          value: ratioOf(total("available"), total("scr")),
          parts: parts.map(({ available, scr }) => (scr > 0 ? available / scr : "")),
        },
        amounts("diversification", "diversification"),
      ],
      method: "exact",
    };
  },
});
