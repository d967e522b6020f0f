import type { Area } from "../sheets/area";
import type { Page } from "../sheets/page";
import { FORMATS } from "../sheets/sheet";

const { oneDecimal, wholePercent, percent } = FORMATS;

export const GROUP_SOURCE =
  "Published figures: Filipović and Kunz (2008), Realizable Group Diversification Effects.";

export type TransferType = "stop loss" | "quota share";

export interface GroupInputs {
  readonly entities: Area;
  readonly dependence: Area;
  readonly transfers: Area;
  readonly options: Area;
}

/** The parent and two subsidiaries of Filipović and Kunz (2008), as input tables. */
export function publishedGroup(page: Page, type: TransferType): GroupInputs {
  const entities = page.table(
    "Entities",
    [
      ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
      ["Parent", null, 92, 48, 0.03, 0.07, 0.8],
      ["Sub 1", "Parent", 11, 2, 0.03, 0.5, 0.95],
      ["Sub 2", "Parent", 24, 18, 0.03, 0.07, 0.95],
    ],
    { formats: (_, column) => (column < 4 ? oneDecimal : wholePercent) },
  );
  const share = type === "stop loss" ? 1 : 0.4;
  const transfers = page.table(
    "Transfers",
    [
      ["from", "to", "type", "share"],
      ["Parent", "Sub 1", type, share],
      ["Parent", "Sub 2", type, share],
    ],
    { formats: wholePercent },
  );
  const options = page.beside().pairs(
    "Options",
    [
      ["measure", "ES"],
      ["level", 0.987],
      ["seed", 1],
    ],
    [undefined, percent],
  );
  const dependence = page.pairs("Dependence", [
    ["count", 3],
    ["asset correlation", 0.8],
    ["liability correlation", 0.5],
  ]);
  return { entities, dependence, transfers, options };
}
