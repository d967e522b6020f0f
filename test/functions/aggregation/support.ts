import { normalQuantile } from "../../../src/core/numerics/normal";
import { call } from "../../support/call";
import { publishedRisks } from "../../support/groups";
import reference from "./reference.json";

export const copula = (...parts: unknown[]) => call("COPULA", ...parts);

/** Options with few paths, for a quick simulation. */
export const quick = (...pairs: [string, unknown][]) => [["paths", 2 ** 16], ...pairs];

const { inputs, expected } = reference["diagnostics-normal"];

/** Five jointly normal risks, for which every diagnostic has a closed form. */
export const NORMAL = {
  ...inputs,
  expected,
  names: inputs.mean.map((_, i) => `R${i + 1}`),
  risks: [
    ["name", "distribution", "mean", "sd"],
    ...inputs.standalone_scr.map((capital, i) => [
      `R${i + 1}`,
      "normal",
      inputs.mean[i],
      capital / normalQuantile(inputs.alpha),
    ]),
  ],
};

export const MIXED = publishedRisks();

export const HEAVY = [
  ["name", "distribution", "shape", "scale", "location"],
  ["Bank", "pareto", 1.5, 2, ""],
  ["Life", "weibull", 0.7, 9, ""],
  ["Non-life", "gev", 0.2, 5, -30],
];

export const COPULAS = [
  ["independent"],
  ["comonotone"],
  ["gauss", -0.5],
  ["gauss", 0.3],
  ["t", 0.6, 2.5],
  ["clayton", 4],
  ["survival clayton", 1],
  ["gumbel", 3],
  ["frank", 6],
  ["joe", 2],
];
