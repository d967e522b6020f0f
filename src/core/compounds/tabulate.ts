import { areaAbove } from "../distributions/compound";
import type { Marginal } from "../distributions/distribution";
import type { Task } from "../jobs";
import { countUpTo } from "../numerics/arrays";
import type { Compound } from "./compound";
import { FIRST_CHANCE, ladderCurve, LAST_CHANCE, type Total, totalOf } from "./ladder";
import type { Curve } from "./lattice";
import { beyondTabulation, paymentOf } from "./payment";

/** How far a quantile may move when points are left out of the table. */
const THINNING = 1e-5;
/** How far the table's own mean may lie from the exact one. */
const MEAN_TOLERANCE = 2e-4;
/** Beyond the ladder, the table goes on by so many steps of this size in the log odds. */
const [FAR_STEPS, FAR_STEP] = [150, 0.2];

/** The part of the curve that has digits, without its dips. */
function rising({ losses, logOdds }: Curve, { some }: Total): Curve {
  const [first, last] = [Math.log(FIRST_CHANCE), -Math.log(LAST_CHANCE * some)];
  const kept = { losses: [0], logOdds: [logOdds[0]] };
  for (let k = 1, highest = logOdds[0]; k < losses.length && highest < last; k++) {
    highest = Math.max(highest, Math.min(last, logOdds[k]));
    if (highest < first) continue;
    // The first atom may rise from far below the digits, and must keep its foot.
    if (kept.losses.length === 1 && losses[k - 1] === losses[k]) {
      kept.losses.push(losses[k]);
      kept.logOdds.push(Math.max(logOdds[0], logOdds[k - 1]));
    }
    kept.losses.push(losses[k]);
    kept.logOdds.push(highest);
  }
  return kept;
}

/** Leaves out each point that a straight line passes closely enough. Atoms stay exact. */
function thinned({ losses, logOdds }: Curve, { scaleAt }: Total): Curve {
  const kept = [0];
  let [lowest, highest] = [0, Infinity];
  for (let k = 1; k < losses.length; k++) {
    const anchor = kept[kept.length - 1];
    const [run, rise] = [losses[k] - losses[anchor], logOdds[k] - logOdds[anchor]];
    const [reach, slack] = [THINNING * scaleAt(losses[k]), 1e-8];
    lowest = Math.max(lowest, (run - reach) / (rise + slack));
    highest = Math.min(highest, (run + reach) / Math.max(0, rise - slack));
    const slope = (losses[k + 1] - losses[anchor]) / (logOdds[k + 1] - logOdds[anchor]);
    const isAtom = [k - 1, k + 1].some(
      (j) => losses[j] === losses[k] && Math.abs(logOdds[j] - logOdds[k]) > 1e-4,
    );
    if (slope >= lowest && slope <= highest && !isAtom) continue;
    kept.push(k);
    [lowest, highest] = [0, Infinity];
  }
  return { losses: kept.map((k) => losses[k]), logOdds: kept.map((k) => logOdds[k]) };
}

/**
 * Carries the curve on, and gives E[max(S - x, 0)] at its old end. Far out, one large loss decides
 * a heavy tail, and a light one falls exponentially.
 */
function extend({ losses, logOdds }: Curve, { count, payment }: Total): number {
  const last = losses.length - 1;
  const earlier = Math.max(0, countUpTo(logOdds, logOdds[last] - 2) - 1);
  const slope = (losses[last] - losses[earlier]) / (logOdds[last] - logOdds[earlier]);
  const chance = 1 / (1 + Math.exp(logOdds[last]));
  const oneLoss = (rarer: number): number =>
    payment.exceeded((chance * Math.exp(-rarer)) / count.mean);
  const start = oneLoss(0);
  for (let k = 1; k <= FAR_STEPS; k++) {
    losses.push(losses[last] + Math.max(slope * k * FAR_STEP, oneLoss(k * FAR_STEP) - start));
    logOdds.push(logOdds[last] + k * FAR_STEP);
  }
  return Math.max(slope * chance, count.mean * payment.excessOver(start));
}

function tabulate(compound: Compound): Marginal {
  const payment = paymentOf(compound);
  if (!payment) return { family: "constant", value: 0 };
  const count = {
    mean: compound.frequency * payment.chance,
    overdispersion: compound.overdispersion * payment.chance,
  };
  const mean = count.mean * payment.mean;
  const total = totalOf(count, payment);
  const curve = thinned(rising(ladderCurve(total), total), total);
  const excesses = new Float64Array(curve.losses.length);
  excesses[excesses.length - 1] = extend(curve, total);
  const [losses, logOdds] = [Float64Array.from(curve.losses), Float64Array.from(curve.logOdds)];
  for (let k = excesses.length - 2; k >= 0; k--) {
    excesses[k] =
      excesses[k + 1] + areaAbove(losses[k + 1] - losses[k], logOdds[k], logOdds[k + 1]);
  }
  if (!(Math.abs(excesses[0] / mean - 1) < MEAN_TOLERANCE)) beyondTabulation();
  return {
    family: "compound",
    key: JSON.stringify(compound),
    mean,
    sd: Math.sqrt(count.mean * (payment.meanSquare + count.overdispersion * payment.mean ** 2)),
    tailIndex: payment.tailIndex,
    losses,
    logOdds,
    excesses,
  };
}

/** Its failures do not say which risk they are about. */
export const compoundTable: Task<Compound, Marginal> = {
  name: "compound table",
  cost: () => 20,
  run: tabulate,
};
