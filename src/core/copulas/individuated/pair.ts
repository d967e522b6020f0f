import { times } from "../../numerics/arrays";
import { logGamma } from "../../numerics/log-gamma";
import { normalCdf, normalPdf } from "../../numerics/normal";
import { integrate } from "../../numerics/quadrature";
import { studentQuantile } from "../../numerics/student";
import { logShockSize } from "../elliptical/sampler";

/* Two variables of a t copula with a df for each. Given W they are a Gauss pair. */

type Dfs = readonly [number, number];

/** Normal scores of W, far enough down for probabilities of 1e-15. */
const KNOTS = [-10, -7, -5, -3.5, -2, 0, 2, 4, 8];

function logSizeAt(df: number, score: number): number {
  return logShockSize(df, normalCdf(score), normalCdf(-score));
}

/** C(u, v), from that of the Gauss pair with the same correlation. */
export function individuatedCdf(
  gaussCdf: (u: number, v: number) => number,
  dfs: Dfs,
  u: number,
  v: number,
): number {
  const limits = [studentQuantile(dfs[0], u), studentQuantile(dfs[1], v)];
  const levelAt = (j: number, score: number): number =>
    normalCdf(limits[j] * Math.exp(-logSizeAt(dfs[j], score)));
  return integrate(
    (score) => normalPdf(score) * gaussCdf(levelAt(0, score), levelAt(1, score)),
    KNOTS,
    1e-6,
  );
}

/** The coefficient of either tail (Luo and Shevchenko, 2010). */
export function individuatedTail(rho: number, dfs: Dfs): number {
  const logMoment = (df: number): number => ((df - 1) / 2) * Math.LN2 + logGamma((df + 1) / 2);
  const spread = Math.max(1e-12, Math.sqrt((1 - rho) * (1 + rho)));
  // Given that one variable is extreme, its normal z has a chi distribution with df + 1.
  const given = (own: number, other: number): number =>
    integrate(
      (z) => {
        const logWeight = own * Math.log(z) - logMoment(own);
        const limit = Math.exp((logWeight + logMoment(other)) / other);
        return Math.exp(logWeight - (z * z) / 2) * normalCdf((rho * z - limit) / spread);
      },
      [0, ...times(9, (k) => Math.sqrt(own) + 2 * k - 8).filter((z) => z > 0)],
      1e-8,
    );
  return given(dfs[0], dfs[1]) + given(dfs[1], dfs[0]);
}

/** Kendall's tau of any pair. Given W and a second draw's W, the differences are a Gauss pair. */
export function individuatedTaus(
  dfs: readonly number[],
): (rho: number, first: number, second: number) => number {
  const step = Math.min(0.2, Math.max(0.02, Math.min(...dfs) / 10));
  const scores = times(Math.ceil(12 / step) + 1, (k) => k * step - 6);
  const weights = scores.map((score) => step * normalPdf(score));
  const logSizes = dfs.map((df) => scores.map((score) => logSizeAt(df, score)));
  return (rho, first, second) => {
    const angle = (j: number, a: number, b: number): number =>
      Math.atan(Math.exp(logSizes[j][a] - logSizes[j][b]));
    let total = 0;
    for (let a = 0; a < scores.length; a++) {
      for (let b = 0; b <= a; b++) {
        const agreement = Math.cos(angle(first, a, b) - angle(second, a, b));
        total += (a === b ? 1 : 2) * weights[a] * weights[b] * Math.asin(rho * agreement);
      }
    }
    return (2 / Math.PI) * total;
  };
}
