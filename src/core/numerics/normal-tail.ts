import { LOG_SQRT_2PI, normalCdf, normalPdf } from "./normal";

/** From here a short continued fraction is exact, and soon after it the tail underflows. */
const FAR = 20;

/** E[Z - t | Z > t] for a standard normal Z. */
export function normalMeanExcess(t: number): number {
  if (t < FAR) return normalPdf(t) / normalCdf(-t) - t;
  let excess = 0;
  for (let term = 10; term >= 1; term--) excess = term / (t + excess);
  return excess;
}

/** ln P(Z > t) */
export function logNormalTail(t: number): number {
  if (t < FAR) return Math.log(normalCdf(-t));
  return -0.5 * t * t - LOG_SQRT_2PI - Math.log(t + normalMeanExcess(t));
}
