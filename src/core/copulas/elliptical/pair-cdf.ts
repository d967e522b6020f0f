import { normalQuantile } from "../../numerics/normal";
import { integrate, knotsAround } from "../../numerics/quadrature";
import { log1pExp } from "../../numerics/log-arithmetic";
import { logStudentQuantile } from "../../numerics/student";

/** The integrand falls like e^-|t| or faster, so nothing is left this far below its peak. */
const REACH = 38;

/** ln |x| for the quantile x. A t quantile with few degrees of freedom can overflow. */
function logSize(u: number, df: number | undefined): number {
  const tail = Math.min(u, 1 - u);
  if (tail === 0.5) return -Infinity;
  return df === undefined ? Math.log(-normalQuantile(tail)) : logStudentQuantile(df, tail);
}

/**
 * A Gauss or t pair's C(u, v), for u and v strictly between 0 and 1 and |ρ| < 1. It integrates
 * ∂C/∂ρ (Plackett, 1954) up from ρ = -1, over t = atanh ρ. Nothing is subtracted, so a tiny
 * probability keeps its digits.
 */
export function ellipticalPairCdf(
  rho: number,
  df: number | undefined,
  u: number,
  v: number,
): number {
  const logs = [logSize(u, df), logSize(v, df)];
  const logUnit = Math.max(0, ...logs);
  const [x, y] = [u, v].map((level, j) => Math.sign(level - 0.5) * Math.exp(logs[j] - logUnit));
  const [together, apart] = [(x + y) ** 2 / 4, (x - y) ** 2 / 4];
  const unitSquare = Math.exp(2 * logUnit);
  const slope = (t: number): number => {
    const e = Math.exp(t);
    const form = together * (1 + 1 / (e * e)) + apart * (1 + e * e);
    const logKernel =
      df === undefined ? unitSquare * form : df * log1pExp(2 * logUnit + Math.log(form / df));
    return Math.exp(-0.5 * logKernel) / (Math.PI * (e + 1 / e));
  };
  const end = Math.atanh(rho);
  const knots = knotsAround(
    [
      { at: end, width: 0.3 },
      { at: 0, width: 0.5 },
    ],
    Math.min(0, end) - REACH,
    end,
  );
  const least = Math.max(0, Math.min(u, v) - (1 - Math.max(u, v)));
  return Math.min(u, v, least + integrate(slope, knots, 1e-8));
}
