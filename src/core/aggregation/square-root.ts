import type { CorrelationMatrix } from "../copulas/copula";
import { badInput } from "../failure";
import type { Numbers } from "../numerics/arrays";
import { smallestEigenvalue } from "../numerics/smallest-eigenvalue";

/** √(c' R c): the variance-covariance aggregate of the capitals c. R may be indefinite. */
export function squareRootCapital(
  capitals: Numbers,
  correlation: CorrelationMatrix,
  place: string = "correlation",
): number {
  let square = 0;
  let size = 0;
  for (let i = 0; i < capitals.length; i++) {
    size += Math.abs(capitals[i]);
    for (let j = 0; j < capitals.length; j++)
      square += capitals[i] * correlation[i][j] * capitals[j];
  }
  // A perfect hedge may round to just below 0.
  if (!(square < -1e-9 * size ** 2)) return Math.sqrt(Math.max(0, square));
  const smallest = Number(smallestEigenvalue(correlation).toPrecision(4));
  throw badInput(
    `${place}: for these capitals the sum under the root is negative. The matrix's smallest eigenvalue is ${smallest}; CONGLO.CORREL.REPAIR finds the nearest valid matrix.`,
  );
}
