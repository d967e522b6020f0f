import type { ContractType } from "../../core/own-group/group";

/** Who owns and who covers whom. Entities are known by their positions; the top's parent is -1. */
export interface Structure {
  readonly entities: readonly {
    readonly name: string;
    readonly parent: number;
    readonly ownership: number;
    readonly ownFunds: number;
  }[];
  readonly transfers: readonly {
    readonly from: number;
    readonly to: number;
    readonly type: ContractType;
    readonly name?: string;
  }[];
}
