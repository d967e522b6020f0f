import type { Copula } from "../copulas/copula";

/** The assets or the liabilities of one entity. */
interface BalanceSheetSide {
  readonly value: number;
  readonly vol: number;
  readonly drift: number;
}

export interface BalanceSheet {
  readonly assets: BalanceSheetSide;
  readonly liabilities: BalanceSheetSide;
  readonly distribution: "normal" | "lognormal";
}

/**
 * All that a group's scenarios depend on. The copula joins 2N losses: first each entity's fall in
 * assets, then each entity's rise in liabilities.
 */
export interface GroupModel {
  readonly sheets: readonly BalanceSheet[];
  readonly copula: Copula;
  /** Set where nothing depends on the year-end liabilities, which halves the scenarios' memory. */
  readonly netValuesOnly?: boolean;
}

/** What an entity must keep is the sum of these four terms. */
export interface TiedCapital {
  readonly amount: number;
  readonly ofOwnFunds: number;
  readonly ofStandAloneCapital: number;
  readonly ofLiabilities: number;
}

export interface Entity {
  readonly name: string;
  /** Index of the parent, or -1 for the top of the group. */
  readonly parent: number;
  /** The share that the parent holds. The rest of the entity's surplus stays with it. */
  readonly ownership: number;
  readonly sheet: BalanceSheet;
  readonly tied: TiedCapital;
}

export type TransferType = "stop loss" | "guarantee" | "quota share";

export interface Transfer {
  readonly from: number;
  /** An entity at any depth below `from`. */
  readonly to: number;
  readonly type: TransferType;
  readonly share: number;
  /** Infinity for none. */
  readonly limit: number;
}

/** Whether a payer may use the surplus that its subsidiaries hand up. */
export type Capacity = "surplus" | "own";

export function ownFunds(sheet: BalanceSheet): number {
  return sheet.assets.value - sheet.liabilities.value;
}
