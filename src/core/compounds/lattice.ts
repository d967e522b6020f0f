import FFT from "fft.js";
import { storedTable } from "../tables/table-store";
import { type Count, logChanceOf, logGenerating, toLogGenerating } from "./count";
import type { Payment } from "./payment";

/** Totals of `step × (offset + k)`, for k below `size`. Only the first half is fit for use. */
export interface Lattice {
  readonly size: number;
  readonly step: number;
  readonly offset: number;
  /** The top payment in steps, where it is an atom and a whole number of them; else 0. */
  readonly period: number;
  /** What lies beyond the lattice wraps round onto it, damped by e^-tilt. */
  readonly tilt: number;
  /** Whether a payment is shared among four points, and not two. */
  readonly isCubic: boolean;
}

/** A distribution function: ln(F / (1 - F)) is straight between the rising losses. */
export interface Curve {
  readonly losses: number[];
  readonly logOdds: number[];
}

/** Larger transforms are rare, and too big to keep. */
const LARGEST_KEPT = 2 ** 15;

/**
 * P(Y > k) for the payment moved onto the lattice. Shared between two points it keeps its mean, but
 * gains a variance that many losses add up. Shared among four with Lagrange's weights it keeps three
 * moments. The last entry stands for k = -1, and holds the chance less 1.
 */
function latticeSurvival({ pieces }: Payment, { size, step, isCubic }: Lattice): Float64Array {
  const cells = size - 2;
  const moments = pieces.cellMoments(step, cells);
  const survival = new Float64Array(size);
  for (let k = 0; k < cells; k++) {
    const whole = moments[3 * k];
    const before = isCubic ? moments[3 * k + 2] / 2 - moments[3 * k + 1] + whole / 3 : 0;
    const after = isCubic ? moments[3 * k + 2] / 2 - whole / 6 : 0;
    survival[k === 0 ? size - 1 : k - 1] += before;
    survival[k] += whole - before - after;
    survival[k + 1] += after;
  }
  return survival;
}

/**
 * P(S > step × (offset + k)), by FFT with exponential tilting (Embrechts and Frei, 2009). It
 * transforms survival functions and not probabilities, so that neither a million losses nor a far
 * tail costs digits: with z on a circle, E[z^Y] - 1 is z - 1 times Σ P(Y > k) z^k.
 */
function totalSurvival(count: Count, payment: Payment, lattice: Lattice): Float64Array {
  const { size, offset, tilt } = lattice;
  const fft = size > LARGEST_KEPT ? new FFT(size) : storedTable(["fft", size], () => new FFT(size));
  const [half, damping, turn] = [size / 2, tilt / size, (2 * Math.PI) / size];
  const values = latticeSurvival(payment, lattice);
  for (let k = 0; k < size; k++) values[k] *= Math.exp(-damping * (k === size - 1 ? -1 : k));
  const spectrum = new Float64Array(2 * size);
  fft.realTransform(spectrum, values);

  const [radius, shrink] = [Math.exp(-damping), Math.expm1(-damping)];
  const zLessOne = new Float64Array(size + 2);
  for (let k = 0; k <= half; k++) {
    const re = (zLessOne[2 * k] = shrink - 2 * radius * Math.sin((turn * k) / 2) ** 2);
    const im = (zLessOne[2 * k + 1] = -radius * Math.sin(turn * k));
    const real = spectrum[2 * k];
    spectrum[2 * k] = real * re - spectrum[2 * k + 1] * im;
    spectrum[2 * k + 1] = real * im + spectrum[2 * k + 1] * re;
  }
  toLogGenerating(count, spectrum, half + 1);

  // The way back is Hartley's transform, which is real and its own inverse.
  for (let k = 0; k <= half; k++) {
    const growth = spectrum[2 * k] + offset * damping;
    const angle = spectrum[2 * k + 1] + offset * turn * k;
    const length = growth < -40 ? 0 : Math.exp(growth);
    const re = length === 0 ? -1 : Math.expm1(growth) - 2 * length * Math.sin(angle / 2) ** 2;
    const im = length === 0 ? 0 : length * Math.sin(angle);
    const a = zLessOne[2 * k];
    const b = zLessOne[2 * k + 1];
    const real = (re * a + im * b) / (a * a + b * b);
    const imaginary = k % half === 0 ? 0 : (im * a - re * b) / (a * a + b * b);
    values[k] = real - imaginary;
    if (k > 0) values[size - k] = real + imaginary;
  }
  fft.realTransform(spectrum, values);
  for (let k = 0; k < half; k++) {
    values[k] = ((spectrum[2 * k] - spectrum[2 * k + 1]) * Math.exp(damping * k)) / size;
  }
  return values.subarray(0, half);
}

/** The total's distribution from 0 to the middle of the lattice, with its atoms in their exact places. */
export function latticeCurve(count: Count, payment: Payment, lattice: Lattice): Curve {
  const { step, offset, period } = lattice;
  const survival = totalSurvival(count, payment, lattice);
  const logNone = logGenerating(count, -1);
  const some = -Math.expm1(logNone);
  const curve = { losses: [0], logOdds: [logNone - Math.log(some)] };
  const add = (loss: number, chance: number): void => {
    const above = Math.min(1 - 1e-13, Math.max(1e-13 * some, chance));
    curve.losses.push(loss);
    curve.logOdds.push(Math.log((1 - above) / above));
  };
  const { top, topChance } = payment;
  for (let k = 0; k < survival.length; k++) {
    // A whole number of tops is an atom: the years in which every loss pays the most.
    if (k > 0 && period > 0 && (offset + k) % period === 0) {
      const tops = (offset + k) / period;
      const atom = Math.exp(logChanceOf(count, tops) + tops * Math.log(topChance));
      const spread = Math.max(0, survival[k - 1] - survival[k] - atom) / 2;
      add(tops * top, survival[k - 1] - spread);
      add(tops * top, survival[k] + spread);
    }
    add((offset + k + 0.5) * step, survival[k]);
  }
  return curve;
}
