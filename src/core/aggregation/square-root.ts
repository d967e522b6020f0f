import type { CorrelationMatrix } from "../copulas/copula";
import type { Numbers } from "../numerics/arrays";

/** √(c' R c): the variance-covariance aggregate of the capitals c. */
export function squareRootCapital(capitals: Numbers, correlation: CorrelationMatrix): number {
  let square = 0;
  for (let i = 0; i < capitals.length; i++) {
    for (let j = 0; j < capitals.length; j++)
      square += capitals[i] * correlation[i][j] * capitals[j];
  }
  // A perfect hedge may round to just below 0.
  return Math.sqrt(Math.max(0, square));
}
