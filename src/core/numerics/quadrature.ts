import { times } from "./arrays";

/** Kronrod's 15-point rule from the centre outwards. Every other node is one of Gauss's 7. */
const NODES = [
  0, 0.20778495500789848, 0.4058451513773972, 0.5860872354676911, 0.7415311855993945,
  0.8648644233597691, 0.9491079123427585, 0.9914553711208126,
];
const KRONROD = [
  0.20948214108472782, 0.20443294007529889, 0.19035057806478542, 0.1690047266392679,
  0.14065325971552592, 0.10479001032225019, 0.06309209262997856, 0.022935322010529224,
];
const GAUSS = [
  0.4179591836734694, 0, 0.3818300505051189, 0, 0.27970539148927664, 0, 0.1294849661688697, 0,
];

/** Rounding in an integrand can put the tolerance out of reach. */
const MAX_SPLITS = 400;
/** Below this, doubles begin to lose digits. */
const SMALLEST = 1e-300;

/** Writes the value at x of each of several functions. */
export type Integrand = (x: number, values: Float64Array) => void;

interface Panel {
  readonly low: number;
  readonly high: number;
  /** The integrals, then their errors. */
  readonly figures: readonly number[];
}

function panelOf(f: Integrand, values: Float64Array, low: number, high: number): Panel {
  const size = values.length;
  const half = (high - low) / 2;
  const figures = new Array<number>(2 * size).fill(0);
  for (let node = -7; node <= 7; node++) {
    const j = Math.abs(node);
    f(low + half + Math.sign(node) * half * NODES[j], values);
    for (let k = 0; k < size; k++) {
      figures[k] += half * KRONROD[j] * values[k];
      figures[size + k] += half * (KRONROD[j] - GAUSS[j]) * values[k];
    }
  }
  return { low, high, figures };
}

/**
 * Integrates `size` functions at once from the first knot to the last, each to its own relative
 * tolerance. The error is judged by the 7-point rule, so the result is far better than asked.
 */
export function integrateAll(
  f: Integrand,
  size: number,
  knots: readonly number[],
  tolerance: number,
): Float64Array {
  const values = new Float64Array(size);
  let panels = times(knots.length - 1, (i) => panelOf(f, values, knots[i], knots[i + 1]));
  for (;;) {
    const totals = new Float64Array(size);
    for (const { figures } of panels) for (let k = 0; k < size; k++) totals[k] += figures[k];
    const isRough = ({ figures }: Panel): boolean =>
      totals.some(
        (total, k) => Math.abs(figures[size + k]) > tolerance * Math.abs(total) + SMALLEST,
      );
    if (panels.length > knots.length + MAX_SPLITS || !panels.some(isRough)) return totals;
    panels = panels.flatMap((panel) => {
      if (!isRough(panel)) return panel;
      const middle = (panel.low + panel.high) / 2;
      return [panelOf(f, values, panel.low, middle), panelOf(f, values, middle, panel.high)];
    });
  }
}

export function integrate(
  f: (x: number) => number,
  knots: readonly number[],
  tolerance: number = 1e-9,
): number {
  return integrateAll((x, values) => void (values[0] = f(x)), 1, knots, tolerance)[0];
}

/** A place where an integrand changes quickly, such as a peak or a step. */
export interface Feature {
  readonly at: number;
  readonly width: number;
}

/** Knots that lie close at each feature and ever further apart away from it, so none is missed. */
export function knotsAround(features: readonly Feature[], low: number, high: number): number[] {
  const knots = [low];
  for (let x = low; x < high;) {
    let step = Infinity;
    for (const { at, width } of features) {
      step = Math.min(step, Math.max(3 * width, at > x ? 0.75 * (at - x) : 3 * (x - at)));
    }
    x = Math.min(high, x + Math.max(step, 4 * Number.EPSILON * Math.abs(x), Number.MIN_VALUE));
    knots.push(x);
  }
  return knots;
}
