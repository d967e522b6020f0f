/** A table from its rows, each an object of its filled cells. */
export function tableOf(...rows: Record<string, unknown>[]): unknown[][] {
  const headings = [...new Set(rows.flatMap(Object.keys))];
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? null))];
}

/** A risk of each kind that was added after the first release. */
export const STATED_RISKS = tableOf(
  { name: "Expense", distribution: "uniform", min: -10, max: 40 },
  { name: "Lapse", distribution: "triangular", min: 0, mode: 10, max: 60 },
  { name: "Legal", distribution: "pert", min: 10, mode: 30, max: 120 },
  { name: "Fire", distribution: "burr", shape: 2, power: 2.5, scale: 40 },
  { name: "Loans", distribution: "vasicek", exposure: 2000, pd: 0.012, lgd: 0.45, rho: 0.18 },
  { name: "Market", distribution: "quantiles", P10: -40, P50: 0, "P99.5": 160 },
  { name: "Reserve", distribution: "gamma", mean: 100, capital: 60 },
  { name: "Motor", distribution: "lognormal", mu: 0, sigma: 1, frequency: 50, "frequency sd": 12 },
  {
    name: "Storm",
    distribution: "pareto",
    shape: 1.5,
    scale: 10,
    frequency: 2,
    deductible: 10,
    limit: 40,
  },
);
