import { badInput } from "../failure";
import type { Task } from "../jobs";
import { mean, sum, times } from "../numerics/arrays";
import { commonCorrelation } from "../numerics/correlation-matrix";
import { nearestCorrelation } from "../numerics/nearest-correlation";
import { pearson } from "../statistics/correlation";
import { fitPooled, type Fitted, type PooledFit, type Series } from "./autoregression";

interface LineHistory {
  readonly place: string;
  /** ln(net cash flow + shift), for each firm that writes the line. */
  readonly series: readonly (Series & { readonly firm: number })[];
}

export interface History {
  readonly firms: number;
  readonly lines: readonly LineHistory[];
  /** Short rates, and total returns on the stock index. */
  readonly market?: { readonly rates: Series; readonly returns: Series };
}

export interface HistoryFit {
  readonly lines: readonly PooledFit[];
  readonly market?: { readonly rate: PooledFit; readonly premium: Fitted; readonly sigma: Fitted };
  /** The lines in order, then the rate and the stock. */
  readonly correlation: number[][];
  /** True if too few firm-years held every shock, so that each pair was measured on its own. */
  readonly pairwise: boolean;
}

type Shocks = ReadonlyMap<number, number>;

/** One firm's shocks in one year. NaN is a gap. */
type Observation = readonly number[];

const MIN_OBSERVATIONS = 5;
const MIN_RETURNS = 3;

function fitStock(
  rates: Series,
  returns: Series,
): { premium: Fitted; sigma: Fitted; excess: Shocks } {
  const rateIn = new Map(rates.years.map((year, at) => [year, rates.values[at]]));
  const excess = new Map<number, number>();
  returns.years.forEach((year, at) => {
    if (rateIn.has(year - 1)) excess.set(year, returns.values[at] - rateIn.get(year - 1)!);
  });
  if (excess.size < MIN_RETURNS) {
    throw badInput(
      `${returns.place}: found ${excess.size} years with the rate of the year before; a fit needs ${MIN_RETURNS}.`,
    );
  }
  const values = [...excess.values()];
  const premium = mean(values);
  const sigma = Math.sqrt(mean(values.map((value) => (value - premium) ** 2)));
  return {
    premium: { value: premium, error: sigma / Math.sqrt(excess.size) },
    sigma: { value: sigma, error: sigma / Math.sqrt(2 * excess.size) },
    excess,
  };
}

function observationsOf(
  history: History,
  fits: readonly PooledFit[],
  market: readonly Shocks[],
): Observation[] {
  const firms = times(history.firms, () => new Map<number, number[]>());
  history.lines.forEach(({ series }, line) =>
    series.forEach(({ firm }, at) => {
      for (const [year, residual] of fits[line].series[at].residuals) {
        let row = firms[firm].get(year);
        if (!row) {
          row = [...fits.map(() => NaN), ...market.map((shocks) => shocks.get(year) ?? NaN)];
          firms[firm].set(year, row);
        }
        row[line] = residual;
      }
    }),
  );
  return firms.flatMap((years) => [...years.values()]);
}

/** 0 for a pair that is hardly ever seen together, or never seen to vary. */
function correlationOf(rows: readonly Observation[], i: number, j: number): number {
  const both = rows.filter((row) => !Number.isNaN(row[i] + row[j]));
  if (both.length < MIN_OBSERVATIONS) return 0;
  return (
    pearson(
      both.map((row) => row[i]),
      both.map((row) => row[j]),
    ) || 0
  );
}

/** Each line's pooled fit, the market's, and the correlation of their shocks over the firm-years. */
export const fitHistory: Task<History, HistoryFit> = {
  name: "bancassurance fit",
  cost({ lines }) {
    const series = lines.flatMap((line) => line.series);
    const rows = sum(series.map(({ years }) => years.length));
    return 0.01 * series.length + rows * (1e-3 + 2e-5 * lines.length ** 2);
  },
  run(history, progress) {
    const lines = history.lines.map(({ series, place }) => fitPooled(series, place));
    const { rates, returns } = history.market ?? {};
    const market = rates &&
      returns && { rate: fitPooled([rates], rates.place), ...fitStock(rates, returns) };
    const marketShocks = market ? [market.rate.series[0].residuals, market.excess] : [];

    const all = observationsOf(history, lines, marketShocks);
    const complete = all.filter((row) => !row.some(Number.isNaN));
    const pairwise = complete.length < MIN_OBSERVATIONS;
    const size = lines.length + 2;
    const matrix = commonCorrelation(0, size);
    for (let i = 0; i < lines.length + marketShocks.length; i++) {
      for (let j = 0; j < i; j++)
        matrix[i][j] = matrix[j][i] = correlationOf(pairwise ? all : complete, i, j);
      progress((i / size) ** 2);
    }
    return {
      lines,
      market: market && { rate: market.rate, premium: market.premium, sigma: market.sigma },
      correlation: pairwise ? nearestCorrelation(matrix) : matrix,
      pairwise,
    };
  },
};
