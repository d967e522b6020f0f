import { distributionOf } from "../distributions/families";
import { badInput } from "../failure";
import { integrate } from "../numerics/quadrature";
import type { Compound } from "./compound";
import { SurvivalPieces } from "./survival-pieces";

/** What one loss pays, given that it pays something. */
export interface Payment {
  /** The chance that a loss pays. */
  readonly chance: number;
  /** The most that it can pay, and the chance that it pays exactly that. */
  readonly top: number;
  readonly topChance: number;
  readonly mean: number;
  readonly meanSquare: number;
  readonly tailIndex: number;
  /** Whether payments bunch at one size, so that the total's distribution rises in steps. */
  readonly isNarrow: boolean;
  /** The least atom of a severity that has many, as a hybrid does; else Infinity. */
  readonly firstAtom: number;
  readonly pieces: SurvivalPieces;
  /** The payment that is exceeded with that chance. */
  exceeded(chance: number): number;
  /** E[max(Y - size, 0)] */
  excessOver(size: number): number;
}

/** Squares of sizes up to this are still numbers. */
const LARGEST = 1e140;
/** No frequency allowed brings a payment this rare within a table's reach. */
const UNREACHED = 1e-20;

export function beyondTabulation(): never {
  throw badInput(
    "the year's total cannot be tabulated to within 0.05%. Its losses or their count vary too widely; a limit or a smaller frequency sd may help.",
  );
}

/** From `start`, times `factor` until `isLast`. */
function geometric(start: number, factor: number, isLast: (size: number) => boolean): number[] {
  const sizes = [start];
  for (let size = start; !isLast(size); sizes.push((size *= factor))) {
    if (!(size > 1 / LARGEST && size < LARGEST)) beyondTabulation();
  }
  return sizes;
}

/** Undefined where no loss pays anything. */
export function paymentOf({
  severity,
  deductible,
  limit = Infinity,
}: Compound): Payment | undefined {
  const loss = distributionOf(severity);
  const chance = loss.survival(deductible);
  if (chance < 1e-100 || limit === 0) return undefined;
  const largestLoss = Math.min(deductible + limit, loss.quantile(1, 0) || Infinity);
  const top = Math.min(limit, largestLoss - deductible);
  const tailIndex = top < Infinity ? Infinity : loss.tailIndex;
  if (tailIndex <= 1) {
    throw badInput(`this ${severity.family} severity has an infinite mean; give the row a limit.`);
  }
  const belowTop = largestLoss * (1 - 2 * Number.EPSILON);
  const survival = (size: number): number =>
    loss.survival(Math.min(deductible + size, belowTop)) / chance;
  const exceeded = (share: number): number =>
    Math.min(top, Math.max(0, loss.quantile(1 - share * chance, share * chance) - deductible));

  /** E[Y^order] - E[min(Y, from)^order] */
  const momentBeyond = (from: number, order: number): number => {
    if (from >= top) return 0;
    if (tailIndex <= order) return Infinity;
    const weight = (size: number): number => order * size ** order * survival(size);
    const isPowerLaw = (size: number): boolean => tailIndex < Infinity && size > 1e12 * from;
    const sizes = geometric(
      from,
      4,
      (size) => size >= top || isPowerLaw(size) || weight(size) <= 1e-12 * weight(from),
    );
    const last = sizes[sizes.length - 1];
    const knots = sizes.map((size) => Math.log(Math.min(size, top)));
    return (
      integrate((log) => weight(Math.exp(log)), knots, 1e-7) + weight(last) / (tailIndex - order)
    );
  };

  const typical = Math.max(exceeded(0.5), 1e-6 * exceeded(1e-4));
  if (!(typical > 0)) beyondTabulation();
  const knots = [
    ...geometric(
      typical / 2,
      0.5,
      (size) => survival(size) > 1 - 1e-12 || size < 1e-14 * typical,
    ).reverse(),
    ...geometric(typical, 2, (size) => size >= top || survival(size) < UNREACHED),
  ].map((size) => Math.min(size, top));
  const far = knots[knots.length - 1];
  const pieces = new SurvivalPieces(survival, knots, beyondTabulation);
  const [first, second] = pieces.limitedMoments(far);
  const least = exceeded(1 - 1e-6);
  const isWhole = deductible === 0 && limit === Infinity && loss.cdf(0) === 0;
  const topChance = top < Infinity ? survival(top) : 0;
  return {
    chance,
    top,
    topChance: topChance > 1e-12 ? topChance : 0,
    mean: isWhole ? loss.mean : first + momentBeyond(far, 1),
    meanSquare: isWhole ? loss.mean ** 2 + loss.sd ** 2 : second + momentBeyond(far, 2),
    tailIndex,
    isNarrow: exceeded(0.25) - exceeded(0.75) < 0.5 * typical,
    firstAtom: loss.stepped && least === exceeded(1 - 2e-6) ? least : Infinity,
    pieces,
    exceeded,
    excessOver: (size) => momentBeyond(size, 1),
  };
}
