import type { Parameter } from "../declaration";

export const FIRMS = {
  name: "firms",
  description: "A table of name, bonds, stock, credit, cash and liabilities.",
} as const satisfies Parameter;

export const LINES = {
  name: "lines",
  description: "A table of firm, line, alpha, theta, sigma and units; optionally start and shift.",
  mayBeBlank: true,
} as const satisfies Parameter;

export const CORRELATION = {
  name: "correlation",
  description:
    "The shocks' correlation matrix, labelled with the lines, rate, stock and optionally credit.",
  mayBeBlank: true,
} as const satisfies Parameter;

export const MARKET = {
  name: "market",
  description:
    "Labels and values, such as rate, stock sigma, recovery and term. Each has a default.",
  optional: true,
} as const satisfies Parameter;

export const RATINGS = {
  name: "ratings",
  description:
    "A table of rating, share, spread, then a transition column for each rating and default.",
  optional: true,
} as const satisfies Parameter;

export const HORIZON_OPTIONS = {
  mode: "`reprice` (default) values today's holdings at next year's prices; `runoff` ages them and counts their cash flows.",
  years: "The horizon of a runoff, from 1 (default) to the market's term.",
} as const;

export const SAMPLE_FIRMS = [
  ["name", "bonds", "stock", "credit", "cash", "liabilities"],
  ["Insurer", 2.8, 2.1, 8.1, 5, 7.5],
  ["Bank", 0, 0, 80, 0, 72],
] as const;

export const SAMPLE_LINES = [
  ["firm", "line", "alpha", "theta", "sigma", "units"],
  ["Insurer", "Motor", 0.67, 5, 0.37, 0.001],
  ["Insurer", "Property", 0.44, 5.07, 0.4, 0.001],
] as const;

export const SAMPLE_CORRELATION = [
  ["", "Motor", "Property", "rate", "stock"],
  ["Motor", 1, 0.37, 0.17, 0.29],
  ["Property", 0.37, 1, -0.04, -0.06],
  ["rate", 0.17, -0.04, 1, 0.31],
  ["stock", 0.29, -0.06, 0.31, 1],
] as const;
