import { TRANSFERS as TRANSFERS_TABLE } from "../../cells/models/group/transfers";
import type { TableSpec } from "../../cells/table-layout";
import { numberOption } from "../../cells/options";
import { PROBABILITY } from "../../cells/number";
import type { Parameter } from "../declaration";

export const TRANSFERS = {
  name: "transfers",
  description: "A table of from, to and type (stop loss, guarantee, quota share); share, limit.",
  table: TRANSFERS_TABLE as TableSpec,
} as const satisfies Parameter;

export const quotaOption = numberOption(PROBABILITY, 0.05);

export const QUOTA_HELP =
  "The share of its subsidiaries' liabilities that a parent takes under retrocession; 5% by default.";
