import type { Treaty } from "./books";

/** What entities owe one another on one path, once the claims between each two are set off. */
export class Debts {
  /** Each entity's debts, added up. */
  readonly owed: Float64Array;
  /** For each pair that has a treaty, what the first owes the second; negative if it is owed. */
  private readonly balances: Float64Array;
  private readonly firsts: number[] = [];
  private readonly seconds: number[] = [];
  private readonly pairs: readonly number[];
  private readonly signs: readonly number[];

  constructor(treaties: readonly Treaty[], entities: number) {
    const known = new Map<number, number>();
    this.pairs = treaties.map(({ from, to }) => {
      const [first, second] = from < to ? [from, to] : [to, from];
      const key = first * entities + second;
      if (!known.has(key)) {
        known.set(key, known.size);
        this.firsts.push(first);
        this.seconds.push(second);
      }
      return known.get(key)!;
    });
    this.signs = treaties.map(({ from, to }) => (from < to ? 1 : -1));
    this.balances = new Float64Array(known.size);
    this.owed = new Float64Array(entities);
  }

  setOff(claims: Float64Array): void {
    const { balances, owed, pairs, signs, firsts, seconds } = this;
    for (let at = 0; at < balances.length; at++) balances[at] = 0;
    for (let i = 0; i < owed.length; i++) owed[i] = 0;
    for (let at = 0; at < claims.length; at++) balances[pairs[at]] += signs[at] * claims[at];
    for (let at = 0; at < balances.length; at++) {
      owed[balances[at] > 0 ? firsts[at] : seconds[at]] += Math.abs(balances[at]);
    }
  }

  /** What a treaty's payer owes its cedent, if that is positive. */
  under(treaty: number): number {
    return this.signs[treaty] * this.balances[this.pairs[treaty]];
  }

  /** Takes from each creditor what it loses when each debtor leaves this fraction unpaid. */
  writeOff(unpaid: Float64Array, positions: Float64Array): void {
    const { balances, firsts, seconds } = this;
    for (let at = 0; at < balances.length; at++) {
      const balance = balances[at];
      if (balance > 0) positions[seconds[at]] -= unpaid[firsts[at]] * balance;
      else positions[firsts[at]] += unpaid[seconds[at]] * balance;
    }
  }
}
