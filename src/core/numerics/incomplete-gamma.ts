import { continuedFraction } from "./continued-fraction";
import { logGamma, stirlingError } from "./log-gamma";
import { LOG_SQRT_2PI, normalCdf, normalQuantile } from "./normal";
import type { Tails } from "./probability";
import { log1mExp } from "./log-arithmetic";

/** From here the Wilson-Hilferty cube root is good to 1e-6 sd, and the series grow long. */
const NEARLY_NORMAL_SHAPE = 1e6;

/** ln(x^shape e^-x / Γ(shape)): the log density of ln X, for X gamma with scale 1. */
export function logGammaKernel(shape: number, logX: number): number {
  const excess = logX - Math.log(shape);
  const deviance = shape * (Math.expm1(excess) - excess);
  return 0.5 * Math.log(shape) - LOG_SQRT_2PI - stirlingError(shape) - deviance;
}

function logTails(shape: number, logX: number): Tails {
  const x = Math.exp(logX);
  const kernel = logGammaKernel(shape, logX);
  if (x < shape + 1) {
    let sum = 1;
    for (let n = 1, term = 1; term > 1e-17 * sum; n++) {
      term *= x / (shape + n);
      sum += term;
    }
    const lower = Math.min(0, kernel + Math.log(sum / shape));
    return { lower, upper: log1mExp(lower) };
  }
  const fraction = continuedFraction(
    x + 1 - shape,
    (n) => n * (shape - n),
    (n) => x + 2 * n + 1 - shape,
  );
  const upper = kernel - Math.log(fraction);
  return { lower: log1mExp(upper), upper };
}

/** Both tails of the gamma distribution with scale 1, at x = e^logX. */
export function gammaTails(shape: number, logX: number): Tails {
  if (logX === -Infinity) return { lower: 0, upper: 1 };
  if (logX > 700) return { lower: 1, upper: 0 };
  if (shape >= NEARLY_NORMAL_SHAPE) {
    const z = (Math.expm1((logX - Math.log(shape)) / 3) + 1 / (9 * shape)) * 3 * Math.sqrt(shape);
    return { lower: normalCdf(z), upper: normalCdf(-z) };
  }
  const { lower, upper } = logTails(shape, logX);
  return { lower: Math.exp(lower), upper: Math.exp(upper) };
}

/** The log of a gamma quantile. With a tiny shape the quantile itself would underflow. */
export function logGammaQuantile(shape: number, lower: number, upper: number = 1 - lower): number {
  if (lower <= 0) return -Infinity;
  if (upper <= 0) return Infinity;
  const cubeRoot = normalQuantile(lower, upper) / (3 * Math.sqrt(shape)) - 1 / (9 * shape);
  const wilsonHilferty = cubeRoot > -1 ? Math.log(shape) + 3 * Math.log1p(cubeRoot) : -Infinity;
  if (shape >= NEARLY_NORMAL_SHAPE) return wilsonHilferty;

  const side = lower < upper ? "lower" : "upper";
  const target = Math.log(Math.min(lower, upper));
  const firstTerm = (Math.log(lower) + logGamma(shape + 1)) / shape;
  let logX = Math.max(wilsonHilferty, firstTerm);
  // Each log tail is concave in ln x, so Newton's method overshoots at most once.
  for (let iteration = 0; iteration < 200; iteration++) {
    const logTail = logTails(shape, logX)[side];
    const slope = Math.exp(logGammaKernel(shape, logX) - logTail) * (side === "lower" ? 1 : -1);
    const step = Math.min((target - logTail) / slope, Math.max(1, -logX));
    logX += step;
    if (!(Math.abs(step) * Math.sqrt(1 + shape) > 1e-9 * Math.max(1, Math.abs(logX)))) break;
  }
  return logX;
}
