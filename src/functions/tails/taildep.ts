import { bindCopula, ownNames, readCopulaSpec } from "../../cells/models/copulas/copula";
import type { ReportValue } from "../../cells/report";
import type { Copula, FamilyCopula } from "../../core/copulas/copula";
import { marginOf } from "../../core/copulas/pair";
import {
  meanFigures,
  PAIR_FIGURES,
  pairFigures,
  pairsDiffer,
} from "../../core/copulas/pair-figures";
import { badInput } from "../../core/failure";
import { pairsOf } from "../../core/numerics/correlation-matrix";
import { COPULA, FIELD } from "../common/parameters";
import { declare } from "../declaration";

/** Enough for every pair of 100 variables. */
const MAX_PAIR_COLUMNS = 4950;

/** The pairs that differ and whose copula has a closed form. */
function distinctPairs(copula: Copula): [number, number, FamilyCopula][] {
  if (copula.kind === "vine") {
    return copula.edges.flatMap(({ first, second, given, copula: pair }) =>
      given.length > 0 ? [] : [[first, second, pair]],
    );
  }
  const pairs = pairsDiffer(copula) ? pairsOf(copula.dimension) : [];
  return pairs.length > MAX_PAIR_COLUMNS
    ? []
    : pairs.map(([i, j]) => [i, j, marginOf(copula, i, j)]);
}

export const tailDependence = declare({
  name: "TAILDEP",
  topic: "Dependence and tails",
  returns: "report",
  summary: "A copula's coefficients of tail dependence and its Kendall's tau.",
  details: [
    "`upper` is the limit of the probability that one loss is extreme given that the other is. Where a matrix makes the pairs differ, the value is their mean and each pair has a column. A vine has a column for each pair of its first tree.",
  ],
  parameters: [COPULA, FIELD],
  fields: {
    lower: "The coefficient of the lower tail, where losses are small.",
    upper: "The coefficient of the upper tail, where defaults lie.",
    tau: "Kendall's tau.",
    "upper: <name> with <name>": "That figure for one pair.",
  },
  sample: [{ call: ["COPULA", "t", 0.5, 4] }],
  compute({ copula: input }, call) {
    const spec = readCopulaSpec(input);
    const names = ownNames(spec);
    if (names.length < 2)
      throw badInput("copula: its matrix is 1 by 1; tail dependence needs two variables.");
    const copula = bindCopula(input, spec, names);
    const pairs = distinctPairs(copula);
    const figures = pairs.map(([, , pair]) => pairFigures(pair));
    const overall = copula.kind !== "vine" ? meanFigures(copula) : names.length === 2 && figures[0];
    if (copula.kind !== "vine" && pairsDiffer(copula))
      call.note("each value is the mean over all pairs");
    const open: ReportValue = {
      undefinedBecause: "a vine's pairs differ; name a column, one for each pair of its first tree",
    };
    return {
      unit: "number",
      columns: pairs.map(([i, j]) => `${names[i]} with ${names[j]}`),
      rows: PAIR_FIGURES.map((label) => ({
        label,
        value: overall ? overall[label] : open,
        parts: figures.map((one) => one[label]),
      })),
      method: "closed form",
    };
  },
});
