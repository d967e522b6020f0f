import { CONTRACTS } from "../../cells/models/own-group/contracts";
import { GROUP_ENTITIES } from "../../cells/models/own-group/entities";
import type { TableSpec } from "../../cells/table-layout";
import { FIELD, OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import type { Parameter } from "../declaration";
import { CAPACITY_HELP } from "../common/group-capitals";

const PARAMETERS = [
  {
    name: "entities",
    description: "A table of name, parent, own funds, the tied capital and optionally ownership.",
    table: GROUP_ENTITIES as TableSpec,
  },
  RISKS,
  RISK_COPULA,
  {
    name: "exposures",
    description:
      "A row per entity and a column per risk. Left out, a risk belongs to the entity that starts its name.",
    optional: true,
  },
  {
    name: "transfers",
    description:
      "A table of from, to and type (quota share, excess of loss, guarantee, stop loss), with their terms.",
    table: CONTRACTS as TableSpec,
    optional: true,
  },
  FIELD,
  OPTIONS,
] as const satisfies readonly Parameter[];

const SAMPLE = [
  [
    ["name", "parent", "own funds", "tied ratio", "ownership"],
    ["Parent", "", 90, 0.6, ""],
    ["Motor", "Parent", 45, 0.8, 0.6],
    ["Re", "Parent", 30, 0.8, 1],
  ],
  [
    ["name", "distribution", "mean", "sd"],
    ["Parent equity", "normal", 0, 20],
    ["Motor claims", "lognormal", 60, 25],
  ],
  { call: ["COPULA", "gauss", 0.3] },
  null,
  [
    ["name", "from", "to", "type", "attachment", "limit"],
    ["Layer", "Re", "Motor", "excess of loss", 90, 60],
    ["Backstop", "Parent", "Re", "guarantee", "", ""],
  ],
] as const;

/** What the declarations of the four simulated `GROUP` functions have in common. */
export const GROUP_MODEL = {
  topic: "A user's own group",
  parameters: PARAMETERS,
  options: { capacity: CAPACITY_HELP },
  sample: SAMPLE,
} as const;
