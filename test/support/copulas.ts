import { times } from "../../src/core/numerics/arrays";
import { call } from "./call";
import { records } from "./reports";

export const options = (values: object) => Object.entries(values);

export function risksOf(names: readonly string[], distribution = "lognormal") {
  return [
    ["name", "distribution", "mean", "sd"],
    ...names.map((name) => [name, distribution, 100, 30]),
  ];
}

export const letters = (count: number) => times(count, (j) => "ABCDEFGHIJKLMNOP"[j]);

/** Independent rows of lognormal losses under a header. */
export function simulated(
  copula,
  names: readonly string[],
  rows: number,
  seed: number | string = 1,
) {
  return call("SIMULATE", risksOf(names), copula, rows, options({ seed, sampler: "random" }));
}

export function edgesOf(vine) {
  return records(vine.filter(([first]) => first === "tree" || typeof first === "number"));
}

export const EDGE_HEADER = ["tree", "first", "second", "given", "family", "parameter", "df"];

/** Neither a star nor a path, with a rotation of every kind. */
export const R_VINE = [
  EDGE_HEADER,
  [1, "A", "B", "", "gumbel", 3, ""],
  [1, "B", "C", "", "clayton 90", 3.5, ""],
  [1, "B", "D", "", "t", 0.8, 3],
  [1, "D", "E", "", "survival clayton", 3, ""],
  [2, "A", "C", "B", "frank", 2.5, ""],
  [2, "A", "D", "B", "joe 270", 1.5, ""],
  [2, "B", "E", "D", "clayton", 0.5, ""],
];
