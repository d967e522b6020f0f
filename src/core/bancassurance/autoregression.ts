import { badInput, noSolution } from "../failure";
import { dotOfLists, mean, sum, times } from "../numerics/arrays";

/** Observations by year. Years may be missing. */
export interface Series {
  /** The start of a message about it. */
  readonly place: string;
  readonly years: readonly number[];
  readonly values: readonly number[];
}

export interface Fitted {
  readonly value: number;
  readonly error: number;
}

interface SeriesFit {
  readonly theta: Fitted;
  readonly sigma: Fitted;
  /** Standardised, by year. */
  readonly residuals: ReadonlyMap<number, number>;
}

export interface PooledFit {
  readonly alpha: Fitted;
  readonly loglik: number;
  readonly series: readonly SeriesFit[];
}

const MIN_PAIRS = 3;
const MAX_STEPS = 10_000;

/** A series' pairs (x, y) of adjacent years, less their means. */
class Pairs {
  readonly years: readonly number[];
  readonly meanX: number;
  readonly meanY: number;
  readonly xx: number;
  readonly xy: number;
  private readonly x: readonly number[];
  private readonly y: readonly number[];
  /** What the series' own best slope leaves unexplained. */
  private readonly leastSquares: number;

  constructor({ place, years, values }: Series) {
    const byYear = new Map(years.map((year, at) => [year, values[at]]));
    this.years = years.filter((year) => byYear.has(year - 1)).sort((a, b) => a - b);
    if (this.count < MIN_PAIRS) {
      throw badInput(
        `${place}: found ${this.count} pairs of adjacent years; a fit needs ${MIN_PAIRS}. Add years, or leave this series out.`,
      );
    }
    const [before, after] = [1, 0].map((lag) => this.years.map((year) => byYear.get(year - lag)!));
    if (before.every((value) => value === before[0])) {
      throw badInput(`${place}: the values are constant; a fit needs them to vary.`);
    }
    this.meanX = mean(before);
    this.meanY = mean(after);
    this.x = before.map((value) => value - this.meanX);
    this.y = after.map((value) => value - this.meanY);
    this.xx = dotOfLists(this.x, this.x);
    this.xy = dotOfLists(this.x, this.y);
    this.leastSquares = sum(this.errors(this.xy / this.xx).map((error) => error * error));
    if (this.leastSquares <= 1e-20 * this.xx) {
      throw badInput(
        `${place}: each year follows exactly from the last, which leaves no risk to fit.`,
      );
    }
  }

  get count(): number {
    return this.years.length;
  }

  errors(alpha: number): number[] {
    return this.y.map((y, at) => y - alpha * this.x[at]);
  }

  variance(alpha: number): number {
    return (this.leastSquares + this.xx * (alpha - this.xy / this.xx) ** 2) / this.count;
  }
}

function logLikelihood(panel: readonly Pairs[], alpha: number): number {
  return -sum(
    panel.map((one) => (one.count / 2) * (Math.log(2 * Math.PI * one.variance(alpha)) + 1)),
  );
}

function information(panel: readonly Pairs[], alpha: number): number {
  return sum(panel.map((one) => one.xx / one.variance(alpha)));
}

/** The likelihood can have several peaks, so reweighted least squares starts from a grid's best. */
function bestAlpha(panel: readonly Pairs[], place: string): number {
  const grid = times(199, (step) => (step - 99) / 100);
  const heights = grid.map((alpha) => logLikelihood(panel, alpha));
  let alpha = grid[heights.indexOf(Math.max(...heights))];
  for (let step = 0; step < MAX_STEPS; step++) {
    const last = alpha;
    alpha = sum(panel.map((one) => one.xy / one.variance(last))) / information(panel, last);
    if (!(Math.abs(alpha - last) < 1e-13)) continue;
    if (Math.abs(alpha) < 1) return alpha;
    throw noSolution(
      `${place}: the best alpha is ${alpha.toPrecision(4)}, so the series has no long-run level; alpha must lie between -1 and 1. Look for a trend, such as growth or inflation.`,
    );
  }
  throw noSolution(`${place}: the fit of alpha did not converge.`);
}

/**
 * Fits z' = theta + alpha (z - theta) + sigma e by Gaussian maximum likelihood, given the first year
 * of each unbroken run. The series share alpha, and each has its own theta and sigma.
 */
export function fitPooled(series: readonly Series[], place: string): PooledFit {
  const panel = series.map((one) => new Pairs(one));
  const alpha = bestAlpha(panel, place);
  const alphaError = 1 / Math.sqrt(information(panel, alpha));
  const fitSeries = (one: Pairs): SeriesFit => {
    const theta = (one.meanY - alpha * one.meanX) / (1 - alpha);
    const sigma = Math.sqrt(one.variance(alpha));
    const spread = Math.hypot(sigma / Math.sqrt(one.count), (theta - one.meanX) * alphaError);
    return {
      theta: { value: theta, error: spread / (1 - alpha) },
      sigma: { value: sigma, error: sigma / Math.sqrt(2 * one.count) },
      residuals: new Map(one.errors(alpha).map((error, at) => [one.years[at], error / sigma])),
    };
  };
  return {
    alpha: { value: alpha, error: alphaError },
    loglik: logLikelihood(panel, alpha),
    series: panel.map(fitSeries),
  };
}
