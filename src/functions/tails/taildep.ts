import { bindCopula, ownNames, readCopulaSpec } from "../../cells/models/copulas/copula";
import type { ReportValue } from "../../cells/report";
import type { Copula, FamilyCopula, VineCopula } from "../../core/copulas/copula";
import { marginOf } from "../../core/copulas/pair";
import {
  individuatedFigures,
  meanFigures,
  meanOf,
  PAIR_FIGURES,
  type PairFigures,
  pairFigures,
  pairsDiffer,
} from "../../core/copulas/pair-figures";
import { badInput } from "../../core/failure";
import { pairsOf } from "../../core/numerics/correlation-matrix";
import { COPULA, FIELD } from "../common/parameters";
import { type Call, declare } from "../declaration";

/** Enough for every pair of 100 variables. */
const MAX_PAIR_COLUMNS = 4950;

/** The pairs that differ and whose copula has a closed form. */
function distinctPairs(copula: FamilyCopula | VineCopula): [number, number, FamilyCopula][] {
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

interface Figures {
  /** Absent for a vine of several pairs. */
  readonly overall?: PairFigures;
  /** The pairs that get a column each. */
  readonly pairs: readonly (readonly [number, number, PairFigures])[];
}

async function figuresOf(call: Call, copula: Copula): Promise<Figures> {
  const isPair = copula.dimension === 2;
  if (copula.kind === "individuated" ? !isPair : copula.kind !== "vine" && pairsDiffer(copula)) {
    call.note("each value is the mean over all pairs");
  }
  if (copula.kind === "individuated") {
    const figures = await call.run(individuatedFigures, copula);
    const listed = isPair || figures.length > MAX_PAIR_COLUMNS ? [] : pairsOf(copula.dimension);
    return { overall: meanOf(figures), pairs: listed.map(([i, j], at) => [i, j, figures[at]]) };
  }
  const pairs = distinctPairs(copula).map(([i, j, pair]) => [i, j, pairFigures(pair)] as const);
  if (copula.kind !== "vine") return { overall: meanFigures(copula), pairs };
  return { overall: isPair ? pairs[0]?.[2] : undefined, pairs };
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
  async compute({ copula: input }, call) {
    const spec = readCopulaSpec(input);
    const names = ownNames(spec);
    if (names.length < 2)
      throw badInput("copula: its matrix is 1 by 1; tail dependence needs two variables.");
    const copula = bindCopula(input, spec, names);
    const { overall, pairs } = await figuresOf(call, copula);
    const open: ReportValue = {
      undefinedBecause: "a vine's pairs differ; name a column, one for each pair of its first tree",
    };
    return {
      unit: "number",
      columns: pairs.map(([i, j]) => `${names[i]} with ${names[j]}`),
      rows: PAIR_FIGURES.map((label) => ({
        label,
        value: overall ? overall[label] : open,
        parts: pairs.map(([, , figures]) => figures[label]),
      })),
      method: copula.kind === "individuated" ? "numerical integration" : "closed form",
    };
  },
});
