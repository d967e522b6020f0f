import { continuedFraction } from "./continued-fraction";
import { logBeta } from "./log-gamma";
import { swapTails, type Tails } from "./probability";

/** Both tails of Beta(a, b) at x, given ln x and ln(1 - x) so that neither end underflows. */
export function betaTailsFromLogs(a: number, b: number, logX: number, logRest: number): Tails {
  const x = Math.exp(logX);
  const rest = Math.exp(logRest);
  return x * (b + 1) <= rest * (a + 1)
    ? belowTheBulk(a, b, x, a * logX + b * logRest)
    : swapTails(belowTheBulk(b, a, rest, a * logX + b * logRest));
}

function belowTheBulk(a: number, b: number, x: number, logPowers: number): Tails {
  const numerator = (term: number): number => {
    const m = term >> 1;
    const product = term % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m);
    return (product * x) / ((a + term - 1) * (a + term));
  };
  const fraction = continuedFraction(1, numerator, () => 1);
  const lower = Math.exp(logPowers - logBeta(a, b)) / (a * fraction);
  return { lower, upper: 1 - lower };
}

export function betaTails(a: number, b: number, x: number): Tails {
  return betaTailsFromLogs(a, b, Math.log(x), Math.log1p(-x));
}
