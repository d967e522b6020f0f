import { restored } from "../kernels/restored";
import type { Kernel, Term } from "../kernels/kernel";
import type { Books, Terms, Waterfall } from "./books";

/* A year's arithmetic for many paths at once, with every debt paid. `Year` does one path in full. */

export interface NetLosses {
  /** Each entity's unexpected loss, after absorption. */
  readonly own: readonly Term[];
  /** Each treaty's claim. */
  readonly claims: readonly Term[];
  /** Each entity's claims less those against it; undefined if it has no treaty. */
  readonly recoveries: readonly (Term | undefined)[];
}

function capped(kernel: Kernel, amount: Term, limit: number): Term {
  return limit === Infinity ? amount : kernel.min(amount, kernel.constant(limit));
}

/** The kernel's columns are the books' combinations. */
export function netLosses(kernel: Kernel, books: Books): NetLosses {
  const columns = books.combinations.map((_, at) => kernel.column(at));
  const own = books.entities.map(({ meanLoss, absorption, absorptionLimit }, i) => {
    const loss = kernel.subtract(columns[i], kernel.constant(meanLoss));
    if (absorption === 0) return loss;
    const absorbed = kernel.scale(absorption, kernel.max(loss, kernel.zero));
    return kernel.subtract(loss, capped(kernel, absorbed, absorptionLimit));
  });
  const claims: Term[] = [];
  const recoveries = new Array<Term | undefined>(own.length).fill(undefined);
  for (const { from, to, share, limit, attachment, subject, earlier } of books.treaties) {
    let loss = columns[subject];
    if (!earlier && recoveries[to] !== undefined) loss = kernel.subtract(loss, recoveries[to]);
    for (const at of earlier ?? []) {
      const isCeded = books.treaties[at].to === to;
      loss = isCeded ? kernel.subtract(loss, claims[at]) : kernel.add(loss, claims[at]);
    }
    const claim =
      attachment === undefined
        ? capped(kernel, kernel.scale(share, loss), limit)
        : kernel.scale(
            share,
            capped(kernel, kernel.excess(loss, kernel.constant(attachment)), limit),
          );
    claims.push(claim);
    recoveries[to] = recoveries[to] === undefined ? claim : kernel.add(recoveries[to], claim);
    recoveries[from] = kernel.subtract(recoveries[from] ?? kernel.zero, claim);
  }
  return { own, claims, recoveries };
}

/** Each entity's result, net of reinsurance: a loss is negative. */
export function netResults(kernel: Kernel, { own, recoveries }: NetLosses): Term[] {
  return own.map((loss, i) => kernel.subtract(recoveries[i] ?? kernel.zero, loss));
}

export interface Settled {
  readonly positions: readonly Term[];
  /** Each support's claim. */
  readonly claims: readonly Term[];
  /** For each support, how much more its payer is asked for than it has. */
  readonly gaps: readonly Term[];
}

export function settle(
  kernel: Kernel,
  results: readonly Term[],
  { supports, turns, usesSurplus }: Waterfall,
  { certain, tied }: Readonly<Record<keyof Terms, readonly Term[]>>,
): Settled {
  const opening = results.map((result, i) => kernel.add(certain[i], result));
  const positions = [...opening];
  const claims: Term[] = [];
  const gaps: Term[] = [];
  for (const { payer, isOpening, subsidiaries, supports: due } of turns) {
    const measured = isOpening ? opening : positions;
    const before = measured[payer];
    for (const { entity, ownership } of subsidiaries) {
      const surplus = kernel.excess(positions[entity], tied[entity]);
      const kept = kernel.min(positions[entity], tied[entity]);
      positions[entity] =
        ownership === 1 ? kept : kernel.add(kept, kernel.scale(1 - ownership, surplus));
      positions[payer] = kernel.add(positions[payer], kernel.scale(ownership, surplus));
    }
    if (due.length === 0) continue;
    const funds = usesSurplus ? measured[payer] : before;
    const capacity = kernel.excess(funds, tied[payer]);
    for (const at of due) {
      const { to, share, limit, isStopLoss } = supports[at];
      const deficit = kernel.excess(isStopLoss ? tied[to] : kernel.zero, measured[to]);
      claims[at] = capped(kernel, kernel.scale(share, deficit), limit);
    }
    const total = kernel.add(...due.map((at) => claims[at]));
    const paid = kernel.min(total, capacity);
    const gap = kernel.subtract(total, capacity);
    const fraction = kernel.affordable(capacity, total);
    const defaults = kernel.below(capacity, total);
    const covered = due.map((at) => measured[supports[at].to]);
    // These forms end exactly on tied capital or on 0, so that pruning can tell such ties.
    positions[payer] =
      funds === positions[payer]
        ? kernel.max(kernel.subtract(funds, total), kernel.min(funds, tied[payer]))
        : kernel.subtract(positions[payer], paid);
    for (const [index, at] of due.entries()) {
      const { to, share, limit, isStopLoss } = supports[at];
      const part = due.length === 1 ? paid : kernel.multiply(fraction, claims[at]);
      const received = kernel.add(positions[to], part);
      const floor = isStopLoss ? tied[to] : kernel.zero;
      positions[to] =
        share === 1 && positions[to] === covered[index]
          ? kernel.choose(defaults, received, restored(kernel, covered[index], floor, limit))
          : received;
      gaps[at] = gap;
    }
  }
  return { positions, claims, gaps };
}
