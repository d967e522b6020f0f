import type { Capacity } from "../group/group";

/* A user's own group. The model is set out in docs/models/own-group.md. */

export interface GroupEntity {
  readonly name: string;
  /** -1 for the top. Parents come before their subsidiaries. */
  readonly parent: number;
  /** The share that its parent holds. */
  readonly ownership: number;
  /** Without its holdings in subsidiaries. */
  readonly ownFunds: number;
  readonly expectedResult: number;
  /** The share of an unexpected loss that is absorbed, up to `absorptionLimit`. */
  readonly absorption: number;
  readonly absorptionLimit: number;
  readonly tied: {
    readonly amount: number;
    readonly ofOwnFunds: number;
    readonly ofSoloCapital: number;
  };
}

export type ContractType = "quota share" | "excess of loss" | "guarantee" | "stop loss";

/** `from` pays claims and `to` receives them. */
export interface Contract {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly type: ContractType;
  readonly share: number;
  readonly limit: number;
  readonly attachment: number;
  /** Undefined where it is the expected claim. */
  readonly premium?: number;
  /** The risks and earlier contracts that make up the subject loss, unless all of them do. */
  readonly on?: { readonly risks: readonly number[]; readonly contracts: readonly number[] };
}

export interface OwnGroup {
  readonly entities: readonly GroupEntity[];
  /** By entity, then by risk. */
  readonly exposures: readonly (readonly number[])[];
  /** Each risk's mean loss. */
  readonly means: readonly number[];
  readonly contracts: readonly Contract[];
  readonly capacity: Capacity;
}

export function isReinsurance({ type }: Pick<Contract, "type">): boolean {
  return type === "quota share" || type === "excess of loss";
}
