/* Inputs for the declarations' samples, most of them from the papers' examples. */

export const SAMPLE_RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Bank", "normal", 100, 15],
  ["Life", "lognormal", 100, 15],
  ["Non-life", "gamma", 100, 15],
] as const;

export const SAMPLE_COPULA = { call: ["COPULA", "gauss", 0.3] } as const;

export const SAMPLE_ENTITIES = [
  ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
  ["Parent", "", 92, 48, 0.03, 0.07, 0.8],
  ["Sub 1", "Parent", 11, 2, 0.03, 0.5, 0.95],
  ["Sub 2", "Parent", 24, 18, 0.03, 0.07, 0.95],
] as const;

export const SAMPLE_DEPENDENCE = { call: ["GROUP.CORREL", 3, 0.8, 0.5] } as const;

export const SAMPLE_TRANSFERS = [
  ["from", "to", "type"],
  ["Parent", "Sub 1", "stop loss"],
  ["Parent", "Sub 2", "stop loss"],
] as const;

export const SAMPLE_FIRMS = [
  ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied scr ratio"],
  ["Parent", "", 130, 100, 0.1, 0.1, 0.4],
  ["Sub", "Parent", 130, 100, 0.1, 0.1, 0.4],
] as const;

export const SAMPLE_FIRMS_DEPENDENCE = { call: ["GROUP.CORREL", 2, 0, 0, 0.2] } as const;

/** Made-up claims, for the help page. */
export const SAMPLE_PAIR = [
  ["Property", "Motor"],
  [12, 31],
  [45, 52],
  [7, 24],
  [23, 29],
  [88, 61],
  [15, 40],
  [31, 35],
  [9, 33],
  [54, 44],
  [19, 22],
  [140, 58],
  [27, 47],
];

export const SAMPLE_LOSSES = SAMPLE_PAIR.map(([property]) => [property]);
