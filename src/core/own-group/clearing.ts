import { noSolution } from "../failure";
import { times } from "../numerics/arrays";
import type { Debts } from "./debts";
import type { PathWaterfall } from "./path-waterfall";

/** Plain rounds before a jump, at least. With more debtors short a jump costs more, and waits. */
const ROUNDS_PER_JUMP = 3;
/** Attempts after which a jump no longer insists on its safeguards, and after which it is over. */
const PATIENCE = 100;
const MAX_ATTEMPTS = 2000;
/** Keeps a closed circle's equations solvable: the step then runs on to the first empty purse. */
const LEAK = 1e-13;

/**
 * The greatest clearing vector (Eisenberg and Noe, 2001) of one path, with the waterfall inside
 * each round. A debtor that ends below 0 cuts its debts by that much, until nothing moves.
 *
 * Cuts can pass round a circle almost for ever. But the positions are piecewise linear in the cuts,
 * so a jump solves for the end of the present piece and goes as far that way as the piece holds.
 * Every debtor is short all along that line, so no jump passes the greatest clearing vector.
 */
export class Clearing {
  /** The fraction of its debts that each entity leaves unpaid. */
  readonly unpaid: Float64Array;
  /** After the waterfall, with the entity's own debts counted in full. */
  readonly positions: Float64Array;
  private readonly opening: Float64Array;
  private readonly changes: Float64Array;
  private readonly trial: Float64Array;
  /* These are indexed by a debtor's place among those that are still cutting. */
  private readonly debtors: Int32Array;
  private readonly deficits: Float64Array;
  private readonly steps: Float64Array;
  private readonly matrix: readonly Float64Array[];

  constructor(
    /** Positions before the waterfall, if all debts are paid. */
    private readonly whole: Float64Array,
    private readonly debts: Debts,
    private readonly waterfall: PathWaterfall,
    private readonly tolerance: number,
  ) {
    const vector = (): Float64Array => new Float64Array(whole.length);
    this.unpaid = vector();
    this.positions = vector();
    this.opening = vector();
    this.changes = vector();
    this.trial = vector();
    this.deficits = vector();
    this.steps = vector();
    this.debtors = new Int32Array(whole.length);
    this.matrix = times(whole.length, vector);
  }

  clear(): void {
    const { unpaid } = this;
    for (let i = 0; i < unpaid.length; i++) unpaid[i] = 0;
    this.waterfall.run(this.whole, this.positions);
    for (let rounds = 0, attempts = 0; ;) {
      const short = this.cut();
      if (short === 0) return;
      this.settle(unpaid);
      if (++rounds < Math.max(ROUNDS_PER_JUMP, short)) continue;
      if (++attempts > MAX_ATTEMPTS) {
        throw noSolution("transfers: the debts of one scenario did not clear; change a contract.");
      }
      this.jump(Math.max(0, attempts - PATIENCE));
      rounds = 0;
    }
  }

  private settle(unpaid: Float64Array): void {
    const { opening, whole } = this;
    for (let i = 0; i < whole.length; i++) opening[i] = whole[i];
    this.debts.writeOff(unpaid, opening);
    this.waterfall.run(opening, this.positions);
  }

  /** One plain round. Gives 0 if nothing moved, else how many debtors pay only in part. */
  private cut(): number {
    const { unpaid, positions, tolerance } = this;
    const { owed } = this.debts;
    let moved = 0;
    let short = 0;
    for (let i = 0; i < owed.length; i++) {
      const cut = Math.min(-positions[i], owed[i]);
      if (cut - unpaid[i] * owed[i] > tolerance) {
        unpaid[i] = cut / owed[i];
        moved = 1;
      }
      if (unpaid[i] > 0 && unpaid[i] < 1) short++;
    }
    return moved && Math.max(1, short);
  }

  private jump(impatience: number): void {
    const { unpaid, positions, debtors, deficits, steps, tolerance } = this;
    const { owed } = this.debts;
    let count = 0;
    let largest = 0;
    for (let i = 0; i < owed.length; i++) {
      const deficit = -positions[i] - unpaid[i] * owed[i];
      if (unpaid[i] === 0 || unpaid[i] === 1 || deficit < -2 * tolerance) continue;
      debtors[count] = i;
      deficits[count++] = deficit > tolerance ? deficit : 0;
      largest = Math.max(largest, deficit);
    }
    // Where one's loss is another's gain, the order of the cuts matters, so plain rounds go on.
    if (largest <= tolerance || !(this.linearise(count) || impatience > 0)) return;
    this.solve(count);

    let reach = 1;
    let longest = 0;
    for (let k = 0; k < count; k++) {
      const i = debtors[k];
      if (steps[k] > 0) reach = Math.min(reach, ((1 - unpaid[i]) * owed[i]) / steps[k]);
      longest = Math.max(longest, steps[k]);
    }
    const slack = tolerance + (impatience * largest) / PATIENCE;
    if (!this.holds(count, reach, largest, slack)) {
      let beyond = reach;
      for (reach = 0; (beyond - reach) * longest > Math.max(largest, reach * longest * 1e-3);) {
        const middle = (reach + beyond) / 2;
        if (this.holds(count, middle, largest, slack)) reach = middle;
        else beyond = middle;
      }
      this.holds(count, reach, largest, slack);
    }
    unpaid.set(this.trial);
  }

  /** How a further cut by each debtor changes each one's deficit. True if it never helps another. */
  private linearise(count: number): boolean {
    const { matrix, debtors, trial, opening, changes } = this;
    let isMonotone = true;
    for (let k = 0; k < count; k++) {
      for (let i = 0; i < trial.length; i++) trial[i] = opening[i] = 0;
      trial[debtors[k]] = 1 / this.debts.owed[debtors[k]];
      this.debts.writeOff(trial, opening);
      this.waterfall.vary(opening, changes);
      for (let row = 0; row < count; row++) {
        const change = changes[debtors[row]];
        matrix[row][k] = row === k ? change + 1 + LEAK : change;
        if (change > 1e-9) isMonotone = false;
      }
    }
    return isMonotone;
  }

  /** The cuts that leave no deficit. It is an M-matrix, whose elimination needs no pivoting. */
  private solve(count: number): void {
    const { matrix, steps, deficits } = this;
    for (let k = 0; k < count; k++) steps[k] = deficits[k];
    for (let k = 0; k < count; k++) {
      const pivotRow = matrix[k];
      pivotRow[k] = Math.max(pivotRow[k], LEAK);
      for (let below = k + 1; below < count; below++) {
        const row = matrix[below];
        const factor = row[k] / pivotRow[k];
        if (factor === 0) continue;
        for (let j = k + 1; j < count; j++) row[j] -= factor * pivotRow[j];
        steps[below] -= factor * steps[k];
      }
    }
    for (let k = count - 1; k >= 0; k--) {
      for (let j = k + 1; j < count; j++) steps[k] -= matrix[k][j] * steps[j];
      steps[k] = Math.max(0, steps[k] / matrix[k][k]);
    }
  }

  /** Settles at this share of the steps, and says whether the deficits are as the line foretold. */
  private holds(count: number, share: number, largest: number, slack: number): boolean {
    const { trial, unpaid, debtors, steps, positions } = this;
    const { owed } = this.debts;
    for (let i = 0; i < trial.length; i++) trial[i] = unpaid[i];
    for (let k = 0; k < count; k++) {
      const i = debtors[k];
      const fraction = unpaid[i] + (share * steps[k]) / owed[i];
      trial[i] = fraction > 1 - 1e-15 ? 1 : fraction;
    }
    this.settle(trial);
    for (let k = 0; k < count; k++) {
      const i = debtors[k];
      const deficit = -positions[i] - trial[i] * owed[i];
      if (!(deficit >= -2 * slack && deficit <= 2 * (largest + slack))) return false;
    }
    return true;
  }
}
