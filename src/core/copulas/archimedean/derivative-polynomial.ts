import { times } from "../../numerics/arrays";
import { logAddExp, logSumExp } from "../../numerics/log-arithmetic";

/**
 * A generator's derivatives hold polynomials with no negative coefficient. The first is x, and
 * differentiating takes the term x^k of the one of order d to keep(d, k) x^k + raise(k) x^(k + 1).
 * The function returned takes ln x to the log of the polynomial.
 */
export function derivativePolynomial(
  order: number,
  keep: (order: number, power: number) => number,
  raise: (power: number) => number,
): (logX: number) => number {
  if (order === 1) return (logX) => logX;
  let logs = [0];
  for (let d = 1; d < order; d++) {
    const last = logs;
    logs = times(d + 1, (i) =>
      logAddExp(
        i < d ? last[i] + Math.log(keep(d, i + 1)) : -Infinity,
        i > 0 ? last[i - 1] + Math.log(raise(i)) : -Infinity,
      ),
    );
  }
  const terms = new Float64Array(order);
  return (logX) => {
    for (let i = 0; i < order; i++) terms[i] = logs[i] + (i + 1) * logX;
    return logSumExp(terms);
  };
}
