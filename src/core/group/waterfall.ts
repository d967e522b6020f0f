import type { Formula, Term } from "../formulas/formula";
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
  formula: Formula,
  { parents, tied, transfers, capacity: rule }: Arrangement,
  netValues: readonly Term[],
  liabilities: readonly Term[],
): Settlement {
  const positions = [...netValues];
  const payers: Payer[] = [];
  const tiedCapital = tied.map(({ fixed, ofLiabilities }, i) =>
    ofLiabilities === 0
      ? formula.constant(fixed)
      : formula.add(formula.constant(fixed), formula.scale(ofLiabilities, liabilities[i])),
  );

  const claimOn = ({ to, type, share, limit }: Transfer): Term => {
    const floor = type === "stop loss" ? tiedCapital[to] : formula.zero;
    const covered = type === "quota share" ? liabilities[to] : formula.excess(floor, positions[to]);
    const claim = formula.scale(share, covered);
    return limit === Infinity ? claim : formula.min(claim, formula.constant(limit));
  };

  for (let payer = parents.length - 1; payer >= 0; payer--) {
    parents.forEach((parent, subsidiary) => {
      if (parent !== payer) return;
      const kept = formula.min(positions[subsidiary], tiedCapital[subsidiary]);
      positions[payer] = formula.add(
        positions[payer],
        formula.subtract(positions[subsidiary], kept),
      );
      positions[subsidiary] = kept;
    });

    const promised = transfers.filter(({ from }) => from === payer);
    if (promised.length === 0) continue;
    const due = promised.map(claimOn);
    const claims = formula.add(...due);
    const funds = rule === "surplus" ? positions[payer] : netValues[payer];
    const capacity = formula.excess(funds, tiedCapital[payer]);
    const paidShare = formula.affordable(capacity, claims);
    promised.forEach(({ to }, index) => {
      positions[to] = formula.add(positions[to], formula.multiply(due[index], paidShare));
    });
    positions[payer] = formula.subtract(positions[payer], formula.min(claims, capacity));
    payers.push({ claims, capacity });
  }
  return { positions, payers };
}
