import { countUpTo } from "../numerics/arrays";
import { type Count, logGenerating } from "./count";
import { type Curve, type Lattice, latticeCurve } from "./lattice";
import { beyondTabulation, type Payment } from "./payment";

/*
 * No one lattice suits both the body of a total and a heavy tail. But up to any size, the total's
 * distribution depends only on payments up to that size. So a ladder of lattices runs from the far
 * tail down. Each rung is computed twice, the second time with half the step; it serves as far down
 * as the two agree, and the next rung starts there.
 */

/** The ladder starts at this share of the years with a loss. */
export const LAST_CHANCE = 1e-9;
/** Totals less likely than this to be undercut are left out. */
export const FIRST_CHANCE = 1e-8;

/** By how much a rung's two quantiles may differ. The finer is the one kept. */
const AGREEMENT = 2e-4;
/** Where payments bunch, steps of up to this share of the total may be smoothed over. */
const UNSEEN_STEP = 4e-4;
const SMALLEST_SIZE = 1024;
/** From this size on, a rung need only match the total, and not its distance from the centre too. */
const LARGE_SIZE = 2 ** 15;
const LARGEST_SIZE = 2 ** 19;
/** Points in all lattices together: a few seconds. */
const MAX_POINTS = 2 ** 23;

export interface Total {
  readonly count: Count;
  readonly payment: Payment;
  /** The chance that any loss pays. */
  readonly some: number;
  /** What an error in a quantile is measured against. It keeps capital accurate where it is small beside the mean. */
  scaleAt(loss: number): number;
}

/** The total's mean and sd, with payments capped at the size that a year exceeds with that chance. */
function bulkOf(
  count: Count,
  payment: Payment,
  chance: number,
): Record<"cap" | "mean" | "sd", number> {
  const cap = payment.exceeded(chance / count.mean);
  const [first, second] = payment.pieces.limitedMoments(cap);
  const variance = count.mean * (second + count.overdispersion * first * first);
  return { cap, mean: count.mean * first, sd: Math.sqrt(variance) };
}

export function totalOf(count: Count, payment: Payment): Total {
  const some = -Math.expm1(logGenerating(count, -1));
  const { mean, sd } = bulkOf(count, payment, 0.05 * some);
  const least = 1e-6 * payment.pieces.limitedMoments(payment.exceeded(0.01))[0];
  return {
    count,
    payment,
    some,
    scaleAt: (loss) => least + Math.min(loss, Math.abs(loss - mean) + sd),
  };
}

/** A total undercut with a chance below 1e-16: Chernoff's bound, with e^-x <= 1 - x + x² / 2. */
function floorOf({ count, payment }: Total): number {
  let floor = 0;
  for (let k = 0, cap = payment.exceeded(0.9); k < 150 && cap > 0; k++, cap *= 1.5) {
    const [first, second] = payment.pieces.limitedMoments(cap);
    const logTransform = logGenerating(count, (second / cap / 2 - first) / cap);
    floor = Math.max(floor, cap * (Math.log(1e-16) - logTransform));
  }
  return floor;
}

function logOddsAt({ losses, logOdds }: Curve, loss: number): number {
  const k = countUpTo(losses, loss) - 1;
  if (k < 0) return -Infinity;
  if (k === losses.length - 1) return logOdds[k];
  return (
    logOdds[k] + ((logOdds[k + 1] - logOdds[k]) * (loss - losses[k])) / (losses[k + 1] - losses[k])
  );
}

function chanceAbove(curve: Curve, loss: number): number {
  return 1 / (1 + Math.exp(logOddsAt(curve, loss)));
}

const [GENTLE_TILT, STEEP_TILT] = [14, 22];

/** A lattice whose first half runs from `floor` past `end`, with the top payment on one of its points. */
function latticeFor(
  { payment }: Total,
  floor: number,
  end: number,
  size: number,
  tilt: number,
): Lattice {
  const { top, topChance, pieces } = payment;
  const least = (end - floor) / (size / 2 - 4);
  const period = topChance > 0 ? Math.floor(top / least) : 0;
  const step = period > 0 ? top / period : least;
  // Four points ring at an atom, so they serve only where the step is too coarse to see one.
  const isCubic = step > 0.05 * pieces.limitedMoments(end)[0];
  return { size, step, offset: Math.floor(floor / step), period, tilt, isCubic };
}

/** Whether a lattice, and one twice as fine, could both smooth over steps that the total has at a loss. */
function blindness({ payment }: Total, { step }: Lattice): (loss: number) => boolean {
  const { top, topChance, isNarrow, firstAtom, pieces, exceeded } = payment;
  const lump = isNarrow ? pieces.limitedMoments(exceeded(0.1))[0] : 0;
  const unseen = Math.max(step > lump / 8 ? lump : 0, topChance > 0 && step > top / 2 ? top : 0);
  // Many atoms may lie on a lattice of their own, as whole numbers do, and it may be of any step.
  return (loss) => UNSEEN_STEP * loss < Math.max(unseen, loss > firstAtom / 2 ? 1.5 * step : 0);
}

/** The finer curve of a rung, and the largest total up to `end` at which it is in doubt. */
function rungOn(total: Total, lattice: Lattice, end: number): { curve: Curve; doubt?: number } {
  const { count, payment, some, scaleAt } = total;
  const { size, step, offset, period, tilt } = lattice;
  const coarse = latticeCurve(count, payment, lattice);
  const curve = latticeCurve(count, payment, {
    ...lattice,
    size: 2 * size,
    step: step / 2,
    offset: 2 * offset,
    period: 2 * period,
  });
  const isBlindAt = blindness(total, lattice);
  const rounding = some * (tilt === STEEP_TILT ? 1e-9 : 1e-11);
  for (let k = countUpTo(curve.losses, end) - 1; k > 0; k--) {
    const [loss, logOdds] = [curve.losses[k], curve.logOdds[k]];
    const odds = Math.exp(logOdds);
    if (odds < FIRST_CHANCE / 10) continue;
    const reach = AGREEMENT * Math.max(scaleAt(loss), size < LARGE_SIZE ? 0 : loss);
    const slack = 1e-7 + rounding * odds + 1e-9 / odds;
    const agrees =
      logOddsAt(coarse, loss - reach) <= logOdds + slack &&
      logOddsAt(coarse, loss + reach) >= logOdds - slack;
    if (!agrees || isBlindAt(loss)) return { curve, doubt: loss };
  }
  return { curve };
}

/** A total that is exceeded more rarely than `LAST_CHANCE`. */
function ceilingOf(total: Total, floor: number): number {
  const { count, payment, some } = total;
  const { cap, mean, sd } = bulkOf(count, payment, (LAST_CHANCE * some) / 2);
  for (let end = mean + 7 * sd + cap; end < Infinity; end = floor + 2 * (end - floor)) {
    const curve = latticeCurve(
      count,
      payment,
      latticeFor(total, floor, end, SMALLEST_SIZE, GENTLE_TILT),
    );
    if (chanceAbove(curve, end) < LAST_CHANCE * some) return end;
  }
  return beyondTabulation();
}

/** The total's distribution from 0 to its ceiling. Rounding and the joins may leave slight dips in it. */
export function ladderCurve(total: Total): Curve {
  const floor = floorOf(total);
  const parts: Curve[] = [];
  let [end, size, tilt] = [ceilingOf(total, floor), SMALLEST_SIZE, GENTLE_TILT];
  for (let points = 0; size <= LARGEST_SIZE && (points += 3 * size) <= MAX_POINTS;) {
    const lattice = latticeFor(total, floor, end, size, tilt);
    const { curve, doubt } = rungOn(total, lattice, end);
    const next = doubt === undefined ? -1 : doubt + lattice.step / 4;
    const share = (next - floor) / (end - floor);
    if (share > 0.5) {
      size *= 2;
      continue;
    }
    const [from, to] = [countUpTo(curve.losses, next), countUpTo(curve.losses, end)];
    parts.unshift({ losses: curve.losses.slice(from, to), logOdds: curve.logOdds.slice(from, to) });
    if (doubt === undefined) {
      return {
        losses: parts.flatMap(({ losses }) => losses),
        logOdds: parts.flatMap(({ logOdds }) => logOdds),
      };
    }
    end = Math.max(next, floor + lattice.step);
    if (share < 0.2) size = Math.max(SMALLEST_SIZE, size / 2);
    // The more that lies beyond a rung, the more wraps round; a steep tilt costs digits that only the tail needs.
    tilt = chanceAbove(curve, end) > 1e-4 * total.some ? STEEP_TILT : GENTLE_TILT;
  }
  return beyondTabulation();
}
