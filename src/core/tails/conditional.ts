import { countUpTo, mean, sum } from "../numerics/arrays";
import { minimiseOnGrid } from "../numerics/minimise-line";
import { LOG_SQRT_2PI } from "../numerics/normal";
import { polished } from "../numerics/polish";
import { findRoot } from "../numerics/root";
import { type Figures, rankStatistic } from "./rank-statistic";

interface ConditionalSettings {
  /** The model is fitted to the rows whose first pseudo-observation exceeds this, at least 1/2. */
  readonly threshold: number;
  /** The first column is in distress beyond this level, which is at least the threshold. */
  readonly level: number;
}

export const MIN_EXCEEDANCES = 5;

/** At b = 1 the slope a could not be told from the residuals' mean. */
export const SEARCHED_POWERS = [-5, -2, -1, -0.4, 0, 0.3, 0.6, 0.85, 0.999];

const STRATA = 512;

function toLaplace(u: number): number {
  return u < 0.5 ? Math.log(2 * u) : -Math.log(2 * (1 - u));
}

function fromLaplace(y: number): number {
  return y < 0 ? Math.exp(y) / 2 : 1 - Math.exp(-y) / 2;
}

interface Regression {
  readonly a: number;
  readonly m: number;
  readonly s: number;
  readonly residuals: Float64Array;
}

/** For a given b, y / x^b = a x^(1 - b) + m + s Z is a straight line, fitted with |a| <= 1. */
function regressionAt(b: number, x: Float64Array, logX: Float64Array, y: Float64Array): Regression {
  const regressors = new Float64Array(x.length);
  const residuals = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const shrink = Math.exp(-b * logX[i]);
    regressors[i] = x[i] * shrink;
    residuals[i] = y[i] * shrink;
  }
  const [across, up] = [mean(regressors), mean(residuals)];
  let variation = 0;
  let covariation = 0;
  for (let i = 0; i < x.length; i++) {
    variation += (regressors[i] - across) * (regressors[i] - across);
    covariation += (regressors[i] - across) * (residuals[i] - up);
  }
  const a = Math.max(-1, Math.min(1, covariation / variation));
  const m = up - a * across;
  let squares = 0;
  for (let i = 0; i < x.length; i++) {
    residuals[i] -= a * regressors[i];
    squares += (residuals[i] - m) * (residuals[i] - m);
  }
  return { a, m, s: Math.sqrt(squares / x.length), residuals };
}

/**
 * With x = its level + Exp(1) and y = a x + x^b e, the distribution of y is a sum over the
 * residuals e and equally likely strata of x, which needs no random numbers.
 */
function inDistress({ a, residuals }: Regression, b: number, level: number): Figures {
  const sorted = residuals.sort();
  const x = new Float64Array(STRATA).map((_, i) => toLaplace(level) - Math.log((i + 0.5) / STRATA));
  const spreads = x.map((value) => value ** b);
  const shareAbove = (y: number): number => {
    let upTo = 0;
    for (let i = 0; i < STRATA; i++) upTo += countUpTo(sorted, (y - a * x[i]) / spreads[i]);
    return 1 - upTo / (STRATA * sorted.length);
  };
  const widest = Math.max(-sorted[0], sorted[sorted.length - 1]);
  const reach = x[0] + widest * Math.max(spreads[0], spreads[STRATA - 1]);
  const probability = shareAbove(toLaplace(level));
  return {
    "conditional probability": probability,
    "joint probability": probability * (1 - level),
    "median level": fromLaplace(findRoot((y) => shareAbove(y) - 0.5, -reach, reach, 1e-6)),
  };
}

/** Heffernan and Tawn's model (2004) of the second column, given that the first is extreme. */
export const conditionalTail = rankStatistic<ConditionalSettings>(
  "conditional tail",
  (rows, { threshold }) => 0.5 + rows * (3e-5 + 8e-4 * (1 - threshold)),
  (rows, { threshold, level }) =>
    ([first, second]) => {
      const beyond: number[] = [];
      for (let row = 0; row < rows; row++)
        if (first[row] / (rows + 1) > threshold) beyond.push(row);
      const exceedances = beyond.length;
      const onLaplaceScale = (ranks: Float64Array): Float64Array =>
        Float64Array.from(beyond.map((row) => toLaplace(ranks[row] / (rows + 1))));
      const [x, y] = [onLaplaceScale(first), onLaplaceScale(second)];
      if (exceedances < MIN_EXCEEDANCES || x.every((value) => value === x[0]))
        return { exceedances };

      const logX = x.map(Math.log);
      const logProduct = sum(logX);
      const scoreAt = (power: number): number =>
        exceedances * Math.log(regressionAt(power, x, logX, y).s) + power * logProduct;
      const slopeAt = (power: number): number => {
        const { m, s, residuals } = regressionAt(power, x, logX, y);
        return logProduct - sum(residuals.map((e, i) => (e - m) * e * logX[i])) / (s * s);
      };
      const {
        at: b,
        value,
        converged,
      } = polished(minimiseOnGrid(scoreAt, SEARCHED_POWERS), slopeAt);
      const fit = regressionAt(b, x, logX, y);
      if (!converged || !(fit.s > 1e-9)) return { exceedances };
      const loglik = -value - exceedances * (LOG_SQRT_2PI + 0.5);
      return { exceedances, a: fit.a, b, m: fit.m, s: fit.s, loglik, ...inDistress(fit, b, level) };
    },
);
