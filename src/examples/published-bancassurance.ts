import { DEFAULT_CORRELATION } from "../core/bancassurance/assumptions";
import { matrixSpill } from "../cells/matrix";

/* From Perraudin and Zhou (2017), Capital and Risk in Bancassurance Organizations. Money is GBP bn. */

/** The confidence levels of Tables 8 and 9. */
export const PAPER_LEVELS = [0.8, 0.9, 0.95, 0.99, 0.995, 0.998, 0.999, 0.9995, 0.9997];

/** Table 5, in the order of Table 7's lines. */
const ALPHAS = [0.56, 0.67, 0.76, 0.44, 0.66, 0.45];

/**
 * `mix` is Table 2, in per cent: government bonds, equities, corporate bonds, loans and mortgages,
 * cash, reinsurance. `theta` and `sigma` are Tables 3 and 4; `alone` and `merged`, Tables 8 and 9.
 * `fittedUnits` is not the paper's: it is the multiple of the units at which VaR at 99% meets Table 8.
 */
export const INSURERS = [
  {
    name: "Allianz Cornhill",
    assets: 3.88,
    liabilities: 2.87,
    mix: [29.73, 8.79, 4.11, 35.71, 1.5, 22.37],
    theta: [3.0, 4.53, 0.61, 4.09, 3.5, 2.95],
    sigma: [0.35, 0.33, 0.31, 0.36, 0.27, 0.4],
    alone: [0.06, 0.09, 0.12, 0.17, 0.19, 0.22, 0.23, 0.25, 0.26],
    merged: [0.41, 0.9, 1.39, 2.8, 3.38, 4.07, 4.73, 6.45, 7.09],
    fittedUnits: 0.85,
  },
  {
    name: "AXA Ins",
    assets: 8.22,
    liabilities: 4.0,
    mix: [20.89, 14.57, 13.14, 29.78, 0.39, 3.11],
    theta: [3.9, 5.22, 1.98, 5.04, 4.45, 3.84],
    sigma: [0.37, 0.37, 0.31, 0.4, 0.31, 0.4],
    alone: [0.15, 0.23, 0.3, 0.42, 0.46, 0.52, 0.56, 0.61, 0.62],
    merged: [0.44, 0.93, 1.45, 2.85, 3.49, 4.13, 4.87, 6.44, 7.17],
    fittedUnits: 0.39,
  },
  {
    name: "CGU Int",
    assets: 18.03,
    liabilities: 7.47,
    mix: [15.57, 11.84, 0.75, 33.84, 0.49, 10.43],
    theta: [3.65, 5.0, 3.14, 5.07, 4.66, 4.37],
    sigma: [0.35, 0.37, 0.3, 0.4, 0.37, 0.38],
    alone: [0.27, 0.41, 0.53, 0.77, 0.84, 0.95, 1.02, 1.07, 1.1],
    merged: [0.5, 1.02, 1.58, 3.07, 3.66, 4.44, 5.1, 6.71, 7.56],
    fittedUnits: 0.7,
  },
  {
    name: "Cooperative",
    assets: 2.4,
    liabilities: 0.85,
    mix: [35.42, 29.6, 20.67, 16.7, 0.12, 0.87],
    theta: [1.07, 5.0, 1.98, 4.63, 2.21, 3.39],
    sigma: [0.36, 0.27, 0.31, 0.37, 0.36, 0.37],
    alone: [0.19, 0.42, 0.53, 0.78, 0.9, 1.11, 1.23, 1.3, 1.42],
    merged: [0.52, 0.93, 1.54, 2.82, 3.53, 4.42, 5.23, 5.92, 6.44],
    fittedUnits: 4.15,
  },
  {
    name: "Eagle Star Ins",
    assets: 2.81,
    liabilities: 1.97,
    mix: [12.64, 10.11, 0.21, 33.28, 3.77, 24.26],
    theta: [2.38, 5.03, -0.1, 5.01, 4.81, 5.28],
    sigma: [0.45, 0.37, 0.4, 0.42, 0.4, 0.38],
    alone: [0.12, 0.16, 0.19, 0.25, 0.33, 0.37, 0.4, 0.43, 0.48],
    merged: [0.43, 0.94, 1.42, 2.76, 3.45, 4.42, 5.11, 5.86, 6.4],
    fittedUnits: 0.52,
  },
  {
    name: "Minster Ins",
    assets: 0.54,
    liabilities: 0.42,
    mix: [36.24, 3.33, 4.65, 11.01, 2.24, 46.29],
    theta: [1.48, 3.73, -0.62, 2.99, 2.47, 2.09],
    sigma: [0.37, 0.38, 0.39, 0.43, 0.43, 0.43],
    alone: [0.08, 0.14, 0.19, 0.3, 0.34, 0.39, 0.45, 0.47, 0.5],
    merged: [0.41, 0.89, 1.36, 2.76, 3.27, 4.0, 4.59, 6.4, 6.81],
    fittedUnits: 3.74,
  },
  {
    name: "Nat Farmers",
    assets: 3.37,
    liabilities: 1.6,
    mix: [20.69, 47.28, 8.72, 28.91, 0.13, 1.43],
    theta: [0.97, 4.2, 0.01, 3.71, 4.13, 2.04],
    sigma: [0.34, 0.35, 0.37, 0.42, 0.26, 0.38],
    alone: [0.55, 0.94, 1.3, 1.99, 2.26, 2.68, 3.04, 3.52, 3.58],
    merged: [0.73, 1.32, 1.85, 3.18, 3.65, 4.43, 5.25, 6.51, 6.88],
    fittedUnits: 14.55,
  },
  {
    name: "Prudential",
    assets: 2.25,
    liabilities: 0.26,
    mix: [5.54, 18.1, 0.0, 14.33, 8.69, 5.68],
    theta: [0.89, 3.55, 0.05, 4.83, 2.86, 2.77],
    sigma: [0.46, 0.42, 0.49, 0.36, 0.38, 0.41],
    alone: [0.08, 0.12, 0.17, 0.24, 0.28, 0.32, 0.35, 0.37, 0.46],
    merged: [0.42, 0.89, 1.36, 2.73, 3.33, 3.99, 4.57, 6.31, 6.84],
    fittedUnits: 1.53,
  },
  {
    name: "Zurich",
    assets: 6.52,
    liabilities: 4.42,
    mix: [28.93, 7.86, 23.39, 31.53, 0.95, 8.69],
    theta: [1.64, 4.62, 0.01, 4.39, 4.27, 3.36],
    sigma: [0.38, 0.36, 0.33, 0.37, 0.42, 0.43],
    alone: [0.38, 0.63, 0.87, 1.37, 1.56, 1.82, 1.98, 2.2, 2.27],
    merged: [0.59, 1.11, 1.62, 3.0, 3.61, 4.44, 5.23, 6.79, 6.8],
    fittedUnits: 5.6,
  },
];

export const BANK = {
  name: "Bank",
  loans: 80,
  deposits: 72,
  alone: [0.4, 0.87, 1.34, 2.75, 3.31, 3.94, 4.55, 6.32, 6.86],
};

/** Table 3 gives no unit. Read as the logarithm of GBP million, each unit is this many billions. */
const UNITS = 0.001;

function amount(value: number): number {
  return Number(value.toFixed(6));
}

/** Table 2's rows do not sum to 100%, so cash is whatever the other three leave. */
export const FIRMS_TABLE = [
  ["name", "bonds", "stock", "credit", "cash", "liabilities"],
  ...INSURERS.map(({ name, assets, liabilities, mix }) => {
    const [bonds, stock, corporate, loans, , reinsurance] = mix.map(
      (part) => (assets * part) / 100,
    );
    const credit = corporate + loans + reinsurance;
    return [
      name,
      ...[bonds, stock, credit, assets - bonds - stock - credit].map(amount),
      liabilities,
    ];
  }),
  [BANK.name, 0, 0, BANK.loans, 0, BANK.deposits],
];

export const LINES_TABLE = [
  ["firm", "line", "alpha", "theta", "sigma", "units"],
  ...INSURERS.flatMap(({ name, theta, sigma }) =>
    ALPHAS.map((alpha, line) => [
      name,
      DEFAULT_CORRELATION.labels[line],
      alpha,
      theta[line],
      sigma[line],
      UNITS,
    ]),
  ),
];

export const CORRELATION_TABLE = matrixSpill(DEFAULT_CORRELATION);
