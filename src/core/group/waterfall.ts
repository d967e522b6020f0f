import type { Kernel, Term } from "../kernels/kernel";
import { restored } from "../kernels/restored";
import type { Capacity, Transfer } from "./group";

/** Who owns whom, what each must keep and what each has promised. Parents come before their subsidiaries. */
export interface Arrangement {
  /** -1 for the top. */
  readonly parents: readonly number[];
  /** The share of each entity that its parent holds. */
  readonly ownership: readonly number[];
  /** Tied capital is `fixed` plus this share of the year-end liabilities. */
  readonly tied: readonly { readonly fixed: number; readonly ofLiabilities: number }[];
  readonly transfers: readonly Transfer[];
  readonly capacity: Capacity;
}

interface Payer {
  readonly claims: Term;
  readonly capacity: Term;
  /** 1 where it cannot pay in full, else 0. */
  readonly defaults: Term;
}

export interface Settlement {
  /** Each entity's year-end position. They add up to the net values in every scenario. */
  readonly positions: readonly Term[];
  readonly payers: readonly Payer[];
  /** The top entity's position once surplus has moved up, before it pays any claim. */
  readonly topBeforeClaims: Term;
}

/**
 * From the deepest tier up: surplus moves to the parent, claims fall due, and it pays what it can.
 * A position that ends at its tied capital, or at 0, is exactly that number: such ties are only
 * counted, where values a rounding apart would all have to be kept and sorted.
 */
export function settleTransfers(
  kernel: Kernel,
  { parents, ownership, tied, transfers, capacity: rule }: Arrangement,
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

  const floorOf = ({ to, type }: Transfer): Term =>
    type === "stop loss" ? tiedCapital[to] : kernel.zero;

  const claimOn = (transfer: Transfer): Term => {
    const { to, type, share, limit } = transfer;
    const covered =
      type === "quota share" ? liabilities[to] : kernel.excess(floorOf(transfer), positions[to]);
    const claim = kernel.scale(share, covered);
    return limit === Infinity ? claim : kernel.min(claim, kernel.constant(limit));
  };

  let topBeforeClaims = positions[0];
  for (let payer = parents.length - 1; payer >= 0; payer--) {
    parents.forEach((parent, subsidiary) => {
      if (parent !== payer) return;
      const owned = ownership[subsidiary];
      const surplus = kernel.excess(positions[subsidiary], tiedCapital[subsidiary]);
      const kept = kernel.min(positions[subsidiary], tiedCapital[subsidiary]);
      positions[payer] = kernel.add(positions[payer], kernel.scale(owned, surplus));
      positions[subsidiary] =
        owned === 1 ? kept : kernel.add(kept, kernel.scale(1 - owned, surplus));
    });
    topBeforeClaims = positions[payer];

    const promised = transfers.filter(({ from }) => from === payer);
    if (promised.length === 0) continue;
    const due = promised.map(claimOn);
    const claims = kernel.add(...due);
    const funds = rule === "surplus" ? positions[payer] : netValues[payer];
    const capacity = kernel.excess(funds, tiedCapital[payer]);
    const paidShare = kernel.affordable(capacity, claims);
    const defaults = kernel.below(capacity, claims);
    promised.forEach((transfer, index) => {
      const { to, type, share } = transfer;
      const paid = kernel.add(positions[to], kernel.multiply(due[index], paidShare));
      const isFirst = promised.findIndex((other) => other.to === to) === index;
      const closesGap = isFirst && type !== "quota share" && share === 1;
      positions[to] = closesGap
        ? kernel.choose(
            defaults,
            paid,
            restored(kernel, positions[to], floorOf(transfer), transfer.limit),
          )
        : paid;
    });
    const exhausted =
      rule === "surplus"
        ? kernel.min(funds, tiedCapital[payer])
        : kernel.subtract(positions[payer], capacity);
    positions[payer] = kernel.max(kernel.subtract(positions[payer], claims), exhausted);
    payers.push({ claims, capacity, defaults });
  }
  return { positions, payers, topBeforeClaims };
}
