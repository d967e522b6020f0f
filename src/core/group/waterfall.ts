import type { Kernel, Term } from "../kernels/kernel";
import type { Capacity, Transfer } from "./group";

/** Who owns whom, what each must keep and what each has promised. Parents come before their subsidiaries. */
export interface Arrangement {
  /** -1 for the top. */
  readonly parents: readonly number[];
  /** Tied capital is `fixed` plus this share of the year-end liabilities. */
  readonly tied: readonly { readonly fixed: number; readonly ofLiabilities: number }[];
  readonly transfers: readonly Transfer[];
  readonly capacity: Capacity;
}

interface Payer {
  readonly claims: Term;
  readonly capacity: Term;
}

export interface Settlement {
  /** Each entity's year-end position. They add up to the net values in every scenario. */
  readonly positions: readonly Term[];
  readonly payers: readonly Payer[];
}

/** From the deepest tier up: surplus moves to the parent, claims fall due, and it pays what it can. */
export function settleTransfers(
  kernel: Kernel,
  { parents, tied, transfers, capacity: rule }: Arrangement,
  netValues: readonly Term[],
  liabilities: readonly Term[],
): Settlement {
  const positions = [...netValues];
  const payers: Payer[] = [];
  const tiedCapital = tied.map(({ fixed, ofLiabilities }, i) =>
    ofLiabilities === 0
      ? kernel.constant(fixed)
      : kernel.add(kernel.constant(fixed), kernel.scale(ofLiabilities, liabilities[i])),
  );

  const claimOn = ({ to, type, share, limit }: Transfer): Term => {
    const floor = type === "stop loss" ? tiedCapital[to] : kernel.zero;
    const covered = type === "quota share" ? liabilities[to] : kernel.excess(floor, positions[to]);
    const claim = kernel.scale(share, covered);
    return limit === Infinity ? claim : kernel.min(claim, kernel.constant(limit));
  };

  for (let payer = parents.length - 1; payer >= 0; payer--) {
    parents.forEach((parent, subsidiary) => {
      if (parent !== payer) return;
      const kept = kernel.min(positions[subsidiary], tiedCapital[subsidiary]);
      positions[payer] = kernel.add(positions[payer], kernel.subtract(positions[subsidiary], kept));
      positions[subsidiary] = kept;
    });

    const promised = transfers.filter(({ from }) => from === payer);
    if (promised.length === 0) continue;
    const due = promised.map(claimOn);
    const claims = kernel.add(...due);
    const funds = rule === "surplus" ? positions[payer] : netValues[payer];
    const capacity = kernel.excess(funds, tiedCapital[payer]);
    const paidShare = kernel.affordable(capacity, claims);
    promised.forEach(({ to }, index) => {
      positions[to] = kernel.add(positions[to], kernel.multiply(due[index], paidShare));
    });
    positions[payer] = kernel.subtract(positions[payer], kernel.min(claims, capacity));
    payers.push({ claims, capacity });
  }
  return { positions, payers };
}
